import { tableId } from '../../../domain/place.js';
import { is, nounOf, pluralOf } from '../../../names/index.js';
import type { AnnotatedTable } from '../annotated-table.js';
import type { Activity } from '../core-tables.js';
import { roleOf } from '../tables/role.js';
import {
  ANSWER_ROWS,
  type Asking,
  type Draft,
  groupingPhrase,
  groupingsOf,
  labelOf,
  MOST_GROUPS,
  splitSubject,
  tableSubject,
} from './draft.js';
import { figuresOf, type Groups, rankedSql } from './figures.js';
import { canRank, type Joined, join, monthlySql, type Route, routesFrom } from './route.js';

/** Events that do not lead are asked about after the things that do. */
const SIDE_MATTER_COST = 3;

type Part = Omit<Draft, 'tables' | 'sampled'>;

/** `asked` is the question without its end. */
function ranked(
  asking: Asking,
  activity: Activity,
  joined: Joined,
  groups: Groups,
  asked: string,
  kind: 'split' | 'ranking' = 'split',
): Pick<Draft, 'question' | 'sql' | 'addsUp'> {
  const figures = figuresOf(asking, activity, joined, groups.shown);
  const sql = rankedSql(asking, joined, groups, figures, kind);
  return { question: `${asked}${figures.proviso}?`, sql, addsUp: kind === 'split' };
}

function splitBy({ facts, worth }: Activity, category: string): string {
  return `How ${worth ? `does ${worth.label}` : `do ${pluralOf(facts.table)}`} split by ${category}`;
}

function byMonth(asking: Asking, activity: Activity, { start, end, links }: Route, joined: Joined): Part[] {
  const isHeader = links.length === 1 && is(start.table.name, 'lines') && roleOf(asking.graph, end) === 'transactional';
  const { select, where, proviso } = figuresOf(asking, activity, joined);
  const sql = (links.length === 0 || isHeader) && monthlySql(asking, joined, select, where);
  if (!sql) return [];
  const asked = activity.worth
    ? `How has ${activity.worth.label} developed from month to month`
    : `How many ${pluralOf(start.table)} were there each month`;
  return [
    {
      question: `${asked}${proviso}?`,
      sql,
      kind: 'trend',
      about: `trend ${tableId(end.table)}`,
      interest: 10 - links.length / 2,
    },
  ];
}

function isPeople({ table }: AnnotatedTable): boolean {
  return is(table.name, 'person');
}

function byParent(asking: Asking, activity: Activity, { start, end, links }: Route, joined: Joined): Part[] {
  const link = links.at(-1);
  const role = roleOf(asking.graph, end);
  if (!link || (role !== 'master' && role !== 'lookup') || !canRank(joined)) return [];
  const label = labelOf(asking, end);
  const isToldByLabel = label !== undefined && end.distinct(label) >= end.rows;
  if (!isToldByLabel && !link.parentColumns.every((column) => asking.shown(end, column))) return [];
  const isPerson = isPeople(end);
  // What students pay says nothing of their advisers.
  if (isPerson && links.slice(0, -1).some(({ parent }) => isPeople(parent))) return [];
  // A ranking of a handful says little, as does a split into hundreds, or one in which most have a row or two.
  const isDull = (role === 'master' ? end.rows <= ANSWER_ROWS : end.rows > MOST_GROUPS) || start.rows < end.rows;
  const ambiguous = asking.graph.linksFrom(link.child).some((other) => other !== link && other.parent === end);
  const by = ambiguous ? `, going by ${link.childColumns.map(({ name }) => name).join(', ')}` : '';
  const most = activity.worth
    ? `have the highest total ${activity.worth.label}`
    : `have the most ${pluralOf(start.table)}`;
  const asked = role === 'lookup' ? splitBy(activity, nounOf(end.table)) : `Which ${pluralOf(end.table)} ${most}`;
  const keys = link.parentColumns.filter(({ name }) => name !== label?.name);
  const groups = isToldByLabel ? { shown: [label], hidden: keys } : { shown: [...keys, ...(label ? [label] : [])] };
  const kind = role === 'lookup' ? 'split' : 'ranking';
  return [
    {
      ...ranked(asking, activity, joined, groups, asked + by, kind),
      kind,
      about: tableSubject('ranking', end, ambiguous ? start : undefined),
      interest: (label || isPerson ? 9.5 : 6.5) - links.length / 2 - (isDull ? 2 : 0),
    },
  ];
}

function byCategory(asking: Asking, activity: Activity, { end, links }: Route, joined: Joined): Part[] {
  return groupingsOf(asking, end).map((column, at) => {
    const phrase = groupingPhrase(end, column);
    const category = links.length === 0 || phrase.includes(' ') ? phrase : `${nounOf(end.table)} ${phrase}`;
    return {
      ...ranked(asking, activity, joined, { shown: [column] }, splitBy(activity, category)),
      kind: 'split',
      about: end.meaningOf(column) === 'country' ? 'split country' : splitSubject(end, column),
      interest: (end.meaningOf(column) === 'flag' ? 6 : 8.5) - links.length - at * 2,
    };
  });
}

function byCurrency(asking: Asking, { facts, mixed, calledOff }: Activity, { links }: Route, joined: Joined): Part[] {
  if (!mixed || links.length > 0 || !asking.shown(facts, mixed.currency)) return [];
  const { worth, currency } = mixed;
  const part = ranked(
    asking,
    { facts, worth, calledOff },
    joined,
    { shown: [currency] },
    `What is the ${worth.label} in each currency`,
  );
  return [{ ...part, kind: 'currency', about: `currency ${tableId(facts.table)}`, interest: 10 }];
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
      const discount = position / 2 + (activity.worth ? 0 : 1) + (asking.activitiesLead ? 0 : SIDE_MATTER_COST);
      return parts.map((part) => ({
        ...part,
        interest: part.interest - discount,
        tables: joined.tables,
        sampled: joined.sampled,
      }));
    }),
  );
}
