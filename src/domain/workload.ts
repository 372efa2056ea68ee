import { z } from 'zod';
import { sideSchema, tableRefSchema } from './place.js';

/** What the engine has recorded of how it is used. */
export const workloadSchema = z.object({
  statementSource: z.string().optional().describe('The view that the statements come from'),
  statements: z
    .array(z.object({ sql: z.string(), calls: z.number(), totalMs: z.number(), rows: z.number() }))
    .describe("The costliest statements, in the engine's normalised text"),
  indexUsage: z.array(tableRefSchema.extend({ index: z.string(), scans: z.number(), sql: z.string() })),
  statisticsDays: z.number().optional().describe('For how long index usage has been counted'),
  suggestedIndexes: z.array(sideSchema.extend({ uses: z.number() })).describe("The engine's own wishes"),
  unavailable: z.array(z.string()).describe('What could not be read, and why'),
});
export type Workload = z.infer<typeof workloadSchema>;

export const planSchema = z.object({
  text: z.string(),
  summary: z.string().describe('How the rows are reached, in one line that is the same from run to run'),
  fullScan: z.boolean(),
  cost: z.number().optional(),
});
export type Plan = z.infer<typeof planSchema>;
