import { accessSync, constants, existsSync, realpathSync, statSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { StartError } from '../domain/errors.js';

export const STANDARD_OUTPUT = '-';

/** Such as /dev/null or a pipe: written to in place, since renaming over it would replace it. */
function isDevice(path: string): boolean {
  return existsSync(path) && !statSync(path).isFile() && !statSync(path).isDirectory();
}

function whyUnwritable(path: string): string | undefined {
  if (isDevice(path)) return undefined;
  if (path === '' || /[\\/]$/.test(path) || (existsSync(path) && statSync(path).isDirectory())) return 'it is a folder';
  const folder = dirname(resolve(path));
  if (!existsSync(folder)) return `the folder ${dirname(path)} does not exist`;
  if (!statSync(folder).isDirectory()) return `${dirname(path)} is not a folder`;
  try {
    accessSync(folder, constants.W_OK);
    if (existsSync(path)) accessSync(path, constants.W_OK);
    return undefined;
  } catch {
    return 'permission is denied';
  }
}

function canonical(path: string): string {
  return existsSync(path) && !isDevice(path) ? realpathSync(path) : resolve(path);
}

export function isSameFile(a: string, b: string): boolean {
  return canonical(a) === canonical(b);
}

/** Refuses, before any work, outputs that cannot be written or that would replace each other or a file in `inputs`. */
export function assertWritable(outputs: string[], inputs: string[]): void {
  const protectedFiles = new Set(inputs.map(canonical));
  const seen = new Set<string>();
  for (const path of outputs) {
    const reason = path === STANDARD_OUTPUT ? undefined : whyUnwritable(path);
    if (reason) throw new StartError(`Cannot write "${path}": ${reason}. Name another path.`);
    const file = canonical(path);
    if (protectedFiles.has(file))
      throw new StartError(`Writing ${path} would replace an input of this run. Name another path.`);
    if (seen.has(file) && !isDevice(path)) throw new StartError(`Two outputs go to ${path}. Give each its own path.`);
    seen.add(file);
  }
}

/** Writes atomically: a reader sees the old file or the new one, never a part. */
export async function writeOutput(path: string, text: string): Promise<void> {
  if (path === STANDARD_OUTPUT) process.stdout.write(text);
  else if (isDevice(path)) writeFileSync(path, text);
  else await (await import('write-file-atomic')).default(path, text);
}
