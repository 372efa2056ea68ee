import type { ConnectionPool, Request, Transaction } from 'mssql';
import type { Statement } from '../../driver.js';
import { timedOut } from '../common/failures.js';
import type { RowSink, ServerSession } from '../common/server-driver.js';
import { OUR_MARK } from '../common/statements.js';
import { toCell } from './cells.js';
import { toQueryError } from './failures.js';

interface ColumnHead {
  name: string;
  type?: { declaration?: string };
}

/** One connection. SQL Server has no read-only transaction, so each statement runs in one that is rolled back. */
export class MssqlSession implements ServerSession {
  usable = true;
  private running?: Request;

  constructor(
    private readonly pool: ConnectionPool,
    private readonly lockMs: number,
  ) {
    pool.on('error', () => {
      this.usable = false;
    });
  }

  async run(statement: Statement, sink: RowSink): Promise<void> {
    const transaction = this.pool.transaction();
    try {
      await transaction.begin();
      try {
        await this.runIn(transaction, statement, sink);
      } finally {
        await this.rollBack(transaction);
      }
    } catch (error) {
      const failure = toQueryError(error);
      // After a failure between them, the statements of `around` may have left an option switched on.
      if (failure.failure === 'disconnected' || statement.around) this.usable = false;
      throw failure;
    }
  }

  /** Sends an attention signal on the same connection, which has the server stop the statement. */
  async cancel(): Promise<void> {
    this.running?.cancel();
  }

  async close(): Promise<void> {
    this.usable = false;
    await this.cancel();
    await this.pool.close();
  }

  private async runIn(transaction: Transaction, statement: Statement, sink: RowSink): Promise<void> {
    const { before = [], after = [] } = statement.around ?? {};
    const gentle = `SET LOCK_TIMEOUT ${Math.ceil(this.lockMs)}; SET DEADLOCK_PRIORITY LOW`;
    for (const sql of [gentle, ...before]) await transaction.request().batch(sql);
    await this.stream(transaction.request(), statement, sink);
    for (const sql of after) await transaction.request().batch(sql);
  }

  /** The server has no time limit of its own for a statement: every client keeps it by cancelling. */
  private async stream(request: Request, { sql, params = [], timeoutMs }: Statement, sink: RowSink): Promise<void> {
    const errors: unknown[] = [];
    let types: string[] = [];
    request.stream = true;
    request.arrayRowMode = true;
    request.on('error', (error) => errors.push(error));
    request.on('recordset', (columns: ColumnHead[]) => {
      sink.columns = columns.map((column) => column.name);
      types = columns.map((column) => column.type?.declaration ?? '');
    });
    // The library hands over the one cell of FOR XML and FOR JSON as an object.
    request.on('row', (row: unknown[]) =>
      sink.add(Object.values(row).map((value, at) => toCell(value, types[at] ?? ''))),
    );
    for (const [at, value] of params.entries()) request.input(`p${at + 1}`, value);

    const timer = setTimeout(() => {
      errors.unshift(timedOut(timeoutMs));
      request.cancel();
    }, timeoutMs);
    this.running = request;
    try {
      const marked = `${OUR_MARK} ${sql}`;
      await (params.length > 0 ? request.query(marked) : request.batch(marked));
    } finally {
      clearTimeout(timer);
      this.running = undefined;
    }
    if (errors.length > 0) throw errors[0];
  }

  /** If that fails, or the server has rolled back already, the connection is closed, which leaves nothing open. */
  private async rollBack(transaction: Transaction): Promise<void> {
    await transaction.rollback().catch(() => {
      this.usable = false;
    });
  }
}
