import { wordList } from '../../../names/index.js';
import type { Tally, Value } from '../tally.js';
import { NO_DATE } from './epochs.js';

/** A column is read in some way when that reads this share of its values. The rest may be faults. */
export const USUAL_SHARE = 0.9;

/** With no help from its name or type, it takes this many different values for a fit to be no accident. */
export const TELLING_VALUES = 20;

export type Counted = [value: Value, rows: number];

export function rowsIn(values: readonly Counted[], test: (value: Value) => boolean = () => true): number {
  return values.reduce((sum, [value, rows]) => (test(value) ? sum + rows : sum), 0);
}

export function isBlank(value: Value): boolean {
  return value === '' || (typeof value === 'string' && value[0] === ' ' && /^ +$/.test(value));
}

/** Zero in any layout of a date. */
export function meansNoDate(value: Value): boolean {
  return NO_DATE.includes(Number(value)) || (typeof value === 'string' && /^0+[./-]0+[./-]0+\b/.test(value));
}

const PLACEHOLDERS = new Set([
  ...wordList('certain-placeholder'),
  ...wordList('likely-placeholder'),
  ...wordList('out-of-place-placeholder'),
]);
const LONGEST_PLACEHOLDER = Math.max(...[...PLACEHOLDERS].map(({ length }) => length));

/** A word such as `N/A`, in any case and with any padding. */
export function isPlaceholder(value: Value): boolean {
  const bare = String(value).trim();
  return bare.length <= LONGEST_PLACEHOLDER && PLACEHOLDERS.has(bare.toLowerCase());
}

/** The values that say something: a blank or an "n/a" counts neither for a reading nor against it. */
export function statedValues({ counts }: Tally): Counted[] {
  return [...counts].filter(([value]) => typeof value !== 'string' || !(isBlank(value) || isPlaceholder(value)));
}
