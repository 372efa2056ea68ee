import { messageOf, QueryError } from '../../../domain/errors.js';
import type { Cell, QueryResult } from '../../../domain/value.js';
import type { Statement } from '../../driver.js';
import { RowCollector } from '../common/cells.js';
import { cancellable, notAQuery, stopped, timedOut } from '../common/failures.js';
import type { Session } from '../common/pool.js';
import { cellReader } from './cells.js';
import type { Library, NativeConnection, NativeResult } from './library.js';

/** An interrupt that comes between two steps of a statement is lost, so it is repeated. */
const INTERRUPT_MS = 20;

/** EXPLAIN ANALYZE would run its statement. */
export const EXPLAIN = 'EXPLAIN (FORMAT json) ';

/** DuckDB goes on to quote the statement, a line of a file, and names that an access policy may hide. */
function failureOf(error: unknown): QueryError {
  if (error instanceof QueryError) return error;
  const [line = ''] = messageOf(error).split('\n');
  if (/multiple statements/i.test(line)) return notAQuery();
  if (line.startsWith('Permission Error')) {
    return new QueryError('refused', 'Only the tables can be read, and no other file. list_tables shows them.');
  }
  if (!line.startsWith('Out of Memory')) return new QueryError('failed', line);
  return new QueryError('overloaded', 'DuckDB ran out of memory. Raise limits.memory_mb.');
}

/** The library takes any whole number for one of 32 bits. */
function parameterOf(value: Cell): Cell | bigint {
  return Number.isSafeInteger(value) ? BigInt(value as number) : value;
}

/** One connection to a DuckDB in this process. */
export class DuckSession implements Session {
  usable = true;
  private running?: Promise<unknown>;
  private cancel?: (reason: QueryError) => void;

  constructor(
    private readonly library: Library,
    private readonly connection: NativeConnection,
  ) {}

  /** For our own statements, which set the database up. */
  async execute(sql: string, signal?: AbortSignal): Promise<void> {
    await this.watched(() => this.connection.run(sql), signal);
  }

  query(statement: Omit<Statement, 'timeoutMs'> & { timeoutMs?: number }): Promise<QueryResult> {
    const { sql, params, signal, timeoutMs } = statement;
    const work = async (): Promise<QueryResult> => {
      const prepared = await this.connection.prepare(sql);
      try {
        const kind = this.library.StatementType[prepared.statementType];
        if (kind !== 'SELECT' && !(kind === 'EXPLAIN' && sql.startsWith(EXPLAIN))) throw notAQuery();
        if (params?.length) prepared.bind(params.map(parameterOf));
        return await this.fetch(await prepared.stream(), statement);
      } finally {
        prepared.destroySync();
      }
    };
    return this.watched(work, signal, timeoutMs);
  }

  async close(): Promise<void> {
    this.usable = false;
    this.cancel?.(stopped());
    await Promise.allSettled([this.running]);
    this.connection.closeSync();
  }

  private async fetch(result: NativeResult, caps: Pick<Statement, 'maxRows' | 'maxBytes'>): Promise<QueryResult> {
    try {
      const columns = result.columnNames();
      const readers = columns.map((_, at) => cellReader(this.library, result.columnTypeId(at)));
      const cellsOf = (row: unknown[]): Cell[] => readers.map((read, at) => (row[at] === null ? null : read(row[at])));
      const collector = new RowCollector(caps);
      let chunk = await result.fetchChunk();
      while (chunk?.rowCount && chunk.getRows().every((row) => collector.add(cellsOf(row)))) {
        chunk = await result.fetchChunk();
      }
      return collector.result(columns);
    } finally {
      result.closeSync();
    }
  }

  private async watched<T>(work: () => Promise<T>, signal?: AbortSignal, timeoutMs?: number): Promise<T> {
    let reason: QueryError | undefined;
    let repeating: NodeJS.Timeout | undefined;
    const cancel = (why: QueryError): void => {
      reason ??= why;
      this.connection.interrupt();
      repeating ??= setInterval(() => this.connection.interrupt(), INTERRUPT_MS);
    };
    this.cancel = cancel;
    const timer = timeoutMs === undefined ? undefined : setTimeout(() => cancel(timedOut(timeoutMs)), timeoutMs);
    try {
      const running = cancellable(signal, () => cancel(stopped()), work);
      this.running = running;
      const result = await running;
      // A stream that is interrupted may just end, and would pass for a whole answer.
      if (reason) throw reason;
      return result;
    } catch (error) {
      // A failure aborts the read-only transaction that the session lives in.
      this.usable = false;
      throw reason ?? failureOf(error);
    } finally {
      clearTimeout(timer);
      clearInterval(repeating);
      this.cancel = undefined;
    }
  }
}
