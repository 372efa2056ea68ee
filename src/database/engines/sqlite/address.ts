import { existsSync, realpathSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Environment } from '../../../config/target.js';
import { StartError } from '../../../domain/errors.js';

const SCHEME = /^(?:jdbc:)?(?:sqlite3?(?:\+\w+)?|file):/i;

/** Another kind's URL or connection string may hold a password, so it is never taken for a path and shown. */
const NOT_A_PATH = /[\w+.-]{2}:\/\/|^jdbc:|\b(?:password|pwd)\s*=|^[^/\\]+:[^/\\].*@/i;

export function acceptsAddress(address: string): boolean {
  return SCHEME.test(address) || !NOT_A_PATH.test(address);
}

/** The real path of the file that an address names. It must exist: we never create one. */
export function databaseFile(address: string, env: Environment): string {
  const paths = readings(address).map((path) =>
    resolve(env.HOME && path.startsWith('~/') ? join(env.HOME, path.slice(2)) : path),
  );
  const path = paths.find((candidate) => existsSync(candidate));
  if (path === undefined) {
    throw new StartError(`There is no file ${paths[0]}. Give the path of a SQLite file, or a database URL.`);
  }
  if (!statSync(path).isFile()) throw new StartError(`${path} is not a file. Give the path of a SQLite file.`);
  return realpathSync(path);
}

/** Tools disagree on whether `sqlite:///a.db` is absolute, and on whether a URL's path is encoded. */
function readings(address: string): string[] {
  if (!SCHEME.test(address)) return [address];
  const path = address.replace(SCHEME, '').replace(/^\/\//, '').replace(/\?.*$/, '');
  const decoded = /^file:\/\/\/(?:[^%]|%[0-9a-f]{2})*$/i.test(address) ? [fileURLToPath(address)] : [];
  return [...decoded, path, path.replace(/^\//, ''), path.replaceAll('%20', ' ')];
}
