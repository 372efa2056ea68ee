import { z } from 'zod';
import { assertCondition } from '../../database/guard/condition.js';
import { UNRESTRICTED } from '../../database/policy/policy.js';
import { evidenceSchema } from '../../domain/evidence.js';
import { guarded } from '../answers.js';
import { reachTable, tableArguments } from '../arguments.js';
import { defineTool } from '../tool.js';

export const countRows = defineTool({
  name: 'count_rows',
  description: "Counts a table's rows that meet a SQL condition. Calls made together share one scan of the table.",
  input: tableArguments.extend({ where: z.string().describe('What would follow WHERE') }),
  output: evidenceSchema,
  needs: ['rows', 'free-sql'],
  async run(args, session) {
    const { database, access, table } = await reachTable(session, args);
    if (session.policy === UNRESTRICTED) return database.counter.count(table, args.where);

    const { dialect, engine } = database.connection;
    assertCondition(args.where, engine.lexicon);
    const sql = dialect.select({ select: [dialect.count()], from: dialect.table(table), where: args.where });
    const { touchesMasked } = await access.vet(sql, 'rows');
    const evidence = await guarded(database.counter.count(access.wholeOf(table), args.where), touchesMasked, sql);
    // A statement that reads a sample may list every column of the table.
    return access.namesHidden(evidence.sql) ? { ...evidence, sql } : evidence;
  },
});
