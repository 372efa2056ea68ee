import type { ColumnProfile } from '../../domain/profile.js';
import { type Column, isNumeric, isTemporal } from '../../domain/structure.js';
import type { Dialect } from '../dialect.js';
import { isIsoDate } from './date-figures.js';
import { meanOf, sortedNumbers, tidy } from './number-figures.js';
import { isBlank } from './reading/candidates.js';
import { mayBeCut, someValue, type Tally, type Value } from './tally.js';

/** The figures of a column that take every row to know. */
export interface Totals extends Pick<ColumnProfile, 'distinct' | 'min' | 'max' | 'mean' | 'misfits' | 'lengths'> {
  filled: number;
  blanks?: number;
  /** Of the values as they are read. */
  read?: Pick<ColumnProfile, 'min' | 'max' | 'mean'>;
}

/** Bytes that are not valid text all arrive as this character, so that different values look the same. */
const REPLACEMENT_CHARACTER = '\uFFFD';

/** JavaScript sorts these after an emoji, and the engines before it. */
const ABOVE_SURROGATES = /[\uE000-\uFFFF]/;

function blanksIn({ counts }: Tally): number {
  let blanks = 0;
  counts.forEach((rows, value) => {
    if (isBlank(value)) blanks += rows;
  });
  return blanks;
}

function endsOf(texts: string[]): Pick<Totals, 'min' | 'max'> {
  const isBefore = texts.some((text) => ABOVE_SURROGATES.test(text))
    ? (a: string, b: string) => Buffer.compare(Buffer.from(a), Buffer.from(b)) < 0
    : (a: string, b: string) => a < b;
  return {
    min: texts.reduce((least, text) => (isBefore(text, least) ? text : least)),
    max: texts.reduce((most, text) => (isBefore(most, text) ? text : most)),
  };
}

/** Whether the cell compares in JavaScript as the stored value does in the database. */
function isFaithful(column: Column, value: Value): boolean {
  if (isNumeric(column)) return typeof value === 'number';
  if (isTemporal(column)) return isIsoDate(value);
  if (column.family === 'boolean') return true;
  if (column.family !== 'text' && column.family !== 'uuid') return false;
  return typeof value === 'string' && !mayBeCut(value) && !value.includes(REPLACEMENT_CHARACTER);
}

/** The totals from a sample that holds every row, which saves a statement. Undefined where the database must say. */
export function totalsOfWhole(column: Column, whole: Tally, dialect: Dialect): Totals | undefined {
  const blanks = column.family === 'text' ? blanksIn(whole) : 0;
  const counts = { filled: whole.filled, distinct: whole.counts.size, ...(blanks > 0 && { blanks }) };
  if (whole.filled === 0) return counts;
  const collated = dialect.capabilities.flexibleTypes && column.collation !== undefined;
  if (collated || dialect.roundsValues(column) || someValue(whole, (value) => !isFaithful(column, value)))
    return undefined;
  if (column.family === 'boolean' || column.family === 'uuid') return counts;

  if (!isNumeric(column)) return { ...counts, ...endsOf([...whole.counts.keys()].map(String)) };
  const numbers = sortedNumbers(whole);
  const mean = meanOf(numbers);
  return { ...counts, min: numbers[0], max: numbers.at(-1), ...(Number.isFinite(mean) && { mean: tidy(mean) }) };
}
