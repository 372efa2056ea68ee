import PQueue from 'p-queue';
import { z } from 'zod';
import { admitTests, NARROWING } from '../../database/policy/masked-tests.js';
import { masksAnything, withholdsAnything } from '../../database/policy/policy.js';
import { tableMatcher } from '../../database/scope.js';
import { holdsValue } from '../../database/value-match.js';
import { QueryError } from '../../domain/errors.js';
import { refOf, tableRefSchema } from '../../domain/place.js';
import type { Table } from '../../domain/structure.js';
import { toCount } from '../../domain/value.js';
import { guarded, timeoutOf } from '../answers.js';
import { connectionArguments, type Reach, reach } from '../arguments.js';
import type { Session } from '../session.js';
import { defineTool } from '../tool.js';

/** Leaves room in the pool for other clients' calls. */
const TABLES_AT_ONCE = 3;

const input = connectionArguments.extend({
  value: z.union([z.string(), z.number()]),
  match: z.enum(['exact', 'partial']).default('exact').describe('Case never counts'),
  schema: z.string().optional().describe('Only this schema'),
  tables: z.array(z.string()).optional().describe('Only these tables, by name or glob'),
});

const output = z.object({
  matches: z.array(tableRefSchema.extend({ column: z.string(), rows: z.number() })),
  searched: z.object({ tables: z.number(), columns: z.number() }),
  skipped: z.array(tableRefSchema.extend({ reason: z.string() })).describe('The value may be in these too'),
});
export type Found = z.infer<typeof output>;

interface Search {
  value: string;
  partial: boolean;
  signal: AbortSignal;
}

async function searchTable(
  table: Table,
  search: Search,
  { database, access }: Reach,
  { policy }: Session,
): Promise<Found> {
  const { dialect } = database.connection;
  const place = refOf(table);
  const fit = table.columns.flatMap((column) => {
    const condition = column.unreadable ? undefined : holdsValue(dialect, column, search.value, search.partial);
    return condition ? [{ column: column.name, condition }] : [];
  });
  const closed = policy.maskedFilters === false && fit.length > 0 ? await access.masked(table) : new Set();
  const open = fit.filter(({ column }) => !closed.has(column));
  const matches: Found['matches'] = [];
  for (let first = 0; first < open.length; first += dialect.capabilities.maxSelectItems) {
    const batch = open.slice(first, first + dialect.capabilities.maxSelectItems);
    const select = batch.map(({ condition }, at) => `${dialect.countIf(condition)} AS n${at}`);
    const sql = dialect.select({ select, from: dialect.from(access.wholeOf(table)) });
    const counting = database.connection.query(sql, { signal: search.signal, timeoutMs: timeoutOf(policy) });
    const [counts] = (await guarded(counting, withholdsAnything(policy), sql)).rows;
    matches.push(...batch.map(({ column }, at) => ({ ...place, column, rows: toCount(counts?.[at]) })));
  }
  return {
    matches: matches.filter(({ rows }) => rows > 0),
    searched: { tables: Math.min(open.length, 1), columns: open.length },
    skipped: open.length < fit.length ? [{ ...place, reason: 'Its masked columns cannot be searched here.' }] : [],
  };
}

function skippedTable(table: Table, reason: string): Found {
  return { matches: [], searched: { tables: 0, columns: 0 }, skipped: [{ ...refOf(table), reason }] };
}

export const findValue = defineTool({
  name: 'find_value',
  description:
    'Which tables and columns hold a value, such as an e-mail address or an order number, and in how many rows. ' +
    'It scans every table once, so name the tables if the database is big.',
  input,
  output,
  needs: ['rows'],
  async run(args, session, { signal, progress }) {
    const search = { value: String(args.value), partial: args.match === 'partial', signal };
    if (search.value.trim() === '') throw new Error('The value is empty. Give the text or the number to look for.');
    const reached = await reach(session, args);
    const isNamed = tableMatcher(args.tables?.length ? args.tables : ['*']);
    const tables = reached.access.structure.tables.filter(
      (table) => table.kind !== 'view' && isNamed(table) && (!args.schema || table.schema === args.schema),
    );
    if (tables.length === 0) throw new Error('There is no such table to search. Call list_tables.');
    // Whatever is masked gets one question, unless it is left out of the search.
    const { policy } = session;
    if (policy.maskedFilters !== false && masksAnything(policy)) admitTests(policy, NARROWING, 'totals');

    let done = 0;
    const searchOne = async (table: Table): Promise<Found> => {
      try {
        return table.unreadable
          ? skippedTable(table, table.unreadable)
          : await searchTable(table, search, reached, session);
      } catch (error) {
        if (!(error instanceof QueryError) || error.failure === 'stopped') throw error;
        return skippedTable(table, error.message);
      } finally {
        progress(++done, tables.length, table.name);
      }
    };
    const parts = await new PQueue({ concurrency: TABLES_AT_ONCE }).addAll(
      tables.map((table) => () => searchOne(table)),
    );
    const total = (figure: 'tables' | 'columns'): number => parts.reduce((sum, part) => sum + part.searched[figure], 0);
    return {
      matches: parts.flatMap(({ matches }) => matches),
      searched: { tables: total('tables'), columns: total('columns') },
      skipped: parts.flatMap(({ skipped }) => skipped),
    };
  },
});
