import type { Reading } from '../../../domain/reading.js';
import { type Column, isNumeric, isTemporal } from '../../../domain/structure.js';
import type { Dialect } from '../../dialect.js';
import { someValue, type Tally, type Value } from '../tally.js';
import { meansNoDate, statedValues } from './candidates.js';
import { dateReading } from './choose-dates.js';
import { numberReading } from './choose-numbers.js';

/** A first look at this many values spares most columns the rest. */
const GLANCE = 200;

/** The smallest number that is a date of our time in any encoding: a Julian day. */
const SMALLEST_DATE = 2_400_000;

/** Every date and amount has a digit within its first few characters, is short, and is no hash. */
const MAY_BE_READ = /^\s*\D{0,6}\d(?![\da-f]{20}).{0,40}$/;

const PLAIN_ISO = /^\d{4}-\d\d-\d\d([ T]\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:\d\d)?)?$/;

function mostly({ counts }: Tally, test: (value: Value) => boolean): boolean {
  let seen = 0;
  let passed = 0;
  for (const value of counts.keys()) {
    if (meansNoDate(value)) continue;
    seen++;
    if (test(value)) passed++;
    if (seen === GLANCE) break;
  }
  return passed * 3 >= seen;
}

function isLarge(value: Value): boolean {
  return !(Math.abs(Number(value)) < SMALLEST_DATE);
}

/** Whether the column's type, or ISO text, already says all that there is to say. */
function isAsDeclared(dialect: Dialect, column: Column, sample: Tally): boolean {
  if (column.autoIncrement || column.enumValues) return true;
  if (isTemporal(column) && !dialect.capabilities.flexibleTypes) return true;
  if (isNumeric(column)) return !(someValue(sample, isLarge) && mostly(sample, isLarge));
  if (column.family === 'boolean') return false;
  if (column.family !== 'text' && !isTemporal(column)) return true;
  if (!mostly(sample, (value) => MAY_BE_READ.test(String(value)))) return true;
  return [...sample.counts.keys()].every((value) => PLAIN_ISO.test(String(value)));
}

function readingOf(dialect: Dialect, column: Column, sample: Tally): Reading | undefined {
  if (sample.filled === 0 || isAsDeclared(dialect, column, sample)) return undefined;
  const values = statedValues(sample);
  const dates = column.family === 'boolean' ? undefined : dateReading(dialect, column, values);
  if (!dates) return numberReading(dialect, column, values);
  const isPlain = dates.encodings.every((encoding) => encoding.kind === 'iso' && !encoding.shortOffset);
  return isPlain && !isNumeric(column) ? undefined : dates;
}

/** A table writes all its dates in one order, so a column whose values do not tell follows those that do. */
function settledBy(reading: Reading, siblings: Reading[]): Reading {
  const [own, ...others] = reading.encodings;
  if (reading.doubt !== 'day-or-month' || own?.kind !== 'calendar' || others.length > 0) return reading;
  const told = siblings.flatMap(({ doubt, encodings: [first] }) =>
    !doubt && first?.kind === 'calendar' && first.separator === own.separator && first.order !== 'ymd'
      ? first.order
      : [],
  );
  const [order] = told;
  return order && new Set(told).size === 1 ? { as: 'date', encodings: [{ ...own, order }] } : reading;
}

/** Decides, from a table's sample, how each column is to be read. Those that are as declared are left out. */
export function chooseReadings(dialect: Dialect, sampled: { column: Column; values: Tally }[]): Map<string, Reading> {
  const readings = sampled.flatMap(({ column, values }): [string, Reading][] => {
    const reading = readingOf(dialect, column, values);
    return reading ? [[column.name, reading]] : [];
  });
  const all = readings.map(([, reading]) => reading);
  return new Map(readings.map(([name, reading]) => [name, settledBy(reading, all)]));
}
