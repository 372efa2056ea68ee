import { z } from 'zod';
import { rowsSchema, timeoutOf } from '../answers.js';
import { connectionArguments, reach } from '../arguments.js';
import { fetchPage } from '../paging.js';
import { defineTool } from '../tool.js';

export const runSqlReadonly = defineTool({
  name: 'run_sql_readonly',
  description:
    "Runs one SELECT statement in the engine's own dialect. Aggregate in SQL: rows are capped and long cells are cut. " +
    'Masked columns can be counted and tested for NULL, but not selected, so name your columns in place of *.',
  input: connectionArguments.extend({
    sql: z.string(),
    max_rows: z.int().positive().default(200),
    timeout_sec: z.number().positive().optional(),
  }),
  output: rowsSchema,
  needs: ['rows', 'free-sql'],
  async run({ sql: given, max_rows, timeout_sec, connection }, session, { signal }) {
    const { source, database, access } = await reach(session, { connection });
    const sql = database.connection.plain(given);
    const { touchesMasked: scrub } = await access.vet(sql, 'rows');
    const timeoutMs = timeoutOf(session.policy, timeout_sec);
    return fetchPage({ connection: source.name, sql, scrub, pageRows: max_rows, timeoutMs }, session, signal);
  },
});
