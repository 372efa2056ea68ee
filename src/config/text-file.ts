import { readFileSync } from 'node:fs';
import { messageOf, StartError } from '../domain/errors.js';

/** ASCII text in UTF-16 has a zero in every other byte, so it shows even with no byte-order mark. */
function encodingOf(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return 'utf-16be';
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  return 'utf-8';
}

/** Reads a file that a person saved: UTF-8 or UTF-16, with or without a byte-order mark, with any line ending. */
export function readTextFile(path: string, what: string): string {
  let bytes: Uint8Array;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    const missing = (error as NodeJS.ErrnoException).code === 'ENOENT';
    throw new StartError(
      `Cannot read ${what} ${path}: ${missing ? 'no such file' : messageOf(error)}. Check the path.`,
    );
  }
  try {
    return new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes).replace(/\r\n?/g, '\n');
  } catch {
    throw new StartError(`Cannot read ${what} ${path}: it is neither UTF-8 nor UTF-16. Save it as UTF-8.`);
  }
}
