// Works out how a text file is written, from its start.
import type { FileFormat } from '../../../../config/files.js';
import { groupBy } from '../../../../domain/group-by.js';
import { decoded, headOf, likeliestEncoding, markedEncoding } from './bytes.js';
import { findHeader, type Header } from './header.js';
import type { Entry } from './listing.js';
import { isBlank, type Punctuation, RecordParser, type TextRecord } from './records.js';

export interface Layout extends Punctuation, Header {
  encoding: string;
  /** A mark in the file or the settings name its encoding. */
  isEncodingStated: boolean;
  /** Its start shows something that DuckDB's own reader would get wrong without a word. */
  isIrregular: boolean;
  /** Its first line names just its columns, so that DuckDB finds the same ones. */
  isPlain: boolean;
  /** It has several records, and nearly all have the same number of fields. */
  isEven: boolean;
  /** A quoted line end stands above its header, where readers count lines differently. */
  hasBrokenTitle: boolean;
}

/** The one column of a file of JSON Lines, before its fields are taken out. */
export const LINE = '(line)';

const HEAD_BYTES = 2 ** 19;

/** Enough records to see a file's punctuation, and its header. */
const GLANCE = 100;

/** The share of its records that must agree in width, for a .txt file to be a table. */
const EVEN = 0.95;

/** Where two fit alike, the earlier is taken: a comma is the likeliest to stand in a value. */
const DELIMITERS = ['\t', ';', '|', ','];

/** Excel's way to state a delimiter. */
const SEPARATOR_LINE = /^"?sep=(.)"?\r?$/im;

/** One heading, and below it only numbers, some with a decimal comma. */
function isColumnOfAmounts(text: string): boolean {
  const [heading = '', ...lines] = text.split(/[\r\n]+/, GLANCE);
  return !/[,\d]/.test(heading) && lines.every((line) => /^(-?[\d.]+(,\d+)?)?$/.test(line.trim()));
}

function textIn(head: Buffer, encoding: string): { text: string; isWhole: boolean } {
  return { text: decoded(head, encoding), isWhole: head.length < HEAD_BYTES };
}

interface Trial extends Punctuation {
  records: TextRecord[];
  /** That of most records. */
  width: number;
  /** The share of the records that it explains. */
  fit: number;
}

function trial(text: string, isWhole: boolean, punctuation: Punctuation): Trial {
  const parser = new RecordParser(punctuation);
  const whole = parser.push(text, isWhole, GLANCE);
  // A quote that is never closed leaves everything after it waiting.
  const records = whole.length > 1 ? whole : [...whole, ...parser.push('', true, GLANCE)];
  const rows = records.filter((record) => !isBlank(record));
  const split = rows.filter(({ cells }) => cells.length > 1);
  const widths = [...groupBy(split, ({ cells }) => cells.length)].sort(([, a], [, b]) => b.length - a.length);
  const [width, agreeing] = widths[0] ?? [1, []];
  const strays = rows.filter(({ hasStrayQuote }) => hasStrayQuote).length;
  // In a file of one column, a few values may hold a comma.
  const isOneColumn = split.length * 2 < rows.length || (rows[0]?.cells.length === 1 && split.length < 2);
  const fit = isOneColumn ? 0 : (split.length + agreeing.length - strays) / (2 * rows.length);
  return { ...punctuation, records, width: isOneColumn ? 1 : width, fit };
}

function bestTrial(text: string, isWhole: boolean, given: string | undefined): Trial {
  const stated = given ?? SEPARATOR_LINE.exec(text.slice(0, 10))?.[1];
  const delimiters = stated ? [stated] : isColumnOfAmounts(text) ? [';'] : DELIMITERS;
  const escapes = text.includes('\\"') ? (['"', '\\'] as const) : (['"'] as const);
  const trials = delimiters.flatMap((delimiter) =>
    escapes.map((mark) => trial(text, isWhole, { delimiter, escape: mark })),
  );
  const best = trials.reduce((one, other) => (other.fit > one.fit ? other : one));
  if (best.fit > 0) return best;
  // One column: the delimiter that leaves its values whole.
  return trials.findLast(({ records }) => records.every(({ cells }) => cells.length === 1)) ?? best;
}

/** Undefined for a file that holds nothing. Throws for one that is not text. */
export function layoutOf({ path, format }: Entry, settings: FileFormat): Layout | undefined {
  const head = headOf(path, HEAD_BYTES);
  const stated = markedEncoding(head) ?? (settings.encoding && new TextDecoder(settings.encoding).encoding);
  const encoding = stated || likeliestEncoding(head);
  const { text, isWhole } = textIn(head, encoding);
  if (/^[\s,;|]*$/.test(text) && isWhole) return undefined;
  if (/\0[\s\S]*\0/.test(text.slice(0, 1000))) throw new Error('it is not text. If it is, set files.encoding');
  const basics = {
    encoding,
    isEncodingStated: Boolean(stated),
    isIrregular: false,
    isPlain: false,
    isEven: true,
    hasBrokenTitle: false,
  };
  if (format === 'json-lines') {
    const header = { skip: 0, hasHeader: false, headings: [LINE], names: [LINE], notes: [], doubts: [] };
    return { ...basics, ...header, delimiter: '', escape: '"' };
  }
  const { delimiter, escape: mark, records, width, fit } = bestTrial(text, isWhole, settings.delimiter);
  const listsSeparator = SEPARATOR_LINE.test(text.slice(0, 10));
  const seen = records.map((record, at) => (at === 0 && listsSeparator ? { ...record, cells: [''] } : record));
  const header = findHeader(seen, width, settings.header);
  const hasBrokenTitle = records[header.skip]?.line !== header.skip + 1;
  const isPlain =
    header.hasHeader &&
    width > 1 &&
    JSON.stringify(records[0]?.cells) === JSON.stringify(header.names) &&
    records.every(({ cells }) => cells.length === header.names.length);
  const isIrregular = hasBrokenTitle || records.some(({ hasStrayQuote }) => hasStrayQuote);
  return {
    ...basics,
    ...header,
    delimiter,
    escape: mark,
    isIrregular,
    isPlain,
    isEven: fit >= EVEN && records.length > 1,
    hasBrokenTitle,
  };
}

/** The first rows, from which types are proposed. */
export function firstRows(path: string, layout: Layout, most: number): TextRecord[] {
  const { text, isWhole } = textIn(headOf(path, HEAD_BYTES), layout.encoding);
  const start = layout.skip + Number(layout.hasHeader);
  return new RecordParser(layout).push(text, isWhole, start + most).slice(start);
}
