import { z } from 'zod';
import { evidenceSchema } from '../../domain/evidence.js';
import { sourceOf, tableArguments, tableOf } from '../arguments.js';
import { defineTool } from '../tool.js';

export const countRows = defineTool({
  name: 'count_rows',
  description: "Counts a table's rows that meet a SQL condition. Calls made together share one scan of the table.",
  input: tableArguments.extend({ where: z.string() }),
  output: evidenceSchema,
  async run(args, session) {
    const source = sourceOf(session, args);
    return source.database.counter.count(await tableOf(source, args), args.where);
  },
});
