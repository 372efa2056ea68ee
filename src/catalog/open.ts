import { existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { messageOf, StartError } from '../domain/errors.js';
import { packageFile } from '../domain/package-file.js';

/** "dbdc": marks a file as our catalog, so that we never write into someone else's database. */
const APPLICATION_ID = 0x64626463;

/** Another run's write takes milliseconds; this only has to outlast a slow disk. */
const BUSY_TIMEOUT_MS = 30_000;

export const IN_MEMORY = ':memory:';

/** The migrations in order. A catalog's format version is the number of them that it has had. */
function migrations(): string[] {
  const folder = packageFile('catalog');
  return readdirSync(folder)
    .filter((name) => /^\d+-.*\.sql$/.test(name))
    .sort()
    .map((name) => readFileSync(join(folder, name), 'utf8'));
}

function versionOf(database: Sqlite.Database): number {
  return database.pragma('user_version', { simple: true }) as number;
}

function assertUsable(database: Sqlite.Database, path: string, newest: number): void {
  const isEmpty = database.prepare('SELECT 1 FROM sqlite_schema').get() === undefined;
  if (!isEmpty && database.pragma('application_id', { simple: true }) !== APPLICATION_ID) {
    throw new StartError(`${path} is a database but not a dbdiscover catalog. Name another file with --catalog.`);
  }
  if (versionOf(database) > newest) {
    throw new StartError(
      `The catalog ${path} has format ${versionOf(database)}, and this dbdiscover reads up to ${newest}. Upgrade it, or name another file with --catalog.`,
    );
  }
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

/** Opens a catalog and brings it up to date. One that is damaged, foreign or newer is refused and left untouched. */
export function openCatalogFile(path: string, create: boolean): Sqlite.Database {
  if (!create && !existsSync(path)) {
    throw new StartError(`There is no catalog at ${path}. Run a discovery first, or name one with --catalog.`);
  }
  let database: Sqlite.Database | undefined;
  try {
    if (path !== IN_MEMORY) mkdirSync(dirname(path), { recursive: true });
    database = new Sqlite(path, { timeout: BUSY_TIMEOUT_MS });
    const scripts = migrations();
    assertUsable(database, path, scripts.length);
    database.pragma('journal_mode = WAL');
    database.pragma('synchronous = NORMAL');
    database.pragma('foreign_keys = ON');
    migrate(database, scripts);
    return database;
  } catch (error) {
    database?.close();
    if (error instanceof StartError) throw error;
    throw new StartError(
      `The catalog ${path} cannot be opened (${messageOf(error)}). Move it away, or name another file with --catalog.`,
    );
  }
}
