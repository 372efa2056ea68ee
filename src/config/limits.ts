import { z } from 'zod';

/** How hard a run may press on the database. */
export const limitsSchema = z.strictObject({
  concurrency: z.int().min(1).max(64).default(4).describe('Statements at once'),
  statement_seconds: z.number().positive().default(60),
  lock_seconds: z.number().positive().default(2).describe('How long a statement waits for a lock'),
  scan_rows: z.int().positive().optional().describe('A table with more rows than this is sampled'),
  scan_bytes: z
    .number()
    .positive()
    .default(100e9)
    .describe('Bytes read by one statement, where the engine can cap them'),
  memory_mb: z.int().min(128).optional().describe('For an engine that runs inside our process'),
});
export type Limits = z.infer<typeof limitsSchema>;

export const DEFAULT_LIMITS: Limits = limitsSchema.parse({});
