import { z } from 'zod';

export const newEntrySchema = z.object({
  kind: z.string().min(1).describe("An agent's entries have the kind <agent>_discovery"),
  key: z.string().min(1),
  document: z.unknown().describe('Any JSON value'),
  summary: z.string().optional().describe('The text that searches match; by default, the text in the document'),
  tags: z.array(z.string()).optional(),
  links: z.array(z.string()).optional().describe('Related entries or tables'),
});
export type NewEntry = z.infer<typeof newEntrySchema>;

const authorSchema = z.object({
  agent: z.string(),
  round: z.number(),
  measured: z.boolean().describe('Written by our own code, not by a model or a client'),
});
export type Author = z.infer<typeof authorSchema>;

export const entrySchema = newEntrySchema.required().extend(authorSchema.shape);
export type Entry = z.infer<typeof entrySchema>;

export function entryKind(agent: string): string {
  return `${agent}_discovery`;
}
