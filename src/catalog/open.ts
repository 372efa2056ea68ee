import { existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { messageOf, StartError } from '../domain/errors.js';
import { packageFile } from '../domain/package-file.js';
import { APPLICATION_ID, assertUsable, damaged, versionOf } from './inspect.js';
import { isOutOfSpace, unwritable } from './store.js';

/** Another run's write takes milliseconds; this only has to outlast a slow disk. */
const BUSY_TIMEOUT_MS = 30_000;

const RETRY_PAUSE_MS = 10;

const IN_MEMORY = ':memory:';

/**
 * These take effect in a new file alone. A table's profile fits in such a page, where it would overflow a smaller one.
 * Packing frees most of a run's pages, and the vacuum hands them back.
 */
const NEW_FILE = ['page_size = 16384', 'auto_vacuum = FULL'];

/** The migrations in order. A catalog's format version is the number of them that it has had. */
function migrations(): string[] {
  const folder = packageFile('catalog');
  return readdirSync(folder)
    .filter((name) => /^\d+-.*\.sql$/.test(name))
    .sort()
    .map((name) => readFileSync(join(folder, name), 'utf8'));
}

function migrate(database: Sqlite.Database, scripts: string[]): void {
  if (versionOf(database) === scripts.length) return;
  const apply = database.transaction(() => {
    // Read again under the write lock: another run may have migrated in the meantime.
    for (const script of scripts.slice(versionOf(database))) database.exec(script);
    database.pragma(`application_id = ${APPLICATION_ID}`);
    database.pragma(`user_version = ${scripts.length}`);
  });
  apply.immediate();
}

function codeOf(error: unknown): string {
  return error instanceof Sqlite.SqliteError ? error.code : '';
}

/** SQLite does not wait for the lock that this takes, and two runs that create one catalog both want it. */
function switchToWal(database: Sqlite.Database): void {
  const giveUpAt = Date.now() + BUSY_TIMEOUT_MS;
  for (;;) {
    try {
      database.pragma('journal_mode = WAL');
      return;
    } catch (error) {
      if (!codeOf(error).startsWith('SQLITE_BUSY') || Date.now() > giveUpAt) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_PAUSE_MS);
    }
  }
}

function inspect(path: string, scripts: string[]): void {
  // On closing, a writable connection would fold a leftover log into the file; a read-only one would leave a new log.
  const database = new Sqlite(path, { timeout: BUSY_TIMEOUT_MS, readonly: existsSync(`${path}-wal`) });
  try {
    assertUsable(database, path, scripts);
  } finally {
    database.close();
  }
}

/** Opens a catalog and brings it up to date. One that is damaged, foreign or newer is refused and left untouched. */
export function openCatalogFile(
  path: string,
  create: boolean,
  onUnwritable?: (message: string) => void,
): Sqlite.Database {
  if (!create && !existsSync(path)) {
    throw new StartError(`There is no catalog at ${path}. Run a discovery first, or name one with --catalog.`);
  }
  let database: Sqlite.Database | undefined;
  try {
    const scripts = migrations();
    if (path !== IN_MEMORY && existsSync(path)) inspect(path, scripts);
    else if (path !== IN_MEMORY) mkdirSync(dirname(path), { recursive: true });
    database = new Sqlite(path, { timeout: BUSY_TIMEOUT_MS });
    if (versionOf(database) === 0) for (const setting of NEW_FILE) database.pragma(setting);
    switchToWal(database);
    database.pragma('synchronous = NORMAL');
    database.pragma('foreign_keys = ON');
    migrate(database, scripts);
    return database;
  } catch (error) {
    database?.close();
    if (error instanceof StartError) throw error;
    if (onUnwritable && isOutOfSpace(error)) {
      onUnwritable(unwritable(path, error));
      return openCatalogFile(IN_MEMORY, true);
    }
    if (codeOf(error).startsWith('SQLITE_CORRUPT')) throw damaged(path, messageOf(error));
    throw new StartError(
      `The catalog ${path} cannot be opened (${messageOf(error)}). Move it away, or name another file with --catalog.`,
    );
  }
}
