import { z } from 'zod';
import { figureSchema } from './value.js';

export const evidenceSchema = z.object({
  sql: z.string().describe('One statement, for a stock client, whose first cell is `value`'),
  value: figureSchema,
  sampled: z.boolean().optional().describe('The statement reads a sample, so the whole table may hold more'),
});
export type Evidence = z.infer<typeof evidenceSchema>;

/** Who says so. What a model says is interpretation; the settings always win. */
export const sourceSchema = z.enum(['probe', 'model', 'settings']);
export type Source = z.infer<typeof sourceSchema>;
