import { z } from 'zod';
import { type Plan, planSchema } from '../../domain/workload.js';
import { guarded } from '../answers.js';
import { columnIn, connectionArguments, reach, tableIn } from '../arguments.js';
import { isProbe } from '../session.js';
import { defineTool } from '../tool.js';

const WITHHELD = 'The full plan is left out, because it could quote what the access policy withholds.';

export const explainSql = defineTool({
  name: 'explain_sql',
  description:
    'The estimated plan of a SELECT statement, which is not run. It can also try an index that does not exist.',
  input: connectionArguments.extend({
    sql: z.string().describe('The query alone, without the word EXPLAIN'),
    with_index: z.object({ schema: z.string().optional(), table: z.string(), columns: z.array(z.string()) }).optional(),
  }),
  output: z.object({ plan: planSchema, plan_with_index: planSchema.optional() }),
  needs: ['free-sql'],
  async run({ sql: given, with_index, ...args }, session) {
    const { database, access } = await reach(session, args);
    const sql = database.connection.plain(given);
    const touchesMasked = !isProbe(session) && (await access.vet(sql, 'plan')).touchesMasked;
    // MySQL reads a row that a key singles out while it plans, and prints its values in the conditions.
    const shown = (plan: Plan): Plan => ({
      ...plan,
      text: touchesMasked || access.namesHidden(plan.text) ? WITHHELD : plan.text,
      summary: access.namesHidden(plan.summary) ? WITHHELD : plan.summary,
    });

    const plan = shown(await guarded(database.connection.explain(sql), touchesMasked, sql));
    if (!with_index) return { plan };
    const table = tableIn(access.structure, with_index);
    const columns = with_index.columns.map((name) => columnIn(table, name).name);
    const tried = await guarded(database.connection.explainWithIndex(sql, table, columns), touchesMasked, sql);
    return { plan, plan_with_index: tried && shown(tried) };
  },
});
