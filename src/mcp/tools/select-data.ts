import { z } from 'zod';
import { admitTests, NARROWING, together } from '../../database/policy/masked-tests.js';
import { rowsSchema, timeoutOf } from '../answers.js';
import { columnIn, tableArguments } from '../arguments.js';
import { Bindings, MAX_FILTERS, testSchema, testsOf } from '../filters.js';
import { fetchPage } from '../paging.js';
import { readTable } from '../table-reading.js';
import { defineTool } from '../tool.js';

export const selectData = defineTool({
  name: 'select_data',
  description:
    'Reads rows of one table or view with no SQL: choose columns, filters, order and a page. Masked cells read [masked].',
  // A misspelt argument that was ignored would return the wrong rows.
  input: z.strictObject({
    ...tableArguments.shape,
    columns: z.array(z.string()).min(1).optional().describe('By default, all'),
    filters: z
      .array(testSchema.extend({ column: z.string() }))
      .max(MAX_FILTERS)
      .default([])
      .describe('All must hold'),
    order_by: z
      .array(z.strictObject({ column: z.string(), direction: z.enum(['asc', 'desc']).default('asc') }))
      .default([])
      .describe('By default, the primary key'),
    limit: z.int().positive().default(50),
    offset: z.int().min(0).default(0),
  }),
  output: rowsSchema,
  needs: ['rows'],
  async run(args, session, { signal }) {
    const { source, database, table, whole, masked, scrub } = await readTable(session, args);
    const { dialect } = database.connection;
    const named = (name: string) => columnIn(table, name);
    const isMasked = ({ column }: { column: string }): boolean => masked.has(named(column).name);
    const tests = [
      ...args.filters.filter(isMasked).map(testsOf),
      ...args.order_by.filter(isMasked).map(() => NARROWING),
    ];
    admitTests(session.policy, together(tests), 'rows');

    const columns = args.columns?.map(named) ?? table.columns.filter((column) => !column.unreadable);
    const bindings = new Bindings(dialect);
    const conditions = args.filters.map(({ column, ...test }) =>
      bindings.condition(dialect.comparable(named(column)), dialect.text(named(column)), test, named(column)),
    );
    const directions = new Map(args.order_by.map(({ column, direction }) => [named(column), direction]));
    // The key breaks ties, so that pages neither overlap nor leave rows out.
    const key = (table.primaryKey ?? []).filter((name) => session.policy.maskedFilters !== false || !masked.has(name));
    const order = [...new Set([...directions.keys(), ...key.map(named)])];
    const query = {
      select: columns.map((column) => dialect.column(column)),
      from: dialect.from(whole),
      where: conditions.join(' AND '),
      orderBy: order.map(
        (column) => `${dialect.comparable(column)} ${directions.get(column) === 'desc' ? 'DESC' : 'ASC'}`,
      ),
    };
    const position = {
      connection: source.name,
      sql: (rows: number) => dialect.select({ ...query, limit: rows, offset: args.offset }),
      params: bindings.params,
      masked: columns.flatMap(({ name }, at) => (masked.has(name) ? [at] : [])),
      scrub,
      pageRows: args.limit,
      timeoutMs: timeoutOf(session.policy),
    };
    return fetchPage(position, session, signal);
  },
});
