import { accessSync, chmodSync, constants, existsSync, renameSync, rmSync, statSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { kindAt, realPath } from '../database/paths.js';
import { StartError } from '../domain/errors.js';

const STANDARD_OUTPUT = '-';

/** The endings of the files that a database keeps beside itself. */
const COMPANION = /(-wal|-shm|-journal|\.wal)$/;

/** Such as standard output, /dev/null or a pipe: written to in place, since renaming over it would replace it. */
export function isStream(path: string): boolean {
  if (path === STANDARD_OUTPUT || /^\/dev\/(stdout|stderr|fd\/\d+)$/.test(path)) return true;
  return existsSync(path) && !statSync(path).isFile() && !statSync(path).isDirectory();
}

function whyUnwritable(path: string): string | undefined {
  if (/[\\/]$/.test(path) || (existsSync(path) && statSync(path).isDirectory())) return 'it is a folder';
  const folder = dirname(resolve(path));
  if (!existsSync(folder)) return `the folder ${dirname(path)} does not exist`;
  if (!statSync(folder).isDirectory()) return `${dirname(path)} is not a folder`;
  try {
    accessSync(folder, constants.W_OK);
    if (existsSync(path)) accessSync(path, constants.W_OK);
    // Told by its contents, which holds however its address was spelt, and for a database that is not this run's.
    const isDatabase = [path, path.replace(COMPANION, '')].some((file) => kindAt(file) === 'database');
    return isDatabase ? 'that would replace a database' : undefined;
  } catch {
    return 'permission is denied';
  }
}

export function isSameFile(a: string, b: string): boolean {
  return realPath(a) === realPath(b);
}

/** Refuses, before any work, outputs that cannot be written or would replace each other, a database or an input. */
export function assertWritable(outputs: string[], inputs: string[]): void {
  if (outputs.filter((path) => path === STANDARD_OUTPUT).length > 1)
    throw new StartError('Two outputs go to standard output. Give one of them a path.');
  const files = outputs.filter((path) => !isStream(path));
  for (const [at, path] of files.entries()) {
    const isSame = (other: string): boolean => isSameFile(path, other);
    const reason = inputs.some(isSame) ? 'that would replace an input of this run' : whyUnwritable(path);
    if (reason) throw new StartError(`Cannot write ${path}: ${reason}. Name another path.`);
    if (files.slice(0, at).some(isSame)) throw new StartError(`Two outputs go to ${path}. Give each its own path.`);
  }
}

/** A text, or the pieces of one that may be too long to hold. */
export type Text = string | Iterable<string>;

/** What write-file-atomic does for a whole text: a file beside the real one, with its permissions, takes its place. */
async function replaceInPieces(path: string, pieces: Iterable<string>): Promise<void> {
  const real = realPath(path);
  const draft = `${real}.${process.pid}.part`;
  const discard = (): void => rmSync(draft, { force: true });
  process.once('exit', discard);
  try {
    const mode = existsSync(real) ? statSync(real).mode : undefined;
    await writeFile(draft, pieces, { mode, flush: true });
    if (mode !== undefined) chmodSync(draft, mode);
    renameSync(draft, real);
  } finally {
    process.off('exit', discard);
    discard();
  }
}

/** Writes atomically: a reader sees the old file or the new one, never a part. */
export async function writeOutput(path: string, text: Text): Promise<void> {
  const pieces = typeof text === 'string' ? [text] : text;
  if (path === STANDARD_OUTPUT || path === '/dev/stdout') for (const piece of pieces) process.stdout.write(piece);
  else if (isStream(path)) await writeFile(path, pieces, { flag: 'a' });
  else if (typeof text === 'string') await (await import('write-file-atomic')).default(path, text);
  else await replaceInPieces(path, text);
}

/** Refuses, before any work, a path that is no folder and cannot become one. */
export function assertFolder(path: string): void {
  let nearest = resolve(path);
  while (!existsSync(nearest)) nearest = dirname(nearest);
  if (path === STANDARD_OUTPUT || !statSync(nearest).isDirectory())
    throw new StartError(`Cannot write into ${path}: it is not a folder. Name another path.`);
  try {
    accessSync(nearest, constants.W_OK);
  } catch {
    throw new StartError(`Cannot write into ${path}: permission is denied. Name another path.`);
  }
}
