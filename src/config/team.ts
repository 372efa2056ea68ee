import { z } from 'zod';
import { changeKinds } from '../domain/change.js';
import { severitySchema } from '../domain/finding.js';

const findingPattern = z.string().describe("The finding's id; * matches anything");

/** A team's decision to live with a finding or a change. */
export const acceptanceSchema = z
  .strictObject({
    finding: findingPattern.optional(),
    change: z.string().optional().describe("A change's id; * matches anything"),
    reason: z.string().min(1),
    until: z.iso.date('write the day as YYYY-MM-DD').optional().describe('The last day on which it counts as accepted'),
  })
  .refine(
    ({ finding, change }) => (change === undefined ? finding !== undefined : !finding),
    'name either a finding or a change',
  )
  // Programs read `finding` of the exported Settings as text. Beside a change it is empty, and matches nothing.
  .transform(({ finding = '', ...acceptance }) => ({ finding, ...acceptance }));
export type Acceptance = z.infer<typeof acceptanceSchema>;

/** The changes that it accepts. An id that begins with a kind of change is one, under whichever key it was written. */
export function changePattern({ change, finding }: Acceptance): string | undefined {
  return change ?? (changeKinds.some((kind) => finding.startsWith(kind)) ? finding : undefined);
}

/** A team's word that an unsure finding is a fault. */
export const confirmationSchema = z.strictObject({ finding: findingPattern, reason: z.string().optional() });

const endSchema = z.string().describe('`table.column`, `schema.table.column` or `table(a, b)`');
const linkSchema = z.strictObject({ from: endSchema, to: endSchema });

export const relationshipSettingsSchema = z.strictObject({
  declare: z.array(linkSchema).default([]),
  deny: z.array(linkSchema).default([]),
});

export const ownRuleSchema = z.strictObject({
  name: z.string().min(1),
  table: z.string(),
  violated_when: z.string().describe('A SQL condition that is true for a row at fault'),
  severity: severitySchema.default('medium'),
  description: z.string().optional(),
});
export type OwnRule = z.infer<typeof ownRuleSchema>;
