import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Environment } from '../../../config/target.js';
import { messageOf, StartError } from '../../../domain/errors.js';

export const SCRATCH_PREFIX = 'dbdiscover-duckdb-';

const inUse = new Set<string>();

function removeAll(): void {
  for (const folder of inUse) removeScratch(folder);
}

/** A folder that only this user can open, for what does not fit in memory. It goes when the process ends, at the latest. */
export function makeScratch(env: Environment): string {
  try {
    const folder = realpathSync(mkdtempSync(join(env.TMPDIR || tmpdir(), SCRATCH_PREFIX)));
    if (inUse.size === 0) process.on('exit', removeAll);
    inUse.add(folder);
    return folder;
  } catch (error) {
    throw new StartError(
      `Cannot make a temporary folder (${messageOf(error)}). Set TMPDIR to one that can be written.`,
    );
  }
}

export function removeScratch(folder: string): void {
  rmSync(folder, { recursive: true, force: true });
  inUse.delete(folder);
  if (inUse.size === 0) process.off('exit', removeAll);
}
