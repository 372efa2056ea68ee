import { z } from 'zod';
import { tableRefSchema } from './place.js';

const dimensions = z.array(z.object({ name: z.string(), score: z.number() }));

/** Scores from 0 to 100, overall, by dimension and by table. */
export const qualitySchema = z.object({
  score: z.number(),
  dimensions,
  tables: z.array(tableRefSchema.extend({ score: z.number(), dimensions })),
});
export type Quality = z.infer<typeof qualitySchema>;
