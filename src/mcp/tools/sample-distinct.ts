import { z } from 'zod';
import { QueryError } from '../../domain/errors.js';
import { cellSchema, toCount } from '../../domain/value.js';
import { timeoutOf } from '../answers.js';
import { columnArguments, columnIn } from '../arguments.js';
import { fetchPage } from '../paging.js';
import { readTable } from '../table-reading.js';
import { defineTool } from '../tool.js';

export const sampleDistinct = defineTool({
  name: 'sample_distinct',
  description:
    "A column's distinct values with their row counts, commonest first. Use it before you filter on a value.",
  input: columnArguments.extend({ limit: z.int().positive().default(50) }),
  output: z.object({
    values: z.array(z.object({ value: cellSchema, count: z.number() })),
    truncated: z.boolean().describe('There are more distinct values'),
    sampled: z.boolean().describe('The table is too big to scan, so the counts are those of a sample'),
  }),
  needs: ['rows'],
  async run(args, session, { signal }) {
    const { source, database, table, whole, masked, scrub } = await readTable(session, args);
    const column = columnIn(table, args.column);
    if (masked.has(column.name)) {
      throw new QueryError('refused', `${column.name} is masked. column_profile counts its nulls and distinct values.`);
    }
    const { dialect } = database.connection;
    const share = await database.profiler.scanShare(whole);
    const value = dialect.comparable(column);
    const sql = dialect.select({
      select: [value, dialect.count()],
      from: dialect.from(whole, { share }),
      groupBy: [value],
      orderBy: [`${dialect.count()} DESC`, value],
      limit: args.limit + 1,
    });
    const position = {
      connection: source.name,
      sql,
      scrub,
      pageRows: args.limit,
      timeoutMs: timeoutOf(session.policy),
    };
    const { rows, truncated } = await fetchPage(position, { ...session, cursors: undefined }, signal);
    const values = rows.map(([cell = null, count]) => ({ value: cell, count: toCount(count) }));
    return { values, truncated, sampled: share !== undefined };
  },
});
