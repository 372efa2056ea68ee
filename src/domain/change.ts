import { z } from 'zod';
import { tableRefSchema } from './place.js';

export const changeSchema = tableRefSchema.extend({
  kind: z.string(),
  column: z.string().optional(),
  finding: z.string().optional().describe("A finding's id"),
  description: z.string(),
});
export type Change = z.infer<typeof changeSchema>;

/** An earlier result, in brief. */
export const pastRunSchema = z.object({ startedAt: z.string(), qualityScore: z.number().nullable() });
export type PastRun = z.infer<typeof pastRunSchema>;
