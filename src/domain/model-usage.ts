import { z } from 'zod';

const tokensSchema = z.object({
  inputTokens: z.number().describe('All that was sent, the cached part included'),
  cachedTokens: z.number().describe("The part of the input that came from the provider's cache"),
  outputTokens: z.number(),
});
export type Tokens = z.infer<typeof tokensSchema>;

/** What counts against the budget. */
export function totalTokens(spendings: readonly Tokens[]): number {
  return spendings.reduce((sum, { inputTokens, outputTokens }) => sum + inputTokens + outputTokens, 0);
}

export const modelUsageSchema = z.object({
  model: z.string(),
  provider: z.string(),
  budget: z.number(),
  agents: z.array(z.object({ agent: z.string(), requests: z.number(), ...tokensSchema.shape })),
  gaps: z.array(z.string()).optional().describe('What the model did not get to, and why'),
});
export type ModelUsage = z.infer<typeof modelUsageSchema>;
