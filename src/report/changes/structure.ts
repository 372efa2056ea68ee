import type { Change, ChangeKind } from '../../domain/change.js';
import type { DiscoveredColumn, DiscoveredTable } from '../../domain/discovery.js';
import { counted, listed } from '../../domain/phrases.js';
import type { Index } from '../../domain/structure.js';
import { tableName } from '../document/wording.js';
import { secondaryIndexes } from '../sections/tables.js';
import { change, missingFrom } from './change.js';
import type { Coverage, Runs, TablePair } from './coverage.js';

function tablesOnlyIn(run: Coverage, other: Coverage, kind: ChangeKind): Change[] {
  return run.discovery.tables
    .filter((table) => other.lacksTable(table))
    .map((table) => {
      const size =
        table.kind === 'table' && table.rows !== null ? counted(table.rows, 'row') : table.kind.replace('-', ' ');
      return change(kind, table, `${tableName(run.discovery, table)} (${table.rowsEstimated ? 'about ' : ''}${size})`);
    });
}

export function tableChanges({ before, after }: Runs): Change[] {
  return [...tablesOnlyIn(before, after, 'table-removed'), ...tablesOnlyIn(after, before, 'table-added')];
}

function differences(was: DiscoveredColumn, now: DiscoveredColumn): string[] {
  const labels = (column: DiscoveredColumn): string => column.enumValues?.join(', ') ?? '';
  return [
    was.type !== now.type && `is now ${now.type || 'untyped'} (was ${was.type || 'untyped'})`,
    was.nullable !== now.nullable && (now.nullable ? 'now allows NULL' : 'no longer allows NULL'),
    was.default !== now.default &&
      (now.default === undefined ? 'no longer has a default' : `now defaults to ${now.default}`),
    was.type === now.type && labels(was) !== labels(now) && `now allows the values ${labels(now)}`,
  ].filter((difference) => difference !== false);
}

export function columnChanges({ was, now, name }: TablePair, { before, after }: Runs): Change[] {
  const earlier = new Map(was.columns.map((column) => [column.name, column]));
  const only = (table: DiscoveredTable, other: DiscoveredTable, coverage: Coverage, kind: ChangeKind): Change[] =>
    missingFrom(table.columns, other.columns, (column) => column.name)
      .filter((column) => coverage.lacksColumn(table, column.name))
      .map((column) => change(kind, now, `${name}.${column.name} (${column.type || 'untyped'})`, column.name));
  const altered = now.columns.flatMap((column) => {
    const found = differences(earlier.get(column.name) ?? column, column);
    return found.length === 0
      ? []
      : [change('column-changed', now, `${name}.${column.name} ${listed(found)}`, column.name)];
  });
  return [...only(was, now, after, 'column-removed'), ...only(now, was, before, 'column-added'), ...altered];
}

function declaredKey({ primaryKey }: DiscoveredTable): string | undefined {
  return primaryKey?.declared ? primaryKey.columns.join(', ') : undefined;
}

function primaryKeyChanges({ was, now, name }: TablePair): Change[] {
  const [from, to] = [declaredKey(was), declaredKey(now)];
  if (from === to) return [];
  const state = to === undefined ? 'no longer has a primary key' : `now has the primary key (${to})`;
  return [change('primary-key-changed', now, `${name} ${state}${from === undefined ? '' : `; it had (${from})`}`)];
}

/** An index is known by what it does, since engines number the names that they make up. */
function indexShape({ columns, unique, method, predicate, include, options }: Index): string {
  return JSON.stringify([columns, unique, method, predicate, include, options]);
}

function indexesOnlyIn(table: DiscoveredTable, other: DiscoveredTable): Index[] {
  const shapes = table.indexes.map(indexShape);
  const otherShapes = other.indexes.map(indexShape);
  const count = (all: string[], shape: string): number => all.filter((each) => each === shape).length;
  // Counted, so that dropping one of two identical indexes shows, and renaming one does not.
  return missingFrom(secondaryIndexes(table), other.indexes, (index) => index.name + indexShape(index)).filter(
    (index) => count(shapes, indexShape(index)) > count(otherShapes, indexShape(index)),
  );
}

export function declarationChanges(pair: TablePair): Change[] {
  const { was, now, name } = pair;
  const indexChange = (kind: ChangeKind) => (index: Index) =>
    change(kind, now, `${index.name} on ${name}(${index.columns.join(', ')})${index.unique ? ', unique' : ''}`);
  const checks = (table: DiscoveredTable, other: DiscoveredTable, kind: ChangeKind): Change[] =>
    missingFrom(table.checks, other.checks, ({ expression }) => expression).map(({ expression }) =>
      change(kind, now, `${expression} on ${name}`),
    );
  const redefined = was.definition && now.definition && was.definition !== now.definition;
  return [
    ...primaryKeyChanges(pair),
    ...indexesOnlyIn(was, now).map(indexChange('index-removed')),
    ...indexesOnlyIn(now, was).map(indexChange('index-added')),
    ...checks(was, now, 'check-removed'),
    ...checks(now, was, 'check-added'),
    ...(redefined || was.kind !== now.kind ? [change('view-changed', now, `${name} has a new definition`)] : []),
  ];
}
