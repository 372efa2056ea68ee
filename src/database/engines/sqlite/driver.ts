import { type ChildProcess, fork } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { messageOf, QueryError, StartError } from '../../../domain/errors.js';
import { packageFile } from '../../../domain/package-file.js';
import type { QueryResult } from '../../../domain/value.js';
import type { Driver, Statement } from '../../driver.js';
import type { ConnectOptions } from '../../engine.js';
import { cancellable, stopped, timedOut } from '../common/failures.js';
import { Pool, type Session } from '../common/pool.js';
import { databaseFile } from './address.js';
import type { Reply } from './protocol.js';

/** About what a new process costs. On a small file no statement waits this long, and one reader does it all. */
const PATIENCE_MS = 150;

/** Time to start a process and parse the schema, even on a busy machine. */
const OPEN_MS = 30_000;

/** One reader process. */
class Reader implements Session {
  usable = true;
  private readonly child: ChildProcess;
  private readonly ended: Promise<void>;
  private settle?: (reply: Reply) => void;

  constructor(
    private readonly path: string,
    private readonly options: ConnectOptions,
  ) {
    this.child = fork(packageFile('dist/database/engines/sqlite/reader.js'), [], {
      env: { SQLITE_USE_URI: '1', TMPDIR: options.env.TMPDIR },
      execArgv: [],
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    });
    this.child.on('message', (reply: Reply) => this.settle?.(reply));
    this.ended = new Promise((resolve) => {
      const end = (cause: unknown): void => {
        this.usable = false;
        this.settle?.({ failure: 'disconnected', message: `The SQLite reader process ended (${messageOf(cause)}).` });
        resolve();
      };
      this.child.on('error', end).on('exit', (code, signal) => end(signal ?? `exit code ${code}`));
    });
  }

  async query({ sql, params, maxRows, maxBytes, timeoutMs, signal }: Statement): Promise<QueryResult> {
    const timer = setTimeout(() => this.kill(timedOut(timeoutMs)), timeoutMs);
    const lockMs = Math.ceil(this.options.limits.lock_seconds * 1000);
    const ask = (): Promise<Reply> =>
      new Promise((resolve) => {
        this.settle = resolve;
        this.child.send({ path: this.path, lockMs, sql, params, maxRows, maxBytes });
      });
    const reply = await cancellable(signal, () => this.kill(stopped()), ask).finally(() => clearTimeout(timer));
    if ('failure' in reply) throw new QueryError(reply.failure, reply.message);
    return reply.result;
  }

  close(): Promise<void> {
    this.kill(stopped());
    return this.ended;
  }

  private kill(reason: QueryError): void {
    this.usable = false;
    this.settle?.(reason);
    this.child.kill('SIGKILL');
  }
}

export async function connect(address: string, options: ConnectOptions): Promise<Driver> {
  const path = databaseFile(address, options.env);
  const open = async (): Promise<Reader> => new Reader(path, options);
  // A reader keeps a core busy, so further ones would only take memory. With two, one slow statement holds up no other.
  const size = Math.min(options.limits.concurrency, Math.max(2, availableParallelism()));
  const pool = new Pool({ size, patienceMs: PATIENCE_MS, open });
  const driver: Driver = {
    identity: `sqlite:${path}`,
    query: (statement) => pool.use(statement.signal, (reader) => reader.query(statement)),
    close: () => pool.close(),
  };
  try {
    await driver.query({ sql: 'SELECT 1', maxRows: 1, timeoutMs: OPEN_MS + options.limits.lock_seconds * 1000 });
    return driver;
  } catch (error) {
    await driver.close();
    throw new StartError(openFailure(path, messageOf(error)));
  }
}

function openFailure(path: string, message: string): string {
  if (/not a database/.test(message))
    return `${path} is not a SQLite database, or it is encrypted. If it is a table as text, end its name in .csv.`;
  if (/locked/.test(message)) return `${path} is locked by another program. Try again, or raise limits.lock_seconds.`;
  if (/malformed/.test(message)) return `${path} is damaged (${message}). Try a copy made with sqlite3's .recover.`;
  if (/reader process/.test(message)) return `${message} Run "npm rebuild better-sqlite3" and try again.`;
  return `Cannot read ${path} (${message}). Check its permissions, or copy it with its -wal file to a folder of yours.`;
}
