import type { ColumnProfile } from '../../domain/profile.js';
import type { Column } from '../../domain/structure.js';
import { estimateDistinct } from './distinct.js';
import { distributionOf } from './distribution.js';
import type { ColumnAsRead } from './reading/figures.js';
import { mayBeCut, someValue, type Tally } from './tally.js';
import type { Totals } from './totals.js';

/** How a table was read. */
export interface Scan {
  /** The rows of the whole table. */
  rows: number;
  /** The rows that the totals cover. */
  scannedRows: number;
  /** Set when those are only a share of the table. */
  share?: number;
  /** The sample holds every row. */
  whole: boolean;
  /** Distinct values were counted, not sketched. */
  distinctCounted: boolean;
  /** Estimates are left out. */
  exact: boolean;
}

/** No more whole numbers fit between two ends than this. */
function roomBetween(column: Column, { min, max }: Totals): number {
  const bounded = column.family === 'integer' && Number.isInteger(min) && Number.isInteger(max);
  return bounded ? Number(max) - Number(min) + 1 : Number.POSITIVE_INFINITY;
}

/** A share of the rows holds at least that share of the values. Seeing much less, or more than all, belies a count. */
const CREDIBLE = 0.9;

function guessDistinct(column: Column, totals: Totals, sample: Tally, filled: number, { share }: Scan): number {
  if (share === undefined && totals.distinct !== undefined) return Math.min(filled, totals.distinct);
  if (share !== undefined) {
    const seen = Math.min(filled, totals.distinct ?? 0);
    // Statistics were taken from every row, which no sample can make up for, but they may be stale.
    const { estimatedDistinct = 0 } = column;
    const isCredible =
      estimatedDistinct > 0 && estimatedDistinct >= seen && seen >= estimatedDistinct * share * CREDIBLE;
    return isCredible ? Math.min(filled, estimatedDistinct) : Math.max(estimateDistinct(sample, filled), seen);
  }
  return Math.min(estimateDistinct(sample, filled), Math.max(sample.counts.size, roomBetween(column, totals)));
}

/** Joins a column's totals with what its sample shows, and names the figures that are estimates. */
export function columnProfile(
  column: Column,
  totals: Totals,
  sample: Tally,
  scan: Scan,
  read?: ColumnAsRead,
): ColumnProfile {
  const { filled: scannedFilled, blanks, read: readTotals, ...measured } = totals;
  const inTable = (scanned: number): number => Math.round(scanned * (scan.rows / Math.max(1, scan.scannedRows)));
  const filled = inTable(scannedFilled);
  const profile = { nulls: scan.rows - filled, ...(blanks && { blanks: inTable(blanks) }), ...measured };
  const estimated = new Set(scan.share === undefined ? [] : Object.keys(profile));

  if (!scan.distinctCounted) {
    profile.distinct = guessDistinct(column, totals, sample, filled, scan);
    if (filled > 0) estimated.add('distinct');
  }
  const distribution = scan.exact && !scan.whole ? {} : distributionOf(column, sample, filled);
  if (!scan.whole) for (const figure of Object.keys(distribution)) estimated.add(figure);
  if (distribution.jsonKeys && someValue(sample, mayBeCut)) {
    if (scan.exact) distribution.jsonKeys = undefined;
    else estimated.add('jsonKeys');
  }
  const asRead = read?.figures(readTotals, filled, scan);
  for (const figure of asRead?.estimated ?? []) estimated.add(figure);
  return Object.assign(profile, distribution, asRead, { estimated: [...estimated] });
}
