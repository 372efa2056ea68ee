import { existsSync, realpathSync } from 'node:fs';
import type { Environment } from '../../../config/target.js';
import { StartError } from '../../../domain/errors.js';
import { firstBytes, mayBePath, pathIn } from '../common/local-path.js';

const OWN_SCHEME = /^(?:jdbc:)?duckdb:/i;
const SCHEME = /^(?:(?:jdbc:)?duckdb|file):/i;
const OTHER_SCHEME = /^sqlite3?[+:]/i;

/** A checksum of eight bytes stands before it. */
const MARK = { text: 'DUCK', at: 8 };

export function namesDuckdb(address: string): boolean {
  return OWN_SCHEME.test(address);
}

export function pathOf(address: string, env: Environment): string {
  return pathIn(address, SCHEME, env);
}

/** The path in an address that could be ours. Undefined for another engine's. */
export function offeredPath(address: string, env: Environment): string | undefined {
  const isPath = SCHEME.test(address) || (mayBePath(address) && !OTHER_SCHEME.test(address));
  return isPath ? pathOf(address, env) : undefined;
}

export function isDuckdbFile(path: string): boolean {
  return firstBytes(path, MARK.at + MARK.text.length).toString('latin1', MARK.at) === MARK.text;
}

/** The real path that an address names. It must exist: we never create one. */
export function existingPath(address: string, env: Environment): string {
  const path = pathOf(address, env);
  if (existsSync(path)) return realpathSync(path);
  const remedy = /[*?]/.test(path) ? 'Name the folder, and choose among its tables with --include.' : 'Check the path.';
  throw new StartError(`There is no file or folder ${path}. ${remedy}`);
}
