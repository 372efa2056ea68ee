import { existsSync, realpathSync, statSync } from 'node:fs';
import type { Environment } from '../../../config/target.js';
import { StartError } from '../../../domain/errors.js';
import { mayBePath, pathIn } from '../common/local-path.js';

const SCHEME = /^(?:jdbc:)?(?:sqlite3?(?:\+\w+)?|file):/i;

export function acceptsAddress(address: string): boolean {
  return SCHEME.test(address) || mayBePath(address);
}

export function pathOf(address: string, env: Environment): string {
  return pathIn(address, SCHEME, env);
}

/** The real path of the file that an address names. It must exist: we never create one. */
export function databaseFile(address: string, env: Environment): string {
  const path = pathOf(address, env);
  if (!existsSync(path)) {
    throw new StartError(`There is no file ${path}. Give the path of a file or a folder, or a database URL.`);
  }
  if (!statSync(path).isFile()) throw new StartError(`${path} is not a file. Give the path of a SQLite file.`);
  return realpathSync(path);
}
