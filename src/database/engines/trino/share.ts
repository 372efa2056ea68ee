// How a share of a table is chosen. Trino's TABLESAMPLE takes no seed, so it is kept for where a hash will not do.
import type { Column, Table } from '../../../domain/structure.js';
import { isNested, isZoned } from './types.js';

export const CONNECTOR = 'connector';

/** Their splits are files or parts of files. Elsewhere a table may be one split, and a sample all of it or nothing. */
const SPLIT_BY_FILE = ['hive', 'iceberg', 'delta_lake', 'hudi', 'lakehouse'];

/** A split holds up to a million rows or so, and it takes some dozens of them to stand for a table. */
const FEWEST_ROWS_BY_SPLITS = 50_000_000;

/** A sample that does not repeat has to spare most of the reading to be worth it. */
const LARGEST_SHARE_BY_SPLITS = 0.25;

/** Each hashed column is one more to be scanned. This many tell rows apart where there are no statistics. */
const MOST_HASHED_COLUMNS = 6;

/** With this many combinations of values for each row, few rows are picked or left together. */
const COMBINATIONS_PER_ROW = 100;

/** A sample that takes more rows than this at a time is too coarse. */
const MOST_ROWS_ALIKE = 10;

/** A column of the next dearer kind has to have this many times the values to be hashed first. */
const COST_STEP = 100;

/** The share of a table's splits to read for this share of its rows: 1 unless it is a huge one in a lake. */
export function shareOfSplits({ kind, traits, estimatedRows }: Table, share: number): number {
  if (kind !== 'table' || !estimatedRows || !SPLIT_BY_FILE.includes(traits?.[CONNECTOR] ?? '')) return 1;
  const wanted = Math.max(share, FEWEST_ROWS_BY_SPLITS / estimatedRows);
  return wanted > LARGEST_SHARE_BY_SPLITS ? 1 : Number(wanted.toPrecision(2));
}

/** Fixed widths are cheap to read and to hash, and a flag tells next to nothing. */
function hashCost(column: Column): number {
  if (column.family === 'boolean' || isNested(column.type) || column.family === 'json') return 2;
  return ['text', 'binary', 'other'].includes(column.family) || isZoned(column) ? 1 : 0;
}

/** How much a column is likely to tell rows apart, for its cost. With no statistics, the first is the best guess at a key. */
function merit(column: Column, at: number): number {
  const variety = column.estimatedDistinct ?? (at === 0 ? Number.MAX_SAFE_INTEGER : 1);
  return variety / COST_STEP ** hashCost(column);
}

/**
 * As few and as cheap columns as tell the rows apart. None if the statistics show that the rows are mostly alike: a hash
 * would then take or leave great numbers of them together.
 */
export function hashedColumns({ columns, estimatedRows }: Table): Column[] {
  const readable = columns.filter((column) => !column.unreadable);
  const merits = new Map(readable.map((column, at) => [column, merit(column, at)]));
  const candidates = readable.toSorted((a, b) => (merits.get(b) ?? 0) - (merits.get(a) ?? 0));
  const rows = estimatedRows || Number.POSITIVE_INFINITY;
  const chosen: Column[] = [];
  let combinations = 1;
  for (const column of candidates.slice(0, MOST_HASHED_COLUMNS)) {
    if (combinations >= rows * COMBINATIONS_PER_ROW) break;
    chosen.push(column);
    combinations *= column.estimatedDistinct || 1;
  }
  const isKnown = chosen.every(({ estimatedDistinct }) => estimatedDistinct !== undefined);
  return isKnown && combinations * MOST_ROWS_ALIKE < rows ? [] : chosen;
}
