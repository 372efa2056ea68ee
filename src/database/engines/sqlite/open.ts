import { existsSync, statSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import Database from 'better-sqlite3';

/** In KiB. Sorts and DISTINCT spill to temporary files beyond it, so memory stays flat. */
const CACHE_SIZE = 32_000;

/** Opens a file so that SQLite itself refuses every write. */
export function openReadOnly(path: string, lockMs: number): Database.Database {
  try {
    return open(path, 'mode=ro', lockMs);
  } catch (error) {
    // WAL needs two files beside the database, which a read-only folder denies. With no log there, nobody is
    // writing and the main file holds everything.
    const cannotShare = error instanceof Database.SqliteError && /^SQLITE_(CANTOPEN|READONLY)/.test(error.code);
    if (!cannotShare || hasContent(`${path}-wal`) || hasContent(`${path}-journal`)) throw error;
    return open(path, 'immutable=1', lockMs);
  }
}

function hasContent(path: string): boolean {
  return existsSync(path) && statSync(path).size > 0;
}

function open(path: string, parameter: string, lockMs: number): Database.Database {
  const database = new Database(`${pathToFileURL(path)}?${parameter}`, { readonly: true, timeout: lockMs });
  try {
    database.pragma('query_only = ON');
    database.pragma(`cache_size = -${CACHE_SIZE}`);
    database.prepare('SELECT count(*) FROM sqlite_master').get();
    return database.defaultSafeIntegers();
  } catch (error) {
    database.close();
    throw error;
  }
}
