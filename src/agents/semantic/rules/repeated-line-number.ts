import { counted, listed } from '../../../domain/phrases.js';
import { type Column, readableColumns } from '../../../domain/structure.js';
import { toCount } from '../../../domain/value.js';
import { is } from '../../../names/index.js';
import type { Challenge } from '../../core/challenge.js';
import type { ProbeContext } from '../../core/context.js';
import { defineRule } from '../../core/detector.js';
import { Sample } from '../../core/sample.js';
import type { Suspect } from '../../core/suspect.js';
import type { AnnotatedTable } from '../annotated-table.js';
import { groupedRows, groupingsOf, type LinkedTable, linkedTables } from '../walks.js';

/** A column numbers the rows of each parent when this share of the parents with several rows count up without a fault. */
const COUNTING_SHARE = 0.8;

/** In fewer parents than this, a quantity may count 1, 2 by chance. */
const FEWEST_PARENTS = 10;

/** Numbering starts at one of these, and goes up in ones, or in the tens that it starts at. */
const STARTS = [0, 1, 10, 100, 1000, 10_000];

/** How far the rows with the first number may be from one for each parent: as counted, and as a sample estimates. */
const SLACK = { counted: 1.25, estimated: 2 };

/** As many of the repeating rows are compared with each other. */
const COMPARED_ROWS = 200;

interface Numbering {
  parent: Column[];
  number: Column;
  first: number;
  step: number;
}

interface RepeatFacts extends Numbering {
  linked: LinkedTable;
  /** Selects each repeating row beside the others of its number. */
  sharingSql: string;
}

/** The profile alone tells: each parent has the first number once, and higher numbers grow rarer. */
function numberingOf(facts: AnnotatedTable, parent: Column[], number: Column): Numbering | undefined {
  const { min, topValues = [], estimated = [] } = facts.profileOf(number) ?? {};
  const first = Number(min);
  const step = Math.max(1, first);
  const rowsWith = (value: number): number => topValues.find((top) => top.value === value)?.count ?? 0;
  if (!STARTS.includes(first) || rowsWith(first + step) === 0) return undefined;
  const slack = estimated.includes('topValues') ? SLACK.estimated : SLACK.counted;
  const distinct = parent.map((column) => facts.distinct(column));
  const [fewest, most] = [Math.max(...distinct), distinct.reduce((product, count) => product * count)];
  const fits = rowsWith(first) * slack >= fewest && rowsWith(first) <= most * slack;
  return fits && rowsWith(first + step) <= rowsWith(first) * slack ? { parent, number, first, step } : undefined;
}

function repeatsIn(sample: Sample, { parent, number }: Numbering): boolean {
  return groupedRows(sample, [...parent, number]).some((rows) => rows.length > 1);
}

/** In a sample of every row, whether the parents count up. In any other, whether repeats are too common for that. */
function mayCount(sample: Sample, { parent, number, first, step }: Numbering): boolean {
  const cells = sample.cells(number.name);
  const groups = groupedRows(sample, parent).filter((rows) => rows.length > 1);
  const isSound = (rows: number[]): boolean => {
    const numbers = rows.map((row) => Number(cells[row])).sort((a, b) => a - b);
    return numbers.every((value, at) => (sample.complete ? value === first + at * step : value !== numbers[at - 1]));
  };
  const isTelling = groups.length >= FEWEST_PARENTS;
  return isTelling ? groups.filter(isSound).length >= groups.length * COUNTING_SHARE : !sample.complete;
}

