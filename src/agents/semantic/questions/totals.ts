import { placeId, tableId } from '../../../domain/place.js';
import type { Column } from '../../../domain/structure.js';
import type { Activity } from '../core-tables.js';
import { nounOf, phraseOf, pluralOf } from '../names/nouns.js';
import { mentions } from '../names/terms.js';
import { WORDS } from '../names/vocabulary.js';
import { roleOf } from '../tables/role.js';
import { ANSWER_ROWS, type Asking, type Draft, groupingsOf, labelOf, named, outputName } from './draft.js';
import { monthlySql } from './monthly.js';
import { canRank, type Joined, join, type Route, routesFrom, whereFilled } from './route.js';

/** The figures of each group, and the one to rank by. */
function figuresOf(
  { dialect }: Asking,
  { facts, worth }: Activity,
  { start }: Joined,
): { select: string[]; rank: string } {
  const counted = `${nounOf(facts.table)} count`;
  const select = [named(dialect, dialect.count(), counted)];
  if (!worth) return { select, rank: `${outputName(dialect, counted)} DESC` };
  const total = `total ${worth.label}`;
  const sum = dialect.round(`coalesce(sum(${worth.sql(start)}), 0)`, 2);
  return { select: [...select, named(dialect, sum, total)], rank: `${outputName(dialect, total)} DESC` };
}

function ranked(asking: Asking, activity: Activity, joined: Joined, groups: Column[]): string {
  const { dialect } = asking;
  const groupBy = groups.map((column) => dialect.comparable(column, joined.end));
  const shown = groups.map((column, at) =>
    groupBy[at] === dialect.column(column, joined.end)
      ? dialect.column(column, joined.end)
      : `${groupBy[at]} AS ${dialect.column(column)}`,
  );
  const { select, rank } = figuresOf(asking, activity, joined);
  const where = whereFilled(dialect, joined, groups[0] as Column);
  return dialect.select({
    select: [...shown, ...select],
    from: joined.from,
    where,
    groupBy,
    orderBy: [rank, ...groupBy],
    limit: ANSWER_ROWS,
  });
}

type Part = Omit<Draft, 'tables' | 'sampled'>;

function byMonth(asking: Asking, activity: Activity, { start, end, links }: Route, joined: Joined): Part[] {
  const isHeader =
    links.length === 1 && mentions(start.table.name, WORDS.lines) && roleOf(asking.graph, end) === 'transactional';
  const sql =
    (links.length === 0 || isHeader) && monthlySql(asking, joined, figuresOf(asking, activity, joined).select);
  if (!sql) return [];
  const question = activity.worth
    ? `How has ${activity.worth.label} developed from month to month?`
    : `How many ${pluralOf(start.table)} were there each month?`;
  return [{ question, sql, kind: 'trend', about: `trend ${tableId(end.table)}`, interest: 10 - links.length / 2 }];
}

function byParent(asking: Asking, activity: Activity, { start, end, links }: Route, joined: Joined): Part[] {
  const link = links.at(-1);
  const role = roleOf(asking.graph, end);
  if (!link || (role !== 'master' && role !== 'lookup') || !canRank(joined)) return [];
  if (!link.parentColumns.every((column) => asking.shown(end, column))) return [];
  const label = labelOf(asking, end);
  const isPerson = mentions(end.table.name, WORDS.people);
  const ambiguous = asking.graph.linksFrom(link.child).some((other) => other !== link && other.parent === end);
  // A ranking of a handful says little, and so does one in which nearly all have the same row or two.
  const isDull = end.rows <= ANSWER_ROWS || start.rows < end.rows;
  const by = ambiguous ? `, going by ${link.childColumns.map(({ name }) => name).join(', ')}` : '';
  const most = activity.worth
    ? `account for the most ${activity.worth.label}`
    : `have the most ${pluralOf(start.table)}`;
  return [
    {
      question: `Which ${pluralOf(end.table)} ${most}${by}?`,
      sql: ranked(asking, activity, joined, [...new Set([...link.parentColumns, ...(label ? [label] : [])])]),
      kind: role === 'lookup' ? 'split' : 'ranking',
      about: `ranking ${tableId(end.table)} ${ambiguous ? tableId(start.table) : ''}`,
      interest: (label || isPerson ? 9.5 : 6.5) - links.length / 2 - (isDull ? 2 : 0),
    },
  ];
}

function byCategory(asking: Asking, activity: Activity, { start, end, links }: Route, joined: Joined): Part[] {
  return groupingsOf(asking, end)
    .slice(0, 2)
    .map((column, at) => {
      const owner = nounOf(end.table);
      const category =
        links.length === 0 || phraseOf(column).includes(owner) ? phraseOf(column) : `${owner} ${phraseOf(column)}`;
      const subject = activity.worth ? `does ${activity.worth.label}` : `do ${pluralOf(start.table)}`;
      return {
        question: `How ${subject} split by ${category}?`,
        sql: ranked(asking, activity, joined, [column]),
        kind: 'split',
        about: `split ${end.meaningOf(column) === 'country' ? 'country' : placeId(end.table, [column.name])}`,
        interest: 8.5 - links.length - at * 1.5,
      };
    });
}

function byCurrency(asking: Asking, { facts, mixed }: Activity, { links }: Route, joined: Joined): Part[] {
  if (!mixed || links.length > 0 || !asking.shown(facts, mixed.currency)) return [];
  const question = `What is the ${mixed.worth.label} in each currency?`;
  const sql = ranked(asking, { facts, worth: mixed.worth }, joined, [mixed.currency]);
  return [{ question, sql, kind: 'currency', about: `currency ${tableId(facts.table)}`, interest: 10 }];
}

/** How much of an activity there is: by month, by who or what takes part, and by category. */
export function totalQuestions(asking: Asking): Draft[] {
  return asking.activities.flatMap((activity, position) =>
    routesFrom(asking.graph, activity.facts).flatMap((route) => {
      const joined = join(asking, route);
      if (!joined) return [];
      const parts = [byMonth, byParent, byCategory, byCurrency].flatMap((write) =>
        write(asking, activity, route, joined),
      );
      const discount = position / 2 + (activity.worth ? 0 : 1);
      return parts.map((part) => ({
        ...part,
        interest: part.interest - discount,
        tables: joined.tables,
        sampled: joined.sampled,
      }));
    }),
  );
}
