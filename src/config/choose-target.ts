import { existsSync, statSync } from 'node:fs';
import { StartError } from '../domain/errors.js';
import { listed } from '../domain/phrases.js';
import { didYouMean } from '../domain/suggestion.js';
import { assertFilledIn } from './references.js';
import type { Settings } from './settings.js';
import type { Environment, RemoteServer, Target } from './target.js';

export interface TargetChoice {
  /** What the user typed after --database. */
  database?: string;
  server?: RemoteServer;
  settings: Settings;
  env: Environment;
}

function isFile(path: string): boolean {
  return existsSync(path) && statSync(path).isFile();
}

/** An env file may leave its quotes around an address, and a stored secret its line end. */
function direct(address: string, name?: string): Target {
  const bare = existsSync(address) ? address : address.trim().replace(/^(["'])(.*)\1$/s, '$2');
  return { kind: 'direct', address: bare, ...(name !== undefined && { name }) };
}

function namedOrDirect(database: string, { connections }: Settings): Target {
  const connection = Object.hasOwn(connections, database) ? connections[database] : undefined;
  if (connection) {
    assertFilledIn(connection.url, `The connection "${database}"`);
    return direct(connection.url, database);
  }
  const names = Object.keys(connections);
  if (names.length > 0 && /^[\w-]+$/.test(database) && !existsSync(database)) {
    const hint = didYouMean(database, names) || ` Choose from ${listed(names, 'or')}.`;
    throw new StartError(`"${database}" is neither a connection in the settings nor a file.${hint}`);
  }
  return direct(database);
}

/** With no --database: DATABASE_URL, else the only configured connection, else the MCP server's first database. */
export function chooseTarget({ database, server, settings, env }: TargetChoice): Target {
  if (database === '') throw new StartError('--database is empty. If it comes from a variable, check that it is set.');
  if (database !== undefined) {
    // A folder may by chance have the name of a database on the server, so it has to be written as a path.
    const isPath = isFile(database) || (/[\\/]/.test(database) && existsSync(database));
    const isDirect = /:\/\/|=/.test(database) || Object.hasOwn(settings.connections, database) || isPath;
    return server && !isDirect ? { kind: 'remote', server, database } : namedOrDirect(database, settings);
  }
  if (env.DATABASE_URL) return direct(env.DATABASE_URL);
  const [first, ...others] = Object.keys(settings.connections);
  if (first !== undefined && others.length === 0) return namedOrDirect(first, settings);
  if (server) return { kind: 'remote', server };
  if (first !== undefined) {
    throw new StartError(
      `Several connections are configured. Name one with --database: ${listed([first, ...others], 'or')}.`,
    );
  }
  throw new StartError(
    'No database was named. Pass --database with a URL (postgres://, mysql://, mssql://, clickhouse://, trino://), a SQLite or DuckDB file, or a folder of CSV files; set DATABASE_URL; or try --demo.',
  );
}
