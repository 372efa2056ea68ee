import { shareToScan } from '../database/profiling/scan-share.js';
import type { Table } from '../domain/structure.js';
import { connect } from '../mcp/connect.js';
import { type DiscoverOptions, toJob } from '../run/options.js';
import { readStructure } from './read-structure.js';

export interface PlannedRead {
  table: Table;
  /** The share of its rows that each scan would read, from 0 for none to 1 for all. */
  share: number;
  /** Where scans are the bill: the share of its stored rows that each scan would go through. */
  scanned?: number;
  /** Why no row would be read. */
  reason?: string;
}

/** What a run with these options would read. Only the database's own catalog is consulted. */
export async function planReads(options: DiscoverOptions): Promise<PlannedRead[]> {
  const job = toJob(options);
  const { limits, files } = job.settings;
  const { scope, signal } = job;
  const opening = { limits, files, scope, signal, schemaOnly: true, allStatistics: true };
  const connection = await connect(job.target, job.env, opening);
  try {
    const settings = { exact: job.exact, budgetSeconds: job.timeout, limits, ...connection.dialect.capabilities };
    return (await readStructure(connection)).tables.map((table) => {
      const isUnaskedView = table.kind !== 'table' && !job.views;
      const reason = job.schemaOnly ? '--schema-only' : (table.unreadable ?? (isUnaskedView ? 'a view' : undefined));
      if (reason) return { table, reason, share: 0 };
      const share = shareToScan(table, table.estimatedRows ?? 0, settings) ?? 1;
      return { table, share, scanned: connection.dialect.scannedShare(table, share) };
    });
  } finally {
    await connection.close();
  }
}
