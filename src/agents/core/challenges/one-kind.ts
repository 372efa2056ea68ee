import { type ColumnProfile, columnProfileOf, type TableProfile } from '../../../domain/profile.js';
import { type Column, readableColumns, type Table } from '../../../domain/structure.js';
import { type Cell, toCount } from '../../../domain/value.js';
import type { Challenge } from '../challenge.js';
import type { ProbeContext } from '../context.js';
import type { FaultyRows } from '../suspect.js';

/** A type, a status or a flag. With more values, some one of them covers any few rows by chance. */
const MOST_KINDS = 12;

const MOST_COLUMNS_TRIED = 8;
const MOST_COMBINATIONS = 1000;

/** A kind has at least this many rows, or it is no more than a label on the rows at fault. */
const FEWEST_OF_A_KIND = 3;

/** Nearly all rows of the kind must be at fault: then it is their nature, and no accident. */
const NEARLY_ALL = 0.9;

/** A finding may count a pair as one row, and a kind's size may be an estimate. */
const ROWS_PER_COUNTED = 3;

/** A sample shows a kind with less than this share of the rows too seldom to tell its size. */
const RARE_KIND = 0.002;

const KIND_FAMILIES = new Set<Column['family']>(['text', 'integer', 'decimal', 'boolean']);

/** The columns that sort a table's rows into a few kinds, those with the fewest first. */
export function kindColumns(table: Table, profile: TableProfile, except: readonly string[]): Column[] {
  const kinds = ({ name }: Column): number => {
    const { distinct = 0, nulls = 0 } = columnProfileOf(profile, name) ?? {};
    return distinct + Number(nulls > 0);
  };
  return table.columns
    .filter((column) => KIND_FAMILIES.has(column.family) && !column.unreadable && !except.includes(column.name))
    .filter((column) => kinds(column) >= 2 && kinds(column) <= MOST_KINDS)
    .sort((a, b) => kinds(a) - kinds(b))
    .slice(0, MOST_COLUMNS_TRIED);
}

/** Whether the profile's commonest values are all that the column has. */
function listsAll(column: Column, { topValues = [], distinct, min, max, estimated }: ColumnProfile): boolean {
  if (!estimated.includes('distinct')) return topValues.length === distinct;
  if (column.family === 'boolean') return topValues.length === 2;
  return column.family === 'integer' && topValues.length === Number(max) - Number(min) + 1;
}

/** The rows of each kind, NULL among them, where the profile tells or the column's text can be listed. */
export async function sizesOfKinds(
  context: ProbeContext,
  table: Table,
  column: Column,
): Promise<Map<Cell, number> | undefined> {
  const profile = await context.data.profile(table);
  const figures = columnProfileOf(profile, column.name);
  if (!figures) return undefined;
  const { topValues = [], estimated } = figures;
  const hasNoise = estimated.includes('topValues') && topValues.some(({ count }) => count < profile.rows * RARE_KIND);
  let counts: Iterable<[Cell, number]> | undefined;
  if (listsAll(column, figures)) counts = topValues.map(({ value, count }) => [value, count]);
  if (column.family === 'text' && (!counts || hasNoise))
    counts = (await context.data.vocabulary(table, column))?.counts;
  const sizes = counts && new Map(counts);
  return figures.nulls > 0 ? sizes?.set(null, figures.nulls) : sizes;
}

/** Whether some kind is small enough for these few rows to be about all of it. If none is, no scan need look. */
export function mayFillAKind(rows: number, sizes: Map<Cell, number> | undefined): boolean {
  return !sizes || [...sizes.values()].some((size) => size <= rows * ROWS_PER_COUNTED);
}

/** The rows at fault, as a FROM item that goes by the table's own name. */
function faultyRows({ dialect }: ProbeContext, table: Table, rows: FaultyRows): string | undefined {
  const readable = readableColumns(table).map(({ name }) => dialect.quote(name));
  const sql = rows.where
    ? dialect.select({ select: readable, from: dialect.from(table), where: rows.where })
    : rows.sql;
  return sql && `(${sql}) AS ${dialect.quote(table.name)}`;
}

/** For each column, its rows by value. One statement serves them all, unless they combine in too many ways. */
async function rowsByKind(context: ProbeContext, from: string, columns: Column[]): Promise<Map<Cell, number>[]> {
  const { dialect, data } = context;
  const kinds = columns.map((column) => dialect.comparable(column));
  const sql = dialect.select({ select: [dialect.count(), ...kinds], from, groupBy: kinds });
  const { rows, truncated } = await data.query(sql, MOST_COMBINATIONS);
  if (truncated && columns.length > 1) {
    return (await Promise.all(columns.map((column) => rowsByKind(context, from, [column])))).flat();
  }
  return columns.map((_, at) => {
    const counts = new Map<Cell, number>();
    for (const [count, ...cells] of rows) {
      counts.set(cells[at] ?? null, (counts.get(cells[at] ?? null) ?? 0) + toCount(count));
    }
    return counts;
  });
}

/** `sizes` are the rows of each kind, where they are known better than from the profile. */
function isTheirKind(atFault: Map<Cell, number>, figures?: ColumnProfile, sizes?: Map<Cell, number>): boolean {
  const { topValues = [], nulls = 0 } = figures ?? {};
  const rowsWith = (kind: Cell): number | undefined =>
    sizes?.get(kind) ?? (kind === null ? nulls : topValues.find(({ value }) => String(value) === String(kind))?.count);
  const faulty = [...atFault.values()].reduce((sum, count) => sum + count, 0);
  // A value that the sample missed is rare, so the rows at fault are about all that have it.
  const all = [...atFault].reduce((sum, [kind, count]) => sum + Math.max(count, rowsWith(kind) ?? 0), 0);
  return atFault.size > 0 && faulty >= atFault.size * FEWEST_OF_A_KIND && faulty >= all * NEARLY_ALL;
}

/**
 * Mistakes fall anywhere. When the rows at fault are just those of one type or status, such as refunds among payments,
 * other rules may hold for that kind.
 */
export const ofOneKind: Challenge = {
  async ask({ table: place, columns, rows, basis }, context) {
    const table = context.table(place);
    const profile = table && (await context.profileOrSkip(table));
    if (!table || !profile || !rows || basis === 'guessed' || profile.sampledShare !== undefined) return undefined;
    if (rows.count >= rows.of * NEARLY_ALL) return undefined;
    const candidates = kindColumns(table, profile, columns);
    const from = faultyRows(context, table, rows);
    if (candidates.length === 0 || !from || rows.count < FEWEST_OF_A_KIND) return undefined;
    const sizes = await Promise.all(candidates.map((column) => sizesOfKinds(context, table, column)));
    const isOpen = sizes.some((kinds) => mayFillAKind(rows.count, kinds));
    const counts = isOpen ? await rowsByKind(context, from, candidates) : [];
    const telling = candidates.find(({ name }, at) =>
      isTheirKind(counts[at] ?? new Map(), columnProfileOf(profile, name), sizes[at]),
    );
    if (!telling) return { ruledOut: 'no type or status sets these rows apart' };
    return {
      doubt: `These are just the rows of one kind, going by ${telling.name}. Is this a fault in such rows too?`,
    };
  },
};
