// Targets that are paths: a database file, a data file, or a folder of those.
import { existsSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import type { Environment, Target } from '../config/target.js';
import { StartError } from '../domain/errors.js';
import type { PathKind } from './engine.js';
import { engines } from './engines/index.js';

/** The file or folder that a target names, if it names one. */
export function pathOf(target: Target, env: Environment): string | undefined {
  if (target.kind !== 'direct') return undefined;
  return engines.find((engine) => engine.accepts(target.address, env))?.pathOf?.(target.address, env);
}

/** What an engine plainly takes this path for, if any does. */
export function kindAt(path: string): PathKind | undefined {
  return engines.map((engine) => engine.kindAt?.(path)).find(Boolean);
}

/** With the links resolved in as much of it as exists. */
export function realPath(path: string): string {
  const whole = resolve(path);
  if (existsSync(whole)) return realpathSync(whole);
  return dirname(whole) === whole ? whole : join(realPath(dirname(whole)), basename(whole));
}

/** Whether writing at this path would add to the folder of data that a target names. */
export function liesInData(path: string, target: Target, env: Environment): boolean {
  const data = pathOf(target, env);
  if (data === undefined || !statSync(data, { throwIfNoEntry: false })?.isDirectory()) return false;
  const way = relative(realPath(data), realPath(path));
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}

/** A folder of files is the database, and that is never written to. */
export function assertOutsideData(paths: string[], target: Target, env: Environment): void {
  const inside = paths.find((path) => path !== ':memory:' && liesInData(path, target, env));
  if (inside === undefined) return;
  throw new StartError(
    `${inside} would land in the folder that is read, and nothing is written there. Name a path outside it, or run ` +
      `from another folder with --database ${pathOf(target, env)}`,
  );
}
