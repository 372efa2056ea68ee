import { closeSync, existsSync, openSync, readSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Environment } from '../../../config/target.js';

/** Another kind's URL or connection string may hold a password, so it is never taken for a path and shown. */
const NOT_A_PATH = /[\w+.-]{2}:\/\/|^jdbc:|\b(?:password|pwd)\s*=|^[^/\\]+:[^/\\].*@/i;

export function mayBePath(address: string): boolean {
  return !NOT_A_PATH.test(address);
}

/** Tools disagree on whether `sqlite:///a.db` is absolute, and on whether a URL's path is encoded. */
function readings(address: string, scheme: RegExp): string[] {
  if (!scheme.test(address)) return [address];
  const path = address.replace(scheme, '').replace(/^\/\//, '').replace(/\?.*$/, '');
  const decoded = /^file:\/\/\/(?:[^%]|%[0-9a-f]{2})*$/i.test(address) ? [fileURLToPath(address)] : [];
  return [...decoded, path, path.replace(/^\//, ''), path.replaceAll('%20', ' ')];
}

/** The absolute path in an address, with or without its scheme: the reading of it that exists, or else the likeliest. */
export function pathIn(address: string, scheme: RegExp, env: Environment): string {
  const paths = readings(address, scheme).map((path) =>
    resolve(env.HOME && path.startsWith('~/') ? join(env.HOME, path.slice(2)) : path),
  );
  return paths.find((path) => existsSync(path)) ?? (paths[0] as string);
}

/** The first bytes of a plain file, by which its kind is told. None for anything else: a pipe can be read only once. */
export function firstBytes(path: string, length: number): Buffer {
  const bytes = Buffer.alloc(length);
  let file: number | undefined;
  try {
    if (!statSync(path).isFile()) return Buffer.alloc(0);
    file = openSync(path, 'r');
    return bytes.subarray(0, readSync(file, bytes));
  } catch {
    // Whoever goes on to open it reports why that fails.
    return Buffer.alloc(0);
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

const SQLITE_MARK = 'SQLite format 3\0';

export function isSqliteFile(path: string): boolean {
  return firstBytes(path, SQLITE_MARK.length).toString('latin1') === SQLITE_MARK;
}
