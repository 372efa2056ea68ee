import type { AccessPolicy } from '../../database/policy/policy.js';
import type { Job } from '../options.js';

/** A model needs a glimpse of the rows, and pays for each of them in every later request. */
const LIMITS = { rows: 50, bytes: 5000, cellCharacters: 120 };

/** What a model's tools may show it. */
export function modelPolicy({ schemaOnly, values, settings }: Job): AccessPolicy {
  return {
    values: schemaOnly ? 'schema-only' : values,
    limits: { ...LIMITS, seconds: settings.limits.statement_seconds },
  };
}
