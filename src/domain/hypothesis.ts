import { z } from 'zod';
import { evidenceSchema } from './evidence.js';
import { sideSchema } from './place.js';

export const hypothesisSchema = sideSchema.extend({
  id: z.string(),
  kind: z.string().describe('Such as date-order, arithmetic, foreign-key'),
  statement: z.string(),
  agent: z.string(),
  source: z.enum(['probe', 'model']),
  status: z.enum(['confirmed', 'broken', 'rejected', 'untested']).describe('broken: a real rule with a few violations'),
  violatedWhen: z.string().optional().describe('A SQL condition on the table that is true for a violating row'),
  rowsSql: z.string().optional().describe('Selects the violating rows, where no condition on the table can say it'),
  evidence: evidenceSchema.optional().describe('Its value is the number of violating rows'),
  rowsTested: z.number().optional(),
  note: z.string().optional().describe('Why it is untested, or how far the test reaches'),
});
export type Hypothesis = z.infer<typeof hypothesisSchema>;

/** Past this share of violations, a supposed rule is more likely our mistake than the data's. */
export const BROKEN_SHARE = 0.05;

/** The note on a hypothesis that is untested for that reason. */
export const HELD_ON_A_SAMPLE = 'It held on a sample; --exact tests every row.';

/** A rule that held only on a sample, or had no row to hold on, is not called confirmed. */
export function verdict(violations: number, rowsTested: number, sampled: boolean): Hypothesis['status'] {
  if (violations === 0) return sampled || rowsTested === 0 ? 'untested' : 'confirmed';
  return violations <= rowsTested * BROKEN_SHARE ? 'broken' : 'rejected';
}
