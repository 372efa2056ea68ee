import { z } from 'zod';
import { planSchema } from '../../domain/workload.js';
import { connectionArguments, sourceOf, tableOf } from '../arguments.js';
import { defineTool } from '../tool.js';

export const explainSql = defineTool({
  name: 'explain_sql',
  description:
    'The estimated plan of a SELECT statement, which is not run. It can also try an index that does not exist.',
  input: connectionArguments.extend({
    sql: z.string(),
    with_index: z.object({ schema: z.string().optional(), table: z.string(), columns: z.array(z.string()) }).optional(),
  }),
  output: z.object({ plan: planSchema, plan_with_index: planSchema.optional() }),
  async run(args, session) {
    const source = sourceOf(session, args);
    const { connection } = source.database;
    const plan = await connection.explain(args.sql);
    if (!args.with_index) return { plan };
    const table = await tableOf(source, args.with_index);
    return { plan, plan_with_index: await connection.explainWithIndex(args.sql, table, args.with_index.columns) };
  },
});
