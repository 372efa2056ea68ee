// The innocent explanations of a missing parent, once the link itself has stood up.

import type { KeyEnd } from '../../../../database/dialect.js';
import { once } from '../../../../domain/once.js';
import { counted } from '../../../../domain/phrases.js';
import { refOf, sameTable } from '../../../../domain/place.js';
import { columnProfileOf } from '../../../../domain/profile.js';
import { type Column, isNumeric, type Table, uniqueKeys } from '../../../../domain/structure.js';
import { type Cell, toCount } from '../../../../domain/value.js';
import { endsWith, is, wordList, wordsOf } from '../../../../names/index.js';
import type { Challenge } from '../../../core/challenge.js';
import { REFERENCE_TOPICS, referencesFrom } from '../../../core/challenges/links.js';
import { kindColumns, mayFillAKind, ofOneKind, sizesOfKinds } from '../../../core/challenges/one-kind.js';
import { explained, sideTableOf } from '../../../core/challenges/side-tables.js';
import type { ProbeContext } from '../../../core/context.js';
import type { FaultyRows } from '../../../core/suspect.js';
import { sideTables } from '../../../core/topics.js';
import { doubtAbout, type LinkFacts } from '../../challenges/link.js';
import { readableEnd } from '../../links/measure.js';
import type { Link } from '../../links/option.js';

export interface OrphanFacts extends LinkFacts {
  ends: Link;
  /** Every orphan only says "none". */
  saysNone?: 'with blanks' | 'otherwise';
  parentIsEmpty?: boolean;
  /** The other links into the parent that have no orphan, where they outnumber those that have. */
  witnesses?: number;
}

type OrphanChallenge = Challenge<OrphanFacts>;

/** A log may have begun after some of the deletions. */
const NEARLY_ALL = 0.9;

/** Fewer keys than this share a value by chance. */
const FEWEST_KEYS = 3;

const MOST_HOMES_TRIED = 3;

function isDeclared({ link }: OrphanFacts): boolean {
  return link?.declared === true;
}

export const blankIsNone: OrphanChallenge = {
  ask({ facts }) {
    if (facts?.saysNone === 'with blanks') return { innocent: 'a blank is how this table says that there is none' };
    return facts?.saysNone ? undefined : { ruledOut: 'the values are no blank or zero for "none"' };
  },
};

/** With no row in the parent, nothing in the data speaks for a link that nobody declared. */
export const nothingShowsTheLink: OrphanChallenge = {
  ask({ facts }, context) {
    if (!facts?.parentIsEmpty || isDeclared(facts)) return undefined;
    return doubtAbout(context, facts.ends, `${context.label(facts.ends.to)} is empty, so no row bears the link out`);
  },
};

/** A declared key holds for every kind of row. */
export const pointElsewhereForOneKind: OrphanChallenge = {
  ask: (suspect, context) => (suspect.basis === 'declared' ? undefined : ofOneKind.ask(suspect, context)),
};

export const othersFindTheirParents: OrphanChallenge = {
  ask({ facts }, context) {
    if (!facts?.witnesses) return undefined;
    const others = counted(facts.witnesses, 'other reference');
    return { ruledOut: `${others} to ${context.label(facts.ends.to)} find all their parents` };
  },
};

function saysDeleted(action: Cell | undefined): boolean {
  return wordsOf(String(action)).some((word) => word.length > 1 && wordList('deleting-action').has(word));
}

/** Whether one value of this column is on a row of nearly every missing parent, and on hardly any other row. */
async function marksDeletions(
  context: ProbeContext,
  { table, columns }: KeyEnd,
  { where, count }: FaultyRows,
  action: Column,
): Promise<boolean> {
  const { dialect, data } = context;
  const sizes = await sizesOfKinds(context, table, action);
  if (!mayFillAKind(count, sizes) && ![...(sizes?.keys() ?? [])].some(saysDeleted)) return false;
  const kind = dialect.comparable(action);
  const key = dialect.comparable(columns.at(-1) as Column);
  const from = dialect.from(table);
  const counts = [dialect.count(), dialect.countDistinct(key)];
  const [byKind, missing] = await Promise.all([
    data.query(dialect.select({ select: [kind, ...counts], from, where, groupBy: [kind] }), 100),
    data.evidence(dialect.select({ select: [dialect.countDistinct(key)], from, where }), []),
  ]);
  const { topValues = [] } = columnProfileOf(await data.profile(table), action.name) ?? {};
  return byKind.rows.some(([value, rows, keys]) => {
    if (toCount(keys) < Number(missing.value) * NEARLY_ALL) return false;
    if (saysDeleted(value)) return true;
    // In any language, it is the last of several entries: one to a key, and never for a row that is still there.
    const everywhere = topValues.find((top) => String(top.value) === String(value))?.count ?? 0;
    const isLastWord = byKind.rows.length > 1 && toCount(rows) === toCount(keys);
    return isLastWord && toCount(keys) >= FEWEST_KEYS && toCount(rows) >= everywhere * NEARLY_ALL;
  });
}

