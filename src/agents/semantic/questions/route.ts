import type { Dialect } from '../../../database/dialect.js';
import type { Column } from '../../../domain/structure.js';
import { subjectTerms } from '../../../names/index.js';
import type { AnnotatedTable } from '../annotated-table.js';
import { eventDateOf } from '../event-date.js';
import type { KeyGraph, Link } from '../key-graph.js';
import { ANSWER_ROWS, type Asking, named } from './draft.js';

/** A question on a larger table reads a share of it, so that all ten take about a second. */
const BIG_ROWS = 300_000;
const SHARE_ROWS = 10_000;
const MOST_RANKED_ON_SAMPLE = 100;

/** Bounds the drafts on a table with very many keys. */
const MOST_ROUTES = 24;
const MOST_JOINS = 3;

/** A table that each row of another leads to along keys, so that a join counts no row twice. */
export interface Route {
  start: AnnotatedTable;
  end: AnnotatedTable;
  links: Link[];
}

export function isBig({ exact }: Pick<Asking, 'exact'>, { rows, sampled }: AnnotatedTable): boolean {
  return sampled || (!exact && rows > BIG_ROWS);
}

export function routeTo(start: AnnotatedTable, links: Link[] = []): Route {
  return { start, end: links.at(-1)?.parent ?? start, links };
}

/** A join to a key that repeats would count a row several times. */
function repeatsKey(parent: AnnotatedTable, [key, ...more]: Column[]): boolean {
  if (!key || more.length > 0 || parent.profileOf(key)?.distinct === undefined) return false;
  return !parent.profileOf(key)?.estimated.includes('distinct') && parent.distinct(key) < parent.filledRows(key);
}

/** The table itself and the tables above it, each by the shortest way, along keys that most rows have filled in. */
export function routesFrom(graph: KeyGraph, start: AnnotatedTable): Route[] {
  const onward = (from: AnnotatedTable): Link[] =>
    graph
      .linksFrom(from)
      .filter(
        ({ parent, childColumns, parentColumns }) =>
          parent.rows > 1 &&
          !repeatsKey(parent, parentColumns) &&
          parent !== start &&
          childColumns.every((column) => from.filledRows(column) * 2 > from.rows && from.distinct(column) > 1),
      );
  const routes = [routeTo(start)];
  for (const { end, links } of routes) {
    if (links.length === MOST_JOINS || routes.length >= MOST_ROUTES) break;
    const unseen = onward(end).filter(
      ({ parent }) => links.length === 0 || !routes.some((route) => route.end === parent),
    );
    routes.push(...unseen.map((link) => routeTo(start, [...links, link])));
  }
  return routes.slice(0, MOST_ROUTES);
}

/** A route as SQL. */
export interface Joined {
  from: string;
  /** Keeps the first table's rows that lead nowhere. */
  fromAll: string;
  /** The aliases of its first and last tables. */
  start: string;
  end: string;
  tables: AnnotatedTable[];
  sampled: boolean;
}

/** A ranking of many things says little when only a share of the rows is read. */
export function canRank({ sampled, tables }: Joined): boolean {
  return !sampled || (tables.at(-1)?.rows ?? 0) <= MOST_RANKED_ON_SAMPLE;
}

/** Leaves out the rows that have no value in this column of the last table, if there are any. */
export function whereFilled(dialect: Dialect, { tables, end }: Joined, column: Column): string | undefined {
  return tables.at(-1)?.profileOf(column)?.nulls ? `${dialect.column(column, end)} IS NOT NULL` : undefined;
}

function aliasesOf(tables: AnnotatedTable[]): string[] {
  const initials = tables.map(
    ({ table }) =>
      subjectTerms(table.name)
        .map((term) => term[0])
        .join('')
        .replace(/[^a-z]/g, '') || 't',
  );
  return initials.map((alias, at) => (initials.indexOf(alias) === at ? alias : `${alias}${at + 1}`));
}

/** Undefined when it would join a big table, which no share of the first one makes cheap. */
export function join(asking: Asking, { start, links }: Route): Joined | undefined {
  const { dialect } = asking;
  if (links.some(({ parent }) => isBig(asking, parent))) return undefined;
  const tables = [start, ...links.map(({ parent }) => parent)];
  const aliases = aliasesOf(tables);
  const aliasAt = (at: number): string => aliases.at(at) ?? '';
  const share = isBig(asking, start) ? start.shareFor(SHARE_ROWS) : undefined;
  const joins = links.map(({ parent, childColumns, parentColumns }, at) => {
    const on = dialect.joinOn(childColumns, aliasAt(at), parentColumns, aliasAt(at + 1));
    return `JOIN ${dialect.from(parent.table, { alias: aliasAt(at + 1) })} ON ${on}`;
  });
  const first = start.from(aliasAt(0), share);
  const from = [first, ...joins].join(' ');
  const fromAll = [first, ...joins].join(' LEFT ');
  return { from, fromAll, start: aliasAt(0), end: aliasAt(-1), tables, sampled: isBig(asking, start) };
}

/** These figures for each of the latest months, by the date of the last table joined. Undefined if it has no such date. */
export function monthlySql(
  { dialect, shown }: Asking,
  joined: Joined,
  figures: string[],
  kept?: string,
): string | undefined {
  const dated = joined.tables.at(-1);
  const date = dated && eventDateOf(dated);
  if (!date || !shown(dated, date) || (dated.profileOf(date)?.coverage?.months ?? 0) < 2) return undefined;
  const month = dialect.month(date, joined.end);
  return dialect.select({
    select: [named(dialect, month, 'month'), ...figures],
    from: joined.from,
    where: [kept, whereFilled(dialect, joined, date)].filter(Boolean).join(' AND '),
    groupBy: [month],
    orderBy: [`${month} DESC`],
    limit: ANSWER_ROWS,
  });
}
