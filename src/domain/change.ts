import { z } from 'zod';
import { evidenceSchema } from './evidence.js';
import { findingSchema, type Severity, severities, severitySchema } from './finding.js';
import { tableRefSchema } from './place.js';
import { figureSchema } from './value.js';

/**
 * Each kind with its usual severity, which the circumstances may raise or lower. Among changes of one severity a report
 * keeps this order: causes before the findings that they lead to, and what is merely news last.
 */
export const USUAL_SEVERITY = {
  'table-removed': 'critical',
  'rows-shrank': 'medium',
  'column-removed': 'high',
  'column-changed': 'medium',
  'row-security-changed': 'high',
  'trigger-disabled': 'high',
  'trigger-removed': 'high',
  'routine-removed': 'high',
  'sequence-reset': 'high',
  'primary-key-changed': 'high',
  'values-overwritten': 'high',
  'null-rate-changed': 'low',
  'new-rows-missing-values': 'high',
  'new-rows-rescaled': 'high',
  'new-rows-orphaned': 'high',
  'new-rows-categories': 'high',
  'new-rows-constant': 'high',
  'table-stalled': 'high',
  'table-slowed': 'high',
  'table-surged': 'medium',
  'relationship-removed': 'high',
  'relationship-changed': 'medium',
  'index-removed': 'medium',
  'check-removed': 'medium',
  'constraint-disabled': 'high',
  'policy-removed': 'high',
  'policy-changed': 'medium',
  'grant-added': 'low',
  'grant-removed': 'medium',
  'range-changed': 'low',
  'finding-new': 'info',
  'finding-worse': 'info',
  'rule-lapsed': 'low',
  'view-changed': 'medium',
  'trigger-changed': 'medium',
  'routine-changed': 'medium',
  'sequence-removed': 'medium',
  'sequence-changed': 'medium',
  'policy-added': 'medium',
  'trigger-added': 'low',
  'trigger-enabled': 'low',
  'categories-changed': 'low',
  'finding-newly-checked': 'info',
  'finding-resolved': 'info',
  'score-changed': 'info',
  'table-added': 'info',
  'column-added': 'info',
  'relationship-added': 'info',
  'index-added': 'info',
  'check-added': 'info',
  'routine-added': 'info',
  'sequence-added': 'info',
  'comment-changed': 'info',
  'rows-grew': 'info',
} as const satisfies Record<string, Severity>;
export type ChangeKind = keyof typeof USUAL_SEVERITY;

export const changeKinds = Object.keys(USUAL_SEVERITY) as ChangeKind[];

/** `table` is empty when the change concerns no one table. */
export const changeSchema = tableRefSchema.extend({
  id: z.string().optional().describe('From the kind and the place, never from a count. Absent in older results'),
  // Not an enum, so that a result with a kind from a later version can still be read.
  kind: z.string(),
  severity: severitySchema.optional().describe('How much harm it may do. Absent in older results'),
  column: z.string().optional(),
  object: z.string().optional().describe('The trigger, routine, index, policy, sequence or grantee that it concerns'),
  finding: z.string().optional().describe("A finding's id"),
  description: z.string(),
  evidence: evidenceSchema.optional().describe('Present when the new rows were measured'),
  rowsSql: z.string().optional().describe('Selects the new rows at fault; for a person to run'),
  repeats: z.boolean().optional().describe('It carries on or undoes a change of the run before, so it is no news'),
  accepted: findingSchema.shape.accepted,
});
export type Change = z.infer<typeof changeSchema>;

export function severityOf({ severity = 'info' }: Change): Severity {
  return severity;
}

/** The worst first, and accepted ones last. */
export function byHarm(a: Change, b: Change): number {
  return (
    Number(!!a.accepted) - Number(!!b.accepted) ||
    severities.indexOf(severityOf(a)) - severities.indexOf(severityOf(b)) ||
    changeKinds.indexOf(a.kind as ChangeKind) - changeKinds.indexOf(b.kind as ChangeKind)
  );
}

/** What a run hands on, so that the next can find a table's new rows and knows how new rows usually look. */
export const arrivalsSchema = tableRefSchema.extend({
  lastKey: figureSchema.optional().describe('The highest key of a table that was only sampled'),
  perDay: z
    .array(z.number())
    .optional()
    .describe('The new rows of recent runs, latest first, in a table with no dates'),
  runs: z.number().optional().describe('How many recent runs `shares` covers'),
  shares: z
    .array(
      z.object({ check: z.string(), column: z.string(), value: z.string().optional(), recent: z.array(z.number()) }),
    )
    .optional()
    .describe('The share of the new rows that met a check, latest run first. One that none met is left out'),
});
export type Arrivals = z.infer<typeof arrivalsSchema>;

/** As much of a finding as tells whether a later one is new or worse. It holds no cell value. */
export const standingSchema = tableRefSchema.extend({
  id: z.string(),
  agent: z.string(),
  severity: severitySchema,
  accepted: z.boolean(),
  unsure: z.boolean().optional(),
  rowsAtFault: z.number().optional(),
  rowsExamined: z.number(),
  sampled: z.boolean(),
});
export type Standing = z.infer<typeof standingSchema>;

/** An earlier result, in brief. */
export const pastRunSchema = z.object({ startedAt: z.string(), qualityScore: z.number().nullable() });