async function measured(
  linked: LinkedTable,
  numbering: Numbering,
  context: ProbeContext,
): Promise<Suspect<RepeatFacts> | undefined> {
  const { dialect } = context;
  const { table, rows } = linked.facts;
  const { parent, number, first, step } = numbering;
  const from = dialect.from(table);
  const name = dialect.column(number);
  const where = [...parent, number].map((column) => `${dialect.column(column)} IS NOT NULL`).join(' AND ');
  const groupBy = parent.map((column) => dialect.comparable(column));
  const figures = [
    `${dialect.count()} AS lines_in_all`,
    `${dialect.countDistinct(name)} AS numbers_used`,
    `max(${dialect.number(number)}) AS last_number`,
  ];
  const parents = dialect.select({ select: figures, from, where, groupBy, having: `${dialect.count()} > 1` });
  const countsUp = `numbers_used = lines_in_all AND last_number = ${first} + (lines_in_all - 1) * ${step}`;
  const select = [
    'coalesce(sum(lines_in_all - numbers_used), 0) AS surplus',
    `${dialect.countIf(countsUp)} AS counting_up`,
    `${dialect.count()} AS parents`,
  ];
  const sql = dialect.select({ select, from: `(${parents}) AS per_parent` });
  const [surplus, counting, all] = ((await context.data.query(sql, 1)).rows[0] ?? []).map(toCount);
  if (!surplus || !all || all < FEWEST_PARENTS || (counting ?? 0) < all * COUNTING_SHARE) return undefined;

  const own = readableColumns(table).map((column) => dialect.column(column));
  const alike = `PARTITION BY ${[...groupBy, name].join(', ')}`;
  const order = linked.key.length > 0 ? linked.key.map((key) => dialect.quote(key)).join(', ') : name;
  const rowsWhere = (window: string): string => {
    const numbered = dialect.select({ select: [...own, `${window} AS nth_use`], from, where });
    return dialect.select({ select: own, from: `(${numbered}) AS numbered`, where: 'nth_use > 1' });
  };
  const parentNames = parent.map((column) => column.name);
  return {
    table,
    columns: [number.name, ...parentNames],
    faultColumn: number.name,
    harm: 'wrong-values',
    basis: 'inferred',
    evidence: { sql, value: surplus },
    rows: { count: surplus, of: rows, sql: rowsWhere(`row_number() OVER (${alike} ORDER BY ${order})`) },
    facts: { ...numbering, linked, sharingSql: rowsWhere(`${dialect.count()} OVER (${alike})`) },
    title: `${context.label(table, [number.name])} repeats within one ${listed(parentNames)} in ${counted(surplus, 'row')}`,
    detail: `It counts up without a fault in ${counting} of the ${all} groups that have several rows.`,
    impact: 'A reference to such a line finds two rows, and their order is left to chance.',
    advice: 'Number these rows afresh, then make the number unique within its parent.',
  };
}

async function findRepeats(linked: LinkedTable, context: ProbeContext): Promise<Suspect<RepeatFacts>[]> {
  const { facts, unique, key, links } = linked;
  // A share of a table leaves holes in every numbering.
  if (facts.sampled) return [];
  const references = links.flatMap(({ childColumns }) => (childColumns.length === 1 ? childColumns : []));
  const integers = facts.table.columns.filter((column) => column.family === 'integer' && !references.includes(column));
  const isKeptUnique = (columns: Column[]): boolean =>
    [...unique, key].some((set) => set.length > 0 && set.every((name) => columns.some((one) => one.name === name)));
  const groupings = groupingsOf(linked);

  const suspects = integers.map(async (number) => {
    const numberings = groupings.flatMap((parent) =>
      parent.includes(number) ? [] : (numberingOf(facts, parent, number) ?? []),
    );
    if (numberings.length === 0 || numberings.some(({ parent }) => isKeptUnique([...parent, number]))) return [];
    const sample = await linked.sample();
    const numbering = numberings.find((one) => mayCount(sample, one));
    if (!numbering || (sample.complete && !repeatsIn(sample, numbering))) return [];
    return (await measured(linked, numbering, context)) ?? [];
  });
  return (await Promise.all(suspects)).flat();
}

/** A line that was replaced keeps its number, and is marked as cancelled or as an earlier version. */
const areCopiesOrVersions: Challenge<RepeatFacts> = {
  async ask({ facts }, context) {
    if (!facts) return undefined;
    const { linked, parent, number, sharingSql } = facts;
    const rows = new Sample(await context.data.query(sharingSql, COMPARED_ROWS));
    const groups = groupedRows(rows, [...parent, number]).filter((group) => group.length > 1);
    const differIn = (column: Column, group: number[]): boolean => {
      const cells = rows.cells(column.name);
      return new Set(group.map((row) => cells[row])).size > 1;
    };
    const isSurrogate = ({ name }: Column): boolean => linked.key.length === 1 && linked.key[0] === name;
    const others = linked.facts.table.columns.filter((column) => !isSurrogate(column));
    const holdsContent = others.length > parent.length + 1;
    if (holdsContent && groups.every((group) => !others.some((column) => differIn(column, group)))) {
      return { innocent: 'the rows are copies of each other, which is another fault' };
    }
    const marksVersion = (column: Column): boolean =>
      ['status', 'flag'].includes(linked.facts.meaningOf(column)) || is(column.name, 'superseded');
    const mark = others.find((column) => marksVersion(column) && groups.every((group) => differIn(column, group)));
    if (!mark) return { ruledOut: 'no status or version tells the rows apart' };
    return { doubt: `The rows that share a number always differ in ${mark.name}. Must each still have its own?` };
  },
};

export const repeatedLineNumber = defineRule('repeated-line-number', {
  over: linkedTables,
  suspect: findRepeats,
  challenges: [areCopiesOrVersions],
});
