import { z } from 'zod';
import { sourceOf, tableArguments, tableOf } from '../arguments.js';
import { defineTool } from '../tool.js';
import { queryResultSchema } from './query-result.js';

export const sampleRows = defineTool({
  name: 'sample_rows',
  description: 'Rows spread over a table, the same ones each time. Long cells are cut.',
  input: tableArguments.extend({ limit: z.int().positive().default(20) }),
  output: queryResultSchema,
  async run(args, session) {
    const source = sourceOf(session, args);
    const sample = await source.database.sampler.sample(await tableOf(source, args));
    if (sample.rows.length <= args.limit) return sample;
    return { columns: sample.columns, rows: sample.rows.slice(0, args.limit), truncated: true };
  },
});
