import { z } from 'zod';
import { profileSchema } from './profiles.js';

/** The profile of a client for whom none is named. The settings may define it. */
export const DEFAULT_PROFILE = 'default';

const tokenSchema = z.strictObject({
  name: z.string().min(1).describe('Who holds it, for the audit log'),
  token: z.string(),
  profile: z.string().default(DEFAULT_PROFILE),
});

const serveSchema = z.strictObject({
  tokens: z.array(tokenSchema).default([]),
  allowed_hosts: z.array(z.string()).default([]),
  allowed_origins: z.array(z.string()).default([]),
  max_body_bytes: z.int().positive().default(1_000_000),
  audit_log: z.string().optional(),
  layers: z.array(z.string()).default([]),
});
export type ServeSettings = z.infer<typeof serveSchema>;

/** The keys of discover.yaml that concern `discover serve`. */
export const serveSections = {
  profiles: z.record(z.string(), profileSchema.prefault({})).default({}),
  serve: serveSchema.prefault({}),
};
