import { z } from 'zod';
import { valuesModeSchema } from '../domain/value.js';

const globs = z.array(z.string()).default([]);

/** What one kind of client of `discover serve` may see and do. */
export const profileSchema = z.strictObject({
  connections: z.array(z.string()).optional().describe('By default, all that are served'),
  schemas: globs,
  include: globs,
  exclude: globs,
  hide_columns: globs,
  mask_columns: globs,
  values: z.enum([...valuesModeSchema.options, 'schema-only']).default('masked'),
  masked_filters: z.union([z.boolean(), z.literal('limited')]).default('limited'),
  free_sql: z.boolean().default(true),
  tools: z.array(z.string()).default(['*']),
  exclude_tools: globs,
  limits: z
    .strictObject({
      rows: z.int().positive().default(1000),
      // About the 25,000 tokens at which coding assistants start to refuse a tool's answer.
      bytes: z.int().positive().default(100_000),
      cell_characters: z.int().positive().default(2000),
      seconds: z.number().positive().default(30),
      calls_per_minute: z.int().positive().default(1200),
      // More than a person at work asks for, and about what it takes to spell out one or two e-mail addresses.
      masked_tests_per_hour: z.int().positive().default(300),
    })
    .prefault({}),
});
export type Profile = z.infer<typeof profileSchema>;
