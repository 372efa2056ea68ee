import { z } from 'zod';
import { connectionArguments, sourceOf } from '../arguments.js';
import { defineTool } from '../tool.js';
import { queryResultSchema } from './query-result.js';

export const runSqlReadonly = defineTool({
  name: 'run_sql_readonly',
  description: "Runs one SELECT statement in the engine's own dialect.",
  input: connectionArguments.extend({
    sql: z.string(),
    max_rows: z.int().positive().default(200),
    timeout_sec: z.number().positive().optional(),
  }),
  output: queryResultSchema,
  run(args, session, signal) {
    const timeoutMs = args.timeout_sec && args.timeout_sec * 1000;
    return sourceOf(session, args).database.connection.query(args.sql, { maxRows: args.max_rows, timeoutMs, signal });
  },
});