/** Ids that were handed out and are gone lie among those that are left. A wrong id may lie anywhere. */
async function wereOnceThere(context: ProbeContext, child: KeyEnd, parent: KeyEnd, where: string): Promise<boolean> {
  const [column, key] = [child.columns.at(-1), parent.columns.at(-1)];
  if (!column || !key || !isNumeric(column) || !isNumeric(key)) return true;
  const largest = Number(columnProfileOf(await context.data.profile(parent.table), key.name)?.max);
  if (!Number.isFinite(largest)) return true;
  const { dialect, data } = context;
  const smallest = dialect.select({
    select: [`min(${dialect.number(column)})`],
    from: dialect.from(child.table),
    where,
  });
  return Number((await data.query(smallest, 1)).rows[0]?.[0]) <= largest + 1;
}

export const logsDeletions: OrphanChallenge = {
  reads: [sideTables],
  async ask({ facts, rows, columns }, context) {
    if (!facts || facts.saysNone || !rows?.where) return undefined;
    const [child, parent] = [readableEnd(context, facts.ends.from), readableEnd(context, facts.ends.to)];
    if (!child || !parent) return undefined;
    const side = await sideTableOf(context, child.table);
    if (side?.kind === 'log' && side.shownByRows && !isDeclared(facts)) {
      return { innocent: `${explained(side)}, and outlives the rows that it tells of` };
    }
    const profile = await context.data.profile(child.table);
    const kinds = profile.sampledShare === undefined ? kindColumns(child.table, profile, columns) : [];
    for (const action of kinds.filter(({ family }) => family === 'text' || side !== undefined)) {
      if (!(await marksDeletions(context, child, rows, action))) continue;
      return { innocent: `its ${action.name} marks the missing parents as deleted` };
    }
    if (side?.kind !== 'log' || isDeclared(facts) || !(await wereOnceThere(context, child, parent, rows.where))) {
      return { ruledOut: 'nothing marks the parents as deleted on purpose' };
    }
    return { doubt: `${context.label(child.table)} seems to be a log. Should its entries go when their subject does?` };
  },
};

const tablesAside = once((tables: Table[]) =>
  tables
    .filter(({ name }) => is(name, 'copy-mark', 'change-log') || /\d/.test(name))
    .map((table) => ({ table, letters: wordsOf(table.name).join('') })),
);

/** Tables with the parent's name and more, and with its key: `orders_archive`, `customers_bak`. */
function otherHomes(context: ProbeContext, child: Table, parent: KeyEnd): KeyEnd[] {
  const stem = wordsOf(parent.table.name).join('').replace(/s$/, '');
  const names = parent.table.columns.map(({ name }) => name);
  const isAlike = (table: Table): boolean =>
    table.columns.filter(({ name }) => names.includes(name)).length * 2 > names.length;
  return tablesAside(context.tables)
    .filter(
      ({ table, letters }) => letters.includes(stem) && table !== parent.table && table !== child && isAlike(table),
    )
    .flatMap(
      ({ table }) => readableEnd(context, { ...refOf(table), columns: parent.columns.map(({ name }) => name) }) ?? [],
    )
    .slice(0, MOST_HOMES_TRIED);
}

export const parentsLiveElsewhere: OrphanChallenge = {
  reads: [sideTables],
  async ask({ facts, rows }, context) {
    if (!facts || facts.saysNone || !rows?.where) return undefined;
    const [child, parent] = [readableEnd(context, facts.ends.from), readableEnd(context, facts.ends.to)];
    if (!child || !parent) return undefined;
    for (const home of otherHomes(context, child.table, parent)) {
      const nowhere = await context.data.count(
        child.table,
        `${rows.where} AND ${context.dialect.isOrphan(child, home)}`,
      );
      if (Number(nowhere.value) > 0) continue;
      const name = context.label(home.table);
      if ((await sideTableOf(context, home.table))?.kind === 'copy' || isDeclared(facts)) {
        const advice = `Restore the missing parents from ${name}, which still has them all.`;
        return { harmfulFix: `The missing parents are in ${name}.`, instead: { advice } };
      }
      return { doubt: `The missing parents are all in ${name}. Should they be in ${context.label(parent.table)}?` };
    }
    return undefined;
  },
};

/** A number or UUID that is handed out says nothing once its row is gone. A code or a name still does. */
function isHandedOut({ table, columns: [key] }: KeyEnd): boolean {
  if (!key || (key.family !== 'integer' && key.family !== 'uuid')) return false;
  const isKey = [table.primaryKey, ...uniqueKeys(table)].some((names) => names?.join() === key.name);
  return key.autoIncrement === true || (isKey && endsWith(key.name, 'handed-out-id'));
}

export const erasesTheOnlyRecord: OrphanChallenge = {
  reads: REFERENCE_TOPICS,
  async ask({ facts, remedy, advice }, context) {
    if (!facts || remedy?.action !== 'update-rows') return undefined;
    const { from, to } = facts.ends;
    const [child, parent] = [readableEnd(context, from), readableEnd(context, to)];
    if (!child || !parent) return undefined;
    const isOptional = (columnProfileOf(await context.data.profile(child.table), remedy.column)?.nulls ?? 0) > 0;
    if (facts.saysNone) {
      const harmfulFix = `${remedy.column} is never NULL, so the application may rely on its stand-in.`;
      return isOptional ? undefined : { harmfulFix, instead: { advice } };
    }
    const isVouchedFor =
      isDeclared(facts) || (await referencesFrom(context, from)).filter((other) => sameTable(other.to, to)).length > 1;
    if (isHandedOut(parent) && isOptional && isVouchedFor) return undefined;
    return { harmfulFix: `Clearing ${remedy.column} would erase the only record of the parent.`, instead: { advice } };
  },
};
