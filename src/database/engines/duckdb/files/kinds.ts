import { statSync } from 'node:fs';
import { basename } from 'node:path';
import { messageOf } from '../../../../domain/errors.js';
import { isSqliteFile } from '../../common/local-path.js';
import { isDuckdbFile } from '../address.js';
import { decoded, headOf, isGzipped, markedEncoding, UTF_8 } from './bytes.js';
import { conversionOf } from './other-formats.js';

export type Format = 'delimited' | 'json-lines' | 'parquet';

export type Kind =
  /** `perhaps`: its name does not say that it holds data, so it is a table only if it has columns. */
  | { format: Format; perhaps?: boolean }
  /** To follow its name. */
  | { problem: string };

/** Enough for a file's mark, a dump's opening comments and a first line of JSON. */
const HEAD_BYTES = 2 ** 16;

const ENDING =
  /(\.(snappy|zstd|gz|gzip|lz4|brotli))?\.(csv|tsv|tab|psv|txt|dat|jsonl|ndjson|json|parquet|pq)(\.gz(ip)?)?$/i;

/** A file's name less the endings that say how it is written. */
export function stemOf(path: string): string {
  return basename(path).replace(ENDING, '') || basename(path);
}

function startsWithJsonLines(head: Buffer): boolean {
  const [first = '', second = ''] = decoded(head, markedEncoding(head) ?? UTF_8).split('\n', 2);
  return /^\{.*\}\s*$/s.test(first) && second.startsWith('{');
}

function kindFrom(path: string, head: Buffer): Kind | undefined {
  const ending = ENDING.exec(path)?.[3]?.toLowerCase() ?? '';
  if (head.toString('latin1', 0, 4) === 'PAR1' && !/^(csv|tsv)$/.test(ending)) return { format: 'parquet' };
  const problem = conversionOf(path, head, isGzipped(path));
  if (problem) return { problem };
  if (/^(parquet|pq)$/.test(ending)) return { problem: 'does not start as a Parquet file does. Export it again.' };
  if (/^(jsonl|ndjson)$/.test(ending)) return { format: 'json-lines' };
  if (/^(json|txt)$/.test(ending) && startsWithJsonLines(head)) return { format: 'json-lines' };
  if (/^(txt|dat)$/.test(ending)) return { format: 'delimited', perhaps: true };
  return /^(csv|tsv|tab|psv)$/.test(ending) ? { format: 'delimited' } : undefined;
}

/** Undefined for a file that has nothing to do with data, such as a picture or one of our own reports. */
export function kindOfFile(path: string): Kind | undefined {
  try {
    return kindFrom(path, headOf(path, HEAD_BYTES));
  } catch (error) {
    return { problem: `cannot be unpacked (${messageOf(error)}).` };
  }
}

function kindAt(path: string): Kind | 'folder' | undefined {
  try {
    const found = statSync(path);
    if (found.isDirectory()) return 'folder';
    return found.isFile() && !isSqliteFile(path) && !isDuckdbFile(path) ? kindOfFile(path) : undefined;
  } catch {
    // The engine that takes any path says that it is not there.
    return undefined;
  }
}

/** Whether this is a folder, or a file that we read. */
export function holdsData(path: string): boolean {
  const kind = kindAt(path);
  return kind === 'folder' || (kind !== undefined && 'format' in kind);
}

/** The same, or something that we can say how to convert, or a pattern for such files. */
export function isForFiles(path: string): boolean {
  return kindAt(path) !== undefined || (path.includes('*') && ENDING.test(path));
}
