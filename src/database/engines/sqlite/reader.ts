// The child process that reads a SQLite file. A running statement cannot be interrupted, but a process can be killed.
import { Worker } from 'node:worker_threads';
import Database from 'better-sqlite3';
import { messageOf, QueryError } from '../../../domain/errors.js';
import type { Cell, QueryResult } from '../../../domain/value.js';
import { binaryCell, floatCell, RowCollector } from '../common/cells.js';
import { notAQuery } from '../common/failures.js';
import { openReadOnly } from './open.js';
import type { Reply, Request } from './protocol.js';
import { tokenize } from './schema-text.js';

type Stored = string | number | bigint | Buffer | null;

/** A busy reader hears nothing from its parent, so a second thread looks this often whether the parent still lives. */
const WATCH_MS = 250;

const WATCHDOG = `const parent = require('node:worker_threads').workerData;
setInterval(() => {
  try { if (process.ppid === parent) return process.kill(parent, 0); } catch {}
  process.kill(process.pid, 'SIGKILL');
}, ${WATCH_MS});`;

function toCell(value: Stored): Cell {
  if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  if (typeof value === 'number') return floatCell(value);
  return Buffer.isBuffer(value) ? binaryCell(value) : value;
}

/** A whole number bound as a float would not equal the same digits in a text column. */
function toStored(cell: Cell): Stored {
  return typeof cell === 'boolean' || (typeof cell === 'number' && Number.isSafeInteger(cell)) ? BigInt(cell) : cell;
}

/** A PRAGMA takes effect as it is prepared, so it has to be turned away before that. */
function startsAsQuery(sql: string): boolean {
  for (const { text } of tokenize(sql)) {
    if (!/^(explain|query|plan)$/i.test(text)) return /^(select|with|values)$/i.test(text);
  }
  return false;
}

function run(database: Database.Database, request: Request): QueryResult {
  if (!startsAsQuery(request.sql)) throw notAQuery();
  const statement = database.prepare<Stored[], Stored[]>(request.sql);
  if (!statement.reader || !statement.readonly) throw notAQuery();
  const collector = new RowCollector(request);
  for (const row of statement.raw().iterate(...(request.params ?? []).map(toStored))) {
    if (!collector.add(row.map(toCell))) break;
  }
  return collector.result(statement.columns().map(({ name }) => name));
}

function failureOf(error: unknown): Reply {
  if (error instanceof QueryError) return { failure: error.failure, message: error.message };
  const locked = error instanceof Database.SqliteError && error.code.startsWith('SQLITE_BUSY');
  return { failure: locked ? 'timeout' : 'failed', message: messageOf(error) };
}

let database: Database.Database | undefined;

process.on('message', (message: Request & { path: string; lockMs: number }) => {
  try {
    database ??= openReadOnly(message.path, message.lockMs);
    process.send?.({ result: run(database, message) } satisfies Reply);
  } catch (error) {
    process.send?.(failureOf(error));
  }
});

// Ctrl-C reaches the whole process group, and it is for the parent to say what happens then.
process.on('SIGINT', () => undefined);
new Worker(WATCHDOG, { eval: true, workerData: process.ppid }).unref();
