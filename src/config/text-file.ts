import { readFileSync } from 'node:fs';
import { messageOf, StartError } from '../domain/errors.js';

const READ_FAILURES: Record<string, string> = {
  ENOENT: 'no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
};

/** ASCII text in UTF-16 has a zero in every other byte, so it shows even with no byte-order mark. */
function encodingOf(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return 'utf-16be';
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  return 'utf-8';
}

/** Reads a file that a person saved: UTF-8 or UTF-16, with or without a byte-order mark, with any line ending. */
export function readTextFile(path: string): string {
  const refusal = (reason: string): StartError => new StartError(`Cannot read ${path}: ${reason}`);
  let bytes: Uint8Array;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    throw refusal(`${READ_FAILURES[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error)}. Check the path.`);
  }
  const encoding = encodingOf(bytes);
  if (encoding === 'utf-8' && bytes.includes(0)) throw refusal('it is not a text file. Check the path.');
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes).replace(/\r\n?/g, '\n');
  } catch {
    throw refusal('it is neither UTF-8 nor UTF-16. Save it as UTF-8.');
  }
}

/** What to tell of YAML or JSON that was copied from a page together with its fence. Undefined for any other text. */
export function fenceMistake(text: string): string | undefined {
  return text.trimStart().startsWith('```') ? 'It starts with a code fence. Delete the lines of ```.' : undefined;
}
