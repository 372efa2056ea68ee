import { z } from 'zod';

export const modelSettingsSchema = z.strictObject({
  name: z.string().optional().describe('No model is called unless this or --model names one'),
  provider: z.enum(['anthropic', 'openai']).default('anthropic'),
  base_url: z.url().optional(),
  max_tokens: z.int().positive().default(500_000),
});
export type ModelSettings = z.infer<typeof modelSettingsSchema>;

/** The keys of discover.yaml that concern models. */
export const modelSections = {
  model: modelSettingsSchema.prefault({}),
  agents: z.array(z.string()).default([]).describe('The briefs of further agents'),
  context: z.string().optional().describe('What the business does, for a model to read'),
};
