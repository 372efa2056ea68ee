import { someValue } from '../../../../database/profiling/tally.js';
import type { Meaning } from '../../../../domain/business.js';
import { shareOf } from '../../../../domain/shares.js';
import type { Challenge } from '../../../core/challenge.js';
import type { ColumnCheck, ExaminedColumn } from '../../examined-column.js';
import { type PlaceholderFacts, placeholderSuspect } from './suspect.js';

/** What people type to get past a required field. */
const FILLERS = ['0', '9'];
const SEPARATORS = ['-', ' ', '(', ')', '.'];

/** As long as the shortest phone number. A shorter run of zeros may be a code like any other. */
const FEWEST_DIGITS = 7;

const FILLED_UP = new RegExp(`^([${FILLERS.join('')}])\\1{${FEWEST_DIGITS - 1},}$`);
const SEPARATOR = new RegExp(`[${SEPARATORS.join('')}]`, 'g');

const FRACTION = /^-?\d+\.\d+$/;
const AMOUNTS: Meaning[] = ['money', 'quantity', 'percentage', 'measure', 'coordinate'];

export function isFilledUp(value: unknown): boolean {
  return typeof value === 'string' && /^[(09]/.test(value) && FILLED_UP.test(value.replace(SEPARATOR, ''));
}

/** Among amounts that are kept as text, `0.000000` and `000000000` are zero, and are known. */
function holdsAmounts({ column, knowledge, values }: ExaminedColumn): boolean {
  const meaning = knowledge.meaning(column);
  if (meaning !== 'unknown') return AMOUNTS.includes(meaning);
  const hasFraction = (value: unknown): boolean => FRACTION.test(String(value).trim());
  return shareOf([...values.counts.keys()], hasFraction) > 1 / 2;
}

/** A phone or tax number such as 000-000-0000. */
export const placeholderDigits: ColumnCheck<PlaceholderFacts> = async (examined) => {
  const { dialect, column, figures, knowledge } = examined;
  if (column.family !== 'text' || knowledge.isReference(column)) return undefined;
  // Among a few recurring codes, it is one more.
  if (examined.values.counts.size * 2 < examined.values.filled) return undefined;
  if (![figures.min, figures.max].some(isFilledUp) && !someValue(examined.values, isFilledUp)) return undefined;

  if (holdsAmounts(examined)) return undefined;

  const digits = SEPARATORS.reduce((text, mark) => dialect.replace(text, mark, ''), dialect.text(column));
  const onlyOf = FILLERS.map((digit) => `${dialect.length(dialect.replace(digits, digit, ''))} = 0`);
  const where = `${dialect.length(digits)} >= ${FEWEST_DIGITS} AND (${onlyOf.join(' OR ')})`;
  const evidence = await examined.count(where);
  if (Number(evidence.value) === 0) return undefined;
  const examples = [...examined.values.counts.keys()].filter(isFilledUp);
  return { ...placeholderSuspect(examined, { kind: 'digits', where, evidence, examples }), variant: 'digits' };
};

export const firstOfSeries: Challenge<PlaceholderFacts> = {
  ask({ facts }) {
    if (facts?.kind !== 'digits' || facts.count > 1) return undefined;
    return { innocent: 'one such number alone may be the first or last of a series' };
  },
};
