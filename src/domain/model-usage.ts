import { z } from 'zod';

export const modelUsageSchema = z.object({
  model: z.string(),
  provider: z.string(),
  budget: z.number(),
  agents: z.array(
    z.object({
      agent: z.string(),
      requests: z.number(),
      inputTokens: z.number(),
      cachedTokens: z.number(),
      outputTokens: z.number(),
    }),
  ),
});
export type ModelUsage = z.infer<typeof modelUsageSchema>;
