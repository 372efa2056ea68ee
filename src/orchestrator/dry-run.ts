import { shareToScan } from '../database/profiling/scan-share.js';
import type { Table } from '../domain/structure.js';
import { connect } from '../mcp/connect.js';
import { type DiscoverOptions, toJob } from '../run/options.js';
import { readStructure } from './read-structure.js';

export interface PlannedRead {
  table: Table;
  /** The share of its rows that each scan would read, from 0 for none to 1 for all. */
  share: number;
  /** Why no row would be read. */
  reason?: string;
}

/** What a run with these options would read. Only the database's own catalog is consulted. */
export async function planReads(options: DiscoverOptions): Promise<PlannedRead[]> {
  const job = toJob(options);
  const { limits, files } = job.settings;
  const { scope, signal } = job;
  const connection = await connect(job.target, job.env, { limits, files, scope, signal, schemaOnly: true });
  try {
    const settings = { exact: job.exact, budgetSeconds: job.timeout, limits, ...connection.dialect.capabilities };
    return (await readStructure(connection)).tables.map((table) => {
      const isUnaskedView = table.kind !== 'table' && !job.views;
      const reason = job.schemaOnly ? '--schema-only' : (table.unreadable ?? (isUnaskedView ? 'a view' : undefined));
      return { table, reason, share: reason ? 0 : (shareToScan(table, table.estimatedRows ?? 0, settings) ?? 1) };
    });
  } finally {
    await connection.close();
  }
}
