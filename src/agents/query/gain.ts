// What an index that is missing would save, and what to say of it.
import { counted } from '../../domain/phrases.js';
import { columnProfileOf, type TableProfile } from '../../domain/profile.js';
import type { Table } from '../../domain/structure.js';
import type { ProbeContext } from '../core/context.js';
import type { Suspect } from '../core/suspect.js';

/** A table of a handful of rows is a fixed list, and advice to index it is noise. */
const MIN_ROWS = 10;

/** Below this a table is a few pages, and reading all of it costs about what an index lookup would. */
export const SMALL_TABLE_ROWS = 1000;

/** A skipping index rules out blocks of about 8,000 rows, so a table needs many blocks to gain. */
const MIN_ROWS_FOR_SKIPPING = 100_000;

/** Planners read the whole table anyway for a lookup that returns more of it than this. */
export const MAX_SELECTIVITY = 0.1;

/** The share of a table that a typical period covers. */
const RANGE_SELECTIVITY = 0.05;

export interface Lookup {
  columns: readonly string[];
  endsInRange: boolean;
}

/** The share of the rows that one lookup returns, taking the columns to be independent. */
export function selectivity(profile: TableProfile, { columns, endsInRange }: Lookup): number {
  const shares = columns.map((column, at) => {
    if (endsInRange && at === columns.length - 1) return RANGE_SELECTIVITY;
    const figures = columnProfileOf(profile, column);
    return figures?.distinct ? (1 - figures.nulls / profile.rows) / figures.distinct : 1;
  });
  return shares.reduce((product, share) => product * share, 1);
}

export interface Gain {
  /** Undefined when neither a count nor an estimate is known. */
  rows?: number;
  /** About how many row reads a lookup saves. */
  gain: number;
}

/** What an index would save, or undefined when it would not help. */
export async function gainOfIndex(
  context: ProbeContext,
  table: Table,
  lookup: Lookup,
  returnsFew = false,
): Promise<Gain | undefined> {
  if (context.dialect.capabilities.indexes === 'none') return undefined;
  const profile = await context.profileOrSkip(table);
  const rows = profile?.rows ?? table.estimatedRows ?? undefined;
  if (context.dialect.capabilities.indexes === 'skipping' && (rows ?? 0) < MIN_ROWS_FOR_SKIPPING) return undefined;
  if (!profile) return { rows, gain: rows ?? 0 };

  if (profile.rows < MIN_ROWS) return undefined;

  const isUnused = lookup.columns.some((column) => columnProfileOf(profile, column)?.nulls === profile.rows);
  const share = returnsFew ? 0 : selectivity(profile, lookup);
  // A small table has few values of everything, so its selectivity says nothing of what it will be.
  if (isUnused || (profile.rows >= SMALL_TABLE_ROWS && share > MAX_SELECTIVITY)) return undefined;
  return { rows, gain: Math.round(profile.rows * (1 - share)) };
}

/** The harm of a lookup that reads every row. A table of unknown size is taken to be just past small. */
export function fullScanOf(rows = SMALL_TABLE_ROWS): Pick<Suspect, 'harm' | 'extent'> {
  return { harm: 'slow-reads', extent: { count: rows, of: rows } };
}

/** The rows that a lookup with no index reads, as a phrase. */
export function everyRow(rows: number | undefined): string {
  return rows === undefined ? 'the whole table' : `all ${counted(rows, 'row')}`;
}

/** The same for a lookup that may read only one partition. */
export function rowsRead({ rows, inOnePartition }: { rows?: number; inOnePartition?: boolean }): string {
  return inOnePartition ? `a whole partition (about ${counted(rows ?? 0, 'row')})` : everyRow(rows);
}

/** What the engine calls the thing that is missing. */
export function indexNoun(context: ProbeContext): string {
  return context.dialect.capabilities.indexes === 'skipping' ? 'sorting key or skipping index' : 'index';
}

export function indexAdvice(context: ProbeContext, rows: number | undefined): string {
  if (context.dialect.capabilities.indexes === 'skipping') {
    return 'If most queries filter this way, start the sorting key with these columns; otherwise add a skipping index.';
  }
  return rows !== undefined && rows < SMALL_TABLE_ROWS ? 'Add the index before the table grows.' : 'Add the index.';
}
