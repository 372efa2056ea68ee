// One answer of Trino's client protocol, and the cells in it.
import { z } from 'zod';
import { QueryError } from '../../../domain/errors.js';
import { type Cell, toFigure } from '../../../domain/value.js';
import { binaryCell, floatCell } from '../common/cells.js';
import { familyOf } from './types.js';

const pageSchema = z.object({
  id: z.string(),
  nextUri: z.url().optional(),
  columns: z.array(z.object({ name: z.string(), type: z.string() })).optional(),
  data: z.custom<unknown[][]>((rows) => Array.isArray(rows) && rows.every(Array.isArray)).optional(),
  stats: z.object({ physicalInputBytes: z.coerce.number().optional() }),
  error: z.object({ message: z.string().nullish(), errorName: z.string() }).optional(),
});
export type Page = z.infer<typeof pageSchema>;

/** A JSON string, or a number. Strings are matched only so that the digits in them are passed over. */
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;
const LONG_INTEGER = /^-?\d{16,}$/;

/** A bigint comes as a bare number, which JSON.parse would round. */
function withLongIntegersQuoted(json: string): string {
  if (!/[[,:]-?\d{16}/.test(json)) return json;
  return json.replace(STRING_OR_NUMBER, (token) => (LONG_INTEGER.test(token) ? `"${token}"` : token));
}

export function parsePage(text: string): Page {
  try {
    return pageSchema.parse(JSON.parse(withLongIntegersQuoted(text)));
  } catch {
    // The cause would quote the answer, and with it perhaps a row.
    throw new QueryError('failed', 'The server did not answer as Trino would.');
  }
}

/** Trino pads a fraction to its type's precision, and sets a zone apart. */
function timeCell(text: string): string {
  return text
    .replace(/\.0+\b|(\.\d*[1-9])0+\b/, '$1')
    .replace(/ UTC$/, '+00')
    .replace(/ (?=[+-]\d\d:\d\d$)/, '');
}

/** Turns the engine's text for a value of this type into a cell. */
export function textReader(type: string): (text: string) => Cell {
  const family = familyOf(type);
  if (family === 'integer' || family === 'decimal') return toFigure;
  if (family === 'float') return (text) => floatCell(Number(text));
  if (family === 'boolean') return (text) => text === 'true';
  if (family === 'timestamp' || family === 'time') return timeCell;
  if (family === 'binary') return (text) => binaryCell(Buffer.from(text, 'base64'));
  return type.startsWith('char(') ? (text) => text.replace(/ +$/, '') : (text) => text;
}

/** The same for a value of an answer. Arrays, maps and rows become their JSON. */
export function cellReader(type: string): (value: unknown) => Cell {
  const read = textReader(type);
  return (value) => {
    if (typeof value === 'string') return read(value);
    if (value === null || typeof value === 'number' || typeof value === 'boolean') return value;
    return JSON.stringify(value);
  };
}
