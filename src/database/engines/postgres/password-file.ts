import { existsSync, readFileSync, statSync } from 'node:fs';
import { messageOf } from '../../../domain/errors.js';

const FIELD = String.raw`((?:[^:\\]|\\.)*)`;
const LINE = new RegExp(`^(?!#)${Array(5).fill(FIELD).join(':')}`);

/** The permission bits of the group and of others. */
const SHARED = 0o077;

function unescaped(field: string): string {
  return field.replace(/\\(.)/g, '$1');
}

/** Looks in a .pgpass file. `wanted` holds what may stand for the host, the port, the database and the user. */
export function passwordFromFile(
  path: string | undefined,
  wanted: string[][],
): { password?: string; passwordNote?: string } {
  if (!path || !existsSync(path)) return {};
  if (process.platform !== 'win32' && statSync(path).mode & SHARED) {
    return { passwordNote: `${path} was ignored because others can read it: run chmod 600 on it.` };
  }
  try {
    const entries = readFileSync(path, 'utf8')
      .split(/\r?\n/)
      .map((line) => LINE.exec(line)?.slice(1) ?? []);
    const fits = (field: string, at: number): boolean =>
      field === '*' || (wanted[at]?.includes(unescaped(field)) ?? true);
    const password = entries.find((fields) => fields.length > 0 && fields.every(fits))?.at(-1);
    return password === undefined ? {} : { password: unescaped(password) };
  } catch (error) {
    return { passwordNote: `${path} could not be read (${messageOf(error)}).` };
  }
}
