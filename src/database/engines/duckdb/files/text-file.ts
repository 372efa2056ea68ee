// A text file as we read it ourselves: for its rows' lines, and for a clean copy where DuckDB's reader cannot take it.
import { createWriteStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { stopped } from '../../common/failures.js';
import { likeliestEncodingOfAll, textOf } from './bytes.js';
import { partitionsOf } from './grouping.js';
import type { Layout } from './layout.js';
import type { Entry } from './listing.js';
import { isBlank, RecordParser, type TextRecord } from './records.js';

export interface TextFile extends Entry {
  layout: Layout;
  /** Known once all of it has been read here. */
  oddities?: Oddities;
}

export interface Oddities {
  isRagged: boolean;
  /** The most fields and the most characters in a record. */
  widest: number;
  longest: number;
  strayQuotes: number[];
  mixesLineEnds: boolean;
  /** It has characters that Latin-1 lacks, that take four bytes in UTF-16, or that could not be decoded. */
  beyondLatin1: boolean;
  hasSurrogates: boolean;
  isDamaged: boolean;
}

/** The column that says what is wrong with a row as a whole. */
export const RAGGED = '(ragged)';

export type Ragged = 'too-few-fields' | 'too-many-fields';

/** Further fields that are empty hold nothing that could be lost. */
export function raggedness(record: TextRecord, width: number): Ragged | undefined {
  const { cells } = record;
  if (cells.length === width || isBlank(record)) return undefined;
  if (cells.length < width) return 'too-few-fields';
  return cells.slice(width).some((cell) => cell !== '') ? 'too-many-fields' : undefined;
}

/** The records below the header, some at a time. */
export async function* rowsOf(file: TextFile, signal?: AbortSignal, seen?: Oddities): AsyncGenerator<TextRecord[]> {
  const { layout } = file;
  const parser = new RecordParser(layout);
  let above = layout.skip + Number(layout.hasHeader);
  const below = (records: TextRecord[]): TextRecord[] => {
    const rows = records.slice(above);
    above = Math.max(0, above - records.length);
    return rows;
  };
  for await (const text of textOf(file.path, layout.encoding)) {
    if (signal?.aborted) throw stopped();
    if (seen) {
      seen.beyondLatin1 ||= /[^\0-\x7f\xa0-\xff]/.test(text);
      seen.hasSurrogates ||= /[\ud800-\udfff]/.test(text);
      seen.isDamaged ||= text.includes('\ufffd');
    }
    yield below(parser.push(text, false));
  }
  yield below(parser.push('', true));
  if (seen) seen.mixesLineEnds = parser.lineEnds.size > 1;
}

const HIVE_NULL = '__HIVE_DEFAULT_PARTITION__';

function unescaped(value: string): string {
  try {
    return decodeURIComponent(value);
  } catch {
    return value;
  }
}

/** The columns that a file's folders add to its own, with their values. */
export function partitionCells(file: TextFile): [string, string][] {
  const own = new Set(file.layout.names.map((name) => name.toLowerCase()));
  const added = partitionsOf(file).filter(([key]) => !own.has(key.toLowerCase()));
  return added.map(([key, value]) => [key, value === HIVE_NULL ? '' : unescaped(value)]);
}

/** For a file's record, its cell in each of these columns of the table. */
export function cellsIn(file: TextFile, columns: string[]): (record: TextRecord) => string[] {
  const partitions = new Map(partitionCells(file));
  const own = file.layout.names.map((name) => name.toLowerCase());
  const places = columns.map((name) => ({
    at: own.indexOf(name.toLowerCase()),
    otherwise: partitions.get(name) ?? '',
  }));
  return ({ cells }) => places.map(({ at, otherwise }) => cells[at] ?? otherwise);
}

function field(cell: string): string {
  return /[",\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
}

async function* cleanLines(file: TextFile, columns: string[], signal?: AbortSignal): AsyncGenerator<string> {
  if (!file.layout.isEncodingStated)
    file.layout = { ...file.layout, encoding: await likeliestEncodingOfAll(file.path) };
  const flags = { isRagged: false, mixesLineEnds: false, beyondLatin1: false, hasSurrogates: false, isDamaged: false };
  const seen: Oddities = { ...flags, widest: 0, longest: 0, strayQuotes: [] };
  const cellsOf = cellsIn(file, columns);
  for await (const records of rowsOf(file, signal, seen)) {
    let lines = '';
    for (const record of records) {
      if (record.cells.length === 1 && record.cells[0] === '') continue;
      const ragged = raggedness(record, file.layout.names.length);
      const line = `${cellsOf(record).map(field).join(',')},${ragged ?? ''}\n`;
      seen.isRagged ||= record.cells.length < file.layout.names.length || ragged !== undefined;
      seen.widest = Math.max(seen.widest, record.cells.length);
      seen.longest = Math.max(seen.longest, line.length);
      if (record.hasStrayQuote) seen.strayQuotes.push(record.line);
      lines += line;
    }
    yield lines;
  }
  file.oddities = seen;
}

/** Writes the rows of these files as one plain CSV with no header: these columns, and then `RAGGED`. Notes their oddities. */
export async function writeCleanCopy(
  files: TextFile[],
  columns: string[],
  path: string,
  signal?: AbortSignal,
): Promise<void> {
  async function* lines(): AsyncGenerator<string> {
    for (const file of files) yield* cleanLines(file, columns, signal);
  }
  await pipeline(lines, createWriteStream(path));
}
