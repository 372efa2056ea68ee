import { z } from 'zod';

/** A number, or a string where a double would lose digits. */
export const figureSchema = z.union([z.number(), z.string()]);
export type Figure = z.infer<typeof figureSchema>;

/**
 * One value, the same from every engine. Numbers that a double cannot hold, NaN and the infinities are strings. Dates
 * are text as stored (`2024-03-31 02:30:00`), never shifted to our time zone. Binary is `0x` and hex. JSON is its text.
 */
export const cellSchema = z.union([z.string(), z.number(), z.boolean(), z.null()]);
export type Cell = z.infer<typeof cellSchema>;

export interface QueryResult {
  columns: string[];
  rows: Cell[][];
  /** More rows exist than were returned. */
  truncated: boolean;
}

/** Which cell values may leave the process, to a file or a model. */
export const valuesModeSchema = z.enum(['none', 'masked', 'full']);
export type ValuesMode = z.infer<typeof valuesModeSchema>;

/** Stands where a value is withheld. */
export const MASK = '[masked]';

/** A double holds any decimal of this many significant digits exactly. */
const SAFE_DIGITS = 15;

/** An engine's text for an exact number, as a number unless that would lose digits. */
export function toFigure(text: string): Figure {
  const number = Number(text);
  if (!Number.isFinite(number) || text.trim() === '') return text;
  if (text.length <= SAFE_DIGITS && Math.abs(number) <= Number.MAX_SAFE_INTEGER) return number;
  if (Number.isSafeInteger(number) && /^-?\d+(\.0*)?$/.test(text)) return number;
  const digits = text
    .replace(/e.*$/i, '')
    .replace(/\D/g, '')
    .replace(/^0+|0+$/g, '');
  return digits.length <= SAFE_DIGITS && Math.abs(number) <= Number.MAX_SAFE_INTEGER ? number : text;
}

/** A cell that must be a count. Anything else is an error, so that a bad answer is never read as zero. */
export function toCount(cell: Cell | undefined): number {
  const count = typeof cell === 'string' && cell !== '' ? Number(cell) : cell;
  if (typeof count !== 'number' || !Number.isFinite(count)) throw new Error('the database did not answer with a count');
  return count;
}
