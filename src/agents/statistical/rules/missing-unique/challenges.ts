import { distinctForm } from '../../../../database/profiling/aggregates.js';
import { columnProfileOf } from '../../../../domain/profile.js';
import { type Column, uniqueKeys } from '../../../../domain/structure.js';
import { is, wordList, wordsOf } from '../../../../names/index.js';
import type { Challenge } from '../../../core/challenge.js';
import { inSideTable } from '../../../core/challenges/side-tables.js';
import type { ExaminedColumn } from '../../examined-column.js';

export interface UniqueFacts {
  examined: ExaminedColumn;
  repeats: number;
  isReal?: () => string;
  foldsCase?: boolean;
}

const MOST_SCOPES_TRIED = 4;

function says(column: Column, ...lists: Parameters<typeof wordList>[0][]): boolean {
  return wordsOf(column.name).some((word) => lists.some((list) => wordList(list).has(word)));
}

/** The columns within which a value may have to be unique: a tenant, a version, or being deleted. */
function scopesOf({ table, column, profile }: ExaminedColumn): Column[] {
  const keys = [table.primaryKey ?? [], ...uniqueKeys(table)].filter(({ length }) => length > 1);
  const isScope = (other: Column): boolean =>
    keys.some(([first]) => first === other.name) ||
    says(other, 'sure-tenant', 'likely-tenant', 'deleted-word') ||
    is(other.name, 'row-version');
  const varies = ({ name }: Column): boolean => {
    const { distinct = 0, nulls = 0 } = columnProfileOf(profile, name) ?? {};
    return distinct + Number(nulls > 0) > 1 && distinct < profile.rows;
  };
  const scopes = table.columns.filter(
    (other) => other !== column && !other.unreadable && isScope(other) && varies(other),
  );
  return scopes.slice(0, MOST_SCOPES_TRIED);
}

async function repeatsWithin({ examined, isReal, foldsCase }: UniqueFacts, scope: Column): Promise<number> {
  const { context, dialect, table, column } = examined;
  const value = foldsCase ? dialect.lower(dialect.text(column)) : distinctForm(dialect, column);
  const repeated = dialect.select({
    select: ['1 AS one'],
    from: await context.data.from(table),
    where: isReal?.() ?? `${dialect.column(column)} IS NOT NULL`,
    groupBy: [value, dialect.comparable(scope)],
    having: `${dialect.count()} > 1`,
  });
  const sql = dialect.select({ select: [dialect.count()], from: `(${repeated}) AS repeated` });
  return Number((await context.data.evidence(sql, [])).value);
}

const isUniqueWithinAScope: Challenge<UniqueFacts> = {
  async ask({ facts, advice, remedy, remedyBlocked }) {
    if (!facts) return undefined;
    const scopes = scopesOf(facts.examined);
    if (facts.repeats === 0) {
      if (!scopes[0] || remedyBlocked) return undefined;
      const harmfulFix = `It may have to be unique only together with ${scopes[0].name}.`;
      return { harmfulFix, instead: { advice, remedy } };
    }
    for (const scope of scopes) {
      if ((await repeatsWithin(facts, scope)) === 0)
        return { innocent: `the rows that share a value differ in ${scope.name}` };
    }
    return { ruledOut: 'the repeats are no blanks, and no tenant, version or deletion tells them apart' };
  },
};

/** A log names one person many times. */
export const UNIQUE_CHALLENGES = [inSideTable('copy', 'cache', 'queue', 'migrations', 'log'), isUniqueWithinAScope];
