import { is, namesThings, nounOf, pluralOf } from '../../../names/index.js';
import type { AnnotatedTable } from '../annotated-table.js';
import type { Link } from '../key-graph.js';
import { roleOf } from '../tables/role.js';
import { ANSWER_ROWS, type Asking, type Draft, labelOf, named, outputName, tableSubject } from './draft.js';
import { isBig, join, routeTo } from './route.js';

/** Of fewer than this, an owner knows each one by name. */
const FEWEST_PARENTS = 5;

const MOST_CHILDREN = 4;

/** With this many rows each, nearly everyone comes back, and the question is idle. */
const HABITUAL_ROWS = 5;

function unused(
  { dialect }: Asking,
  { parent, child, parentColumns, childColumns }: Link,
  rows: AnnotatedTable,
): Pick<Draft, 'question' | 'sql'> {
  const where = dialect.isOrphan(
    { table: parent.table, columns: parentColumns },
    { table: child.table, columns: childColumns },
    'p',
  );
  const select = [named(dialect, dialect.count(), `${nounOf(parent.table)} count`)];
  return {
    question: `How many ${pluralOf(parent.table)} have no ${pluralOf(rows.table)}?`,
    sql: dialect.select({ select, from: dialect.from(parent.table, { alias: 'p' }), where }),
  };
}

/** Counts the things that a child's rows stand for. A junction may link the same two things many times. */
function thingCount(
  { dialect, graph }: Asking,
  { child }: Link,
  rows: AnnotatedTable,
  alias?: string,
): string | undefined {
  if (rows === child) return dialect.count();
  const [column, ...more] = graph.linksFrom(child).find(({ parent }) => parent === rows)?.childColumns ?? [];
  return column && more.length === 0 ? dialect.countDistinct(dialect.comparable(column, alias)) : undefined;
}

function repeated(asking: Asking, link: Link, rows: AnnotatedTable): Pick<Draft, 'question' | 'sql'> | undefined {
  const { dialect } = asking;
  const { parent, child, childColumns } = link;
  const count = thingCount(asking, link, rows);
  if (!count) return undefined;
  const perParent = dialect.select({
    select: [`${count} AS n`],
    from: dialect.from(child.table),
    where: childColumns.map((column) => `${dialect.column(column)} IS NOT NULL`).join(' AND '),
    groupBy: childColumns.map((column) => dialect.comparable(column)),
  });
  const [owners, things] = [pluralOf(parent.table), pluralOf(rows.table)];
  const select = [
    named(dialect, dialect.countIf('n > 1'), `${owners} with several`),
    named(dialect, dialect.countIf('n = 1'), `${owners} with one`),
    named(dialect, 'max(n)', `most ${things} of one ${nounOf(parent.table)}`),
  ];
  return {
    question: `How many ${pluralOf(parent.table)} have more than one ${namesThings(rows.table) ? nounOf(rows.table) : `${rows.table.name} row`}?`,
    sql: dialect.select({ select, from: `(${perParent}) AS counted` }),
  };
}

function busiest(asking: Asking, link: Link, rows: AnnotatedTable): Pick<Draft, 'question' | 'sql'> | undefined {
  const { dialect } = asking;
  const { parent, child } = link;
  const label = labelOf(asking, parent);
  const joined = join(asking, routeTo(child, [link]));
  const count = joined && thingCount(asking, link, rows, joined.start);
  if (!label || !joined || !count) return undefined;
  const groupBy = [...new Set([label, ...link.parentColumns])].map((column) => dialect.comparable(column, joined.end));
  const counted = `${nounOf(rows.table)} count`;
  const select = [
    named(dialect, dialect.comparable(label, joined.end), nounOf(parent.table)),
    named(dialect, count, counted),
  ];
  return {
    question: `Which ${pluralOf(parent.table)} ${rows === child ? 'have' : 'are linked to'} the most ${pluralOf(rows.table)}?`,
    sql: dialect.select({
      select,
      from: joined.from,
      groupBy,
      orderBy: [`${outputName(dialect, counted)} DESC`, ...groupBy],
      limit: ANSWER_ROWS,
    }),
  };
}

/** What a child's rows stand for: themselves, or for a junction the things at its other end. Not for a mere annex. */
function thingsBehind({ graph }: Asking, link: Link): AnnotatedTable | undefined {
  const { child } = link;
  const role = roleOf(graph, child);
  const [other, ...more] = graph.linksFrom(child).filter((candidate) => candidate !== link);
  // A junction that names both a province and its country does not give the province several countries.
  const isAbove = graph.linksFrom(link.parent).some(({ parent }) => parent === other?.parent);
  if (role === 'junction') return more.length === 0 && !isAbove ? other?.parent : undefined;
  const standsAlone = graph.linksTo(child).length > 0 || (other !== undefined && child.meant('name').length > 0);
  return role === 'transactional' || standsAlone ? child : undefined;
}

function questionsOf(asking: Asking, link: Link, discount: number): Draft[] {
  const rows = thingsBehind(asking, link);
  if (!rows || pluralOf(rows.table) === pluralOf(link.parent.table)) return [];
  const { parent, child, childColumns } = link;
  const isActivity = asking.activities.some(({ facts }) => facts === child);
  const isPerson = is(parent.table.name, 'person');
  const used = childColumns.length === 1 && childColumns[0] ? child.distinct(childColumns[0]) : 0;
  const isSingle = childColumns.some((column) => child.distinct(column) === child.filledRows(column));
  const written: [string, number, Pick<Draft, 'question' | 'sql'> | undefined][] = [
    [
      'unused',
      (isActivity ? 7 : 4) - (used >= parent.rows ? 4 : 0),
      isPerson || parent.meant('name').length > 0 ? unused(asking, link, rows) : undefined,
    ],
    [
      'repeat',
      isActivity && isPerson && child.rows < used * HABITUAL_ROWS ? 7 : 3,
      isSingle ? undefined : repeated(asking, link, rows),
    ],
    ['ranking', 6, isSingle || isActivity ? undefined : busiest(asking, link, rows)],
  ];
  return written.flatMap(([kind, interest, part]) =>
    part
      ? [
          {
            ...part,
            kind,
            about: tableSubject(kind, parent),
            interest: interest - discount,
            tables: [parent, child],
            sampled: false,
          },
        ]
      : [],
  );
}

/** Who takes part, who comes back, and who never does. A share of the rows cannot tell, so big tables are left out. */
export function participationQuestions(asking: Asking): Draft[] {
  const parents = asking.entities.filter((facts) => facts.rows >= FEWEST_PARENTS && !isBig(asking, facts));
  const isActivity = ({ child }: Link): number => Number(asking.activities.some(({ facts }) => facts === child));
  return parents.flatMap((parent, position) => {
    const all = asking.graph.linksTo(parent);
    const unambiguous = all.filter((link) => all.every((other) => other === link || other.child !== link.child));
    // A table that the parent itself refers to is no part of it: a country's capital has no countries.
    const refersBack = ({ child }: Link): boolean =>
      asking.graph.linksFrom(parent).some((link) => link.parent === child);
    const links = unambiguous
      .filter((link) => link.child.rows > 0 && !isBig(asking, link.child) && !refersBack(link))
      .sort(
        (a, b) =>
          isActivity(b) - isActivity(a) ||
          b.child.meant('name').length - a.child.meant('name').length ||
          b.child.rows - a.child.rows,
      );
    return links
      .filter((link) => thingsBehind(asking, link))
      .slice(0, MOST_CHILDREN)
      .flatMap((link) => questionsOf(asking, link, position / 4));
  });
}
