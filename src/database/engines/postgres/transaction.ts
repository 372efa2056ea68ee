import type { Connection, FieldDef, Submittable } from 'pg';
import type { Statement } from '../../driver.js';
import type { RowSink } from '../common/server-driver.js';
import { OUR_MARK } from '../common/statements.js';
import { toCell } from './cells.js';

/** Set for each transaction, never for the session, which PgBouncer would hand on to someone else. */
const SETTINGS = {
  DateStyle: 'ISO, YMD',
  IntervalStyle: 'postgres',
  TimeZone: 'UTC',
  bytea_output: 'hex',
  extra_float_digits: '1',
  standard_conforming_strings: 'on',
  // Compiling a long select list takes longer than running it.
  jit: 'off',
  // Otherwise a scan may start in mid-table, and a LIMIT gives other rows each time.
  synchronize_seqscans: 'off',
  // Keeps the hash of a million keys in memory.
  work_mem: '32MB',
};

/**
 * A SQL_ASCII database holds bytes of any encoding, and one that is not UTF-8 would fail the whole statement. Taken as
 * they are, such bytes become replacement characters.
 */
const RAW_BYTES = `CASE current_setting('server_encoding') WHEN 'SQL_ASCII' THEN set_config('client_encoding', 'SQL_ASCII', true) END`;

const SAVEPOINT = 'statement';

/**
 * One statement in a read-only transaction of its own, sent in a single round trip. The extended protocol takes one
 * statement to a message, so a second one cannot ride along.
 */
export class Transaction implements Submittable {
  readonly done: Promise<void>;
  /** What has to be run after a failure, since the server then skips the rest of what we sent. */
  readonly recovery: string;
  private readonly opening: string[];
  private completed = 0;
  private typeIds: number[] = [];
  private resolve = (): void => undefined;
  private reject = (_error: unknown): void => undefined;

  constructor(
    private readonly statement: Statement,
    lockMs: number,
    private readonly sink: RowSink,
  ) {
    const limits = { statement_timeout: Math.max(1, Math.ceil(statement.timeoutMs)), lock_timeout: Math.ceil(lockMs) };
    const calls = Object.entries({ ...SETTINGS, ...limits }).map(
      ([name, value]) => `set_config('${name}', '${value}', true)`,
    );
    const { around } = statement;
    this.opening = ['BEGIN READ ONLY', `SELECT ${calls.join(', ')}, ${RAW_BYTES}`];
    if (around) this.opening.push(`SAVEPOINT ${SAVEPOINT}`, ...around.before);
    this.recovery = around ? [`ROLLBACK TO ${SAVEPOINT}`, ...around.after, 'ROLLBACK'].join('; ') : 'ROLLBACK';
    this.done = new Promise((resolve, reject) => {
      this.resolve = resolve;
      this.reject = reject;
    });
  }

  submit(connection: Connection): void {
    const { sql, params = [], around } = this.statement;
    const send = (text: string, values?: (string | null)[]): void => {
      connection.parse({ name: '', text, types: [] }, true);
      connection.bind({ values }, true);
      if (values) connection.describe({ type: 'P' }, true);
      connection.execute({}, true);
    };
    connection.stream.cork();
    for (const text of this.opening) send(text);
    send(
      `${sql}\n${OUR_MARK}`,
      params.map((value) => (value === null ? null : String(value))),
    );
    for (const text of [...(around?.after ?? []), 'ROLLBACK']) send(text);
    connection.sync();
    connection.stream.uncork();
  }

  // The client calls the methods below as the server's messages arrive.

  handleRowDescription({ fields }: { fields: FieldDef[] }): void {
    this.sink.columns = fields.map(({ name }) => name);
    this.typeIds = fields.map(({ dataTypeID }) => dataTypeID);
  }

  handleDataRow({ fields }: { fields: (string | null)[] }): void {
    if (this.completed !== this.opening.length) return;
    this.sink.add(fields.map((text, at) => toCell(text, this.typeIds[at] ?? 0)));
  }

  handleCommandComplete(): void {
    this.completed++;
  }

  handleError(error: unknown): void {
    this.reject(error);
  }

  handleReadyForQuery(): void {
    this.resolve();
  }
}
