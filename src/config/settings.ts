import { z } from 'zod';
import { changeKinds } from '../domain/change.js';
import { severitySchema } from '../domain/finding.js';
import { ruleIds } from '../domain/rules.js';
import { fileSettingsSchema } from './files.js';
import { limitsSchema } from './limits.js';
import { modelSections } from './model.js';
import { serveSections } from './serve.js';
import { acceptanceSchema, confirmationSchema, ownRuleSchema, relationshipSettingsSchema } from './team.js';

const globs = z.array(z.string()).default([]);

const severityOrOff = z.enum([...severitySchema.options, 'off']).optional();

/** The news of a finding is as grave as the finding, so it is set by the finding's rule. */
const gradedKinds = changeKinds.filter((kind) => !kind.startsWith('finding-'));

const connectionSchema = z.preprocess(
  (connection) => (typeof connection === 'string' ? { url: connection } : connection),
  z.strictObject({ url: z.string().min(1), schemas: globs, include: globs, exclude: globs }),
);

const tagsSchema = z.preprocess((tags) => (typeof tags === 'string' ? [tags] : tags), z.array(z.string().min(1)));

/** The dictionary's skeleton has empty text where nobody has written yet. */
function filledIn(descriptions: Record<string, string>): Record<string, string> {
  return Object.fromEntries(Object.entries(descriptions).filter(([, text]) => text.trim() !== ''));
}

/** discover.yaml. */
export const settingsSchema = z.strictObject({
  connections: z.record(z.string(), connectionSchema).default({}),
  limits: limitsSchema.prefault({}),
  files: fileSettingsSchema.prefault({}),
  privacy: z.strictObject({ sensitive: globs, not_sensitive: globs }).prefault({}),
  history: z.strictObject({ keep_runs: z.int().positive().optional() }).prefault({}),
  domain: z.string().optional(),
  descriptions: z
    .record(z.string(), z.string())
    .overwrite(filledIn)
    .default({})
    .describe('By `table` or `table.column`'),
  owners: z.record(z.string(), z.string().min(1)).default({}).describe('By a glob for tables'),
  tags: z.record(z.string(), tagsSchema).default({}).describe('By a glob for tables, or for columns'),
  relationships: relationshipSettingsSchema.prefault({}),
  rules: z.array(ownRuleSchema).default([]),
  severity: z
    .strictObject(Object.fromEntries([...ruleIds, ...gradedKinds].map((name) => [name, severityOrOff])))
    .default({}),
  accept: z.array(acceptanceSchema).default([]),
  confirm: z.array(confirmationSchema).default([]),
  ...modelSections,
  ...serveSections,
});
export type Settings = z.output<typeof settingsSchema>;
export type SettingsInput = z.input<typeof settingsSchema>;
