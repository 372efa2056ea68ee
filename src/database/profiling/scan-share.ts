import type { Limits } from '../../config/limits.js';
import type { Table } from '../../domain/structure.js';

/** A run scans a table about six times, and no one table should take more than a fifth of it. */
const SCANS_PER_BUDGET = 30;

/** Some scans do more per row than an aggregate pass, and must still end within a statement's time. */
const STATEMENT_MARGIN = 3;

/** However short the time, sampling a table this small saves nothing. */
const ALWAYS_SCANNED_ROWS = 50_000;

export interface ScanSettings {
  exact: boolean;
  /** The time that the whole job has. */
  budgetSeconds: number;
  limits: Pick<Limits, 'statement_seconds' | 'scan_rows'>;
  /** From the dialect's capabilities. */
  cellsPerSecond: number;
}

/** Two digits read well in evidence, and stay the same while a table grows a little. */
export function roundShare(share: number): number {
  return Math.min(0.99, Number(share.toPrecision(2)));
}

/** The share of a table of about this many rows that each scan reads, or undefined for all of it. */
export function shareToScan(table: Pick<Table, 'columns'>, rows: number, settings: ScanSettings): number | undefined {
  if (settings.exact) return undefined;
  const { limits, budgetSeconds, cellsPerSecond } = settings;
  const seconds = Math.min(limits.statement_seconds / STATEMENT_MARGIN, budgetSeconds / SCANS_PER_BUDGET);
  const affordable = Math.max(ALWAYS_SCANNED_ROWS, (seconds * cellsPerSecond) / Math.max(1, table.columns.length));
  const most = Math.min(affordable, limits.scan_rows ?? Number.POSITIVE_INFINITY);
  return rows > most ? roundShare(most / rows) : undefined;
}
