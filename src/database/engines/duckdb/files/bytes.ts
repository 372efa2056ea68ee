// A file's bytes and its text, whether or not it is gzipped.
import { isUtf8 } from 'node:buffer';
import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream';
import { constants, createGunzip, gunzipSync } from 'node:zlib';
import { firstBytes } from '../../common/local-path.js';

export const UTF_8 = 'utf-8';

/** What Excel writes in western Europe and the Americas, and a superset of Latin-1. */
export const WINDOWS_1252 = 'windows-1252';

const CHUNK_BYTES = 2 ** 20;

export function isGzipped(path: string): boolean {
  return firstBytes(path, 2).toString('hex') === '1f8b';
}

/** At most this many bytes from the start, unpacked. */
export function headOf(path: string, length: number): Buffer {
  const bytes = firstBytes(path, length);
  return isGzipped(path) ? gunzipSync(bytes, { finishFlush: constants.Z_SYNC_FLUSH }).subarray(0, length) : bytes;
}

export function bytesOf(path: string): AsyncIterable<Buffer> {
  const file = createReadStream(path, { highWaterMark: CHUNK_BYTES });
  // A failure of either stream reaches whoever reads the last.
  return isGzipped(path) ? pipeline(file, createGunzip({ chunkSize: CHUNK_BYTES }), () => {}) : file;
}

/** Always as a stream: otherwise some releases of Node read Windows-1252 as Latin-1, and lose € and š. */
export function decoded(bytes: Uint8Array, encoding: string): string {
  return new TextDecoder(encoding).decode(bytes, { stream: true });
}

export async function* textOf(path: string, encoding: string): AsyncGenerator<string> {
  const decoder = new TextDecoder(encoding);
  for await (const bytes of bytesOf(path)) yield decoder.decode(bytes, { stream: true });
  yield decoder.decode();
}

/** The encoding that a byte order mark states, or that a zero in every other byte shows. */
export function markedEncoding(head: Buffer): string | undefined {
  const start = head.toString('hex', 0, 4);
  if (start.startsWith('efbbbf')) return UTF_8;
  if (/^(fffe|(?!00)..00..00)/.test(start)) return 'utf-16le';
  return /^(feff|00(?!00)..00)/.test(start) ? 'utf-16be' : undefined;
}

/** Above zero where most characters beyond ASCII are well-formed UTF-8, which another encoding is only by rare chance. */
function leadOfUtf8(text: string): number {
  const beyondAscii = text.replace(/[\0-\x7f]+/g, '');
  return 2 * beyondAscii.replaceAll('\ufffd', '').length - beyondAscii.length;
}

export function likeliestEncoding(head: Buffer): string {
  return isUtf8(head) || leadOfUtf8(decoded(head, UTF_8)) >= 0 ? UTF_8 : WINDOWS_1252;
}

/** The same from all of a file, whose start may be plain ASCII. */
export async function likeliestEncodingOfAll(path: string): Promise<string> {
  const strict = new TextDecoder(UTF_8, { fatal: true });
  try {
    for await (const bytes of bytesOf(path)) strict.decode(bytes, { stream: true });
    return UTF_8;
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
  }
  let lead = 0;
  for await (const text of textOf(path, UTF_8)) lead += leadOfUtf8(text);
  return lead >= 0 ? UTF_8 : WINDOWS_1252;
}
