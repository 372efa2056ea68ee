import { z } from 'zod';
import { counted, sizeText } from '../../../domain/phrases.js';
import type { Plan } from '../../../domain/workload.js';
import type { Read } from '../../engine.js';

/** The values that a partition column has. They are the table's own, and may be masked ones. */
const COLUMN_VALUES = /^[\s│]*:: .*\n?/gm;

/** What Trino cannot estimate is the text `NaN`. */
const estimate = z.number().optional().catch(undefined);

const inputSchema = z.object({
  table: z.object({ schemaTable: z.object({ schema: z.string(), table: z.string() }) }),
  estimate: z.object({ outputRowCount: estimate, outputSizeInBytes: estimate }),
});
const inputsSchema = z.object({ inputTableColumnInfos: z.array(inputSchema) });

function describeScan({ table, estimate }: z.infer<typeof inputSchema>): string {
  const { outputRowCount: rows, outputSizeInBytes: bytes } = estimate;
  const amounts = [rows !== undefined && counted(Math.round(rows), 'row'), bytes !== undefined && sizeText(bytes)];
  const size = amounts.filter(Boolean).join(', ');
  return `scan of ${table.schemaTable.schema}.${table.schemaTable.table} (${size ? `about ${size}` : 'size unknown'})`;
}

/** Trino has no indexes: whatever a connector passes over, the plan calls a scan. */
export async function explain(read: Read, sql: string): Promise<Plan> {
  const [plan, io] = await Promise.all([read(`EXPLAIN ${sql}`), read(`EXPLAIN (TYPE IO, FORMAT JSON) ${sql}`)]);
  const scans = inputsSchema.parse(JSON.parse(String(io.rows[0]?.[0]))).inputTableColumnInfos.map(describeScan);
  return {
    text: String(plan.rows[0]?.[0]).replace(COLUMN_VALUES, '').trimEnd(),
    summary: scans.sort().join('; ') || 'no table is read',
    fullScan: scans.length > 0,
  };
}
