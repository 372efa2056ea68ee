import type { Change, ChangeKind } from '../../domain/change.js';
import type { DiscoveredColumn, DiscoveredTable } from '../../domain/discovery.js';
import type { Severity } from '../../domain/finding.js';
import { isNumeric, isTemporal } from '../../domain/structure.js';
import { change, missingFrom, paired } from './change.js';
import type { Coverage, Runs, TablePair } from './coverage.js';
import { altered, commentChanges, type Difference, differs } from './difference.js';

/** `numeric(10,2)` has room for 8 and 2 digits, and `varchar(40)` for 40 characters. Empty where the type names no limit. */
function roomOf({ type }: DiscoveredColumn): number[] {
  const [, size, scale = '0'] = /\((\d+)(?:,\s*(\d+))?\)/.exec(type) ?? [];
  return size === undefined ? [] : [Number(size) - Number(scale), Number(scale)];
}

/** A type that holds less may have cut or rounded the values, and one of another family breaks the programs that read it. */
function harmOfRetyping(was: DiscoveredColumn, now: DiscoveredColumn): Severity {
  if (was.family !== now.family) {
    const gainsDigits = isNumeric(was) && now.family === 'decimal';
    const keepsValues = gainsDigits || (was.family === 'date' && now.family === 'timestamp');
    return keepsValues ? 'medium' : 'high';
  }
  if (was.family === 'integer') return Number(now.largest) < Number(was.largest) ? 'high' : 'low';
  const [old, room] = [roomOf(was), roomOf(now)];
  if (room.some((size, at) => size < (old[at] ?? 0))) return 'high';
  return old.length > 0 ? 'low' : 'medium';
}

/** A text file's types follow its values: a first fraction or time of day changes one, and so does the first value of all. */
function isSameKind({ was: before, now: after }: TablePair, was: DiscoveredColumn, now: DiscoveredColumn): boolean {
  if (!before.file?.typesInferred || !after.file?.typesInferred) return false;
  const isEmpty =
    was.profile?.nulls === before.rows || now.profile?.nulls === after.rows || !before.rows || !after.rows;
  return isEmpty || [isNumeric, isTemporal].some((test) => test(was) && test(now));
}

function differences(tables: TablePair, was: DiscoveredColumn, now: DiscoveredColumn): Difference[] {
  const labels = (column: DiscoveredColumn): string => column.enumValues?.join(', ') ?? '';
  const lostLabel = was.enumValues?.some((label) => !now.enumValues?.includes(label));
  const sameType = was.type === now.type || isSameKind(tables, was, now);
  return [
    !sameType && [`is now ${now.type || 'untyped'} (was ${was.type || 'untyped'})`, harmOfRetyping(was, now)],
    was.nullable !== now.nullable && (now.nullable ? ['now allows NULL', 'medium'] : ['no longer allows NULL', 'low']),
    was.default !== now.default &&
      (now.default === undefined ? ['no longer has a default', 'medium'] : [`now defaults to ${now.default}`, 'low']),
    sameType && labels(was) !== labels(now) && [`now allows the values ${labels(now)}`, lostLabel ? 'medium' : 'low'],
    differs(was.expression, now.expression) && ['is computed in another way', 'medium'],
    differs(was.collation, now.collation) && [`now has the collation ${now.collation}`, 'medium'],
  ];
}

function harmOfDrop(table: DiscoveredTable, { profile }: DiscoveredColumn): Severity | undefined {
  if (table.sideTable === 'copy') return 'low';
  return table.rows && profile?.nulls === table.rows ? 'medium' : undefined;
}

export function columnChanges(tables: TablePair, { before, after }: Runs): Change[] {
  const { was, now, name } = tables;
  const nameOf = (column: DiscoveredColumn): string => column.name;
  const only = (table: DiscoveredTable, other: DiscoveredTable, coverage: Coverage, kind: ChangeKind): Change[] =>
    missingFrom(table.columns, other.columns, nameOf)
      .filter((column) => coverage.lacksColumn(table, column.name))
      .map((column) =>
        change(kind, now, `${name}.${column.name} (${column.type || 'untyped'})`, {
          column: column.name,
          severity: kind === 'column-removed' ? harmOfDrop(table, column) : undefined,
        }),
      );
  const changed = paired(was.columns, now.columns, nameOf).flatMap(([old, column]) => {
    const [subject, particulars] = [`${name}.${column.name}`, { column: column.name }];
    return [
      ...altered('column-changed', now, subject, differences(tables, old, column), particulars),
      ...commentChanges(now, subject, [old.comment, column.comment], particulars),
    ];
  });
  return [
    ...only(was, now, after, 'column-removed'),
    ...only(now, was, before, 'column-added'),
    ...changed,
    ...commentChanges(now, name, [was.comment, now.comment]),
  ];
}
