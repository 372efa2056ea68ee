import { groupBy } from '../../../domain/group-by.js';
import type { Reading } from '../../../domain/reading.js';
import type { Column } from '../../../domain/structure.js';
import { is, wordList, wordsOf } from '../../../names/index.js';
import type { Dialect } from '../../dialect.js';
import type { Value } from '../tally.js';
import type { Amount } from './amount-text.js';
import { type Counted, rowsIn, TELLING_VALUES, USUAL_SHARE } from './candidates.js';
import { Reader } from './read-column.js';

const FEWEST_ROWS = 5;

/** A flag may hold a stray 2. One that holds other numbers in this share of its rows is no flag. */
const BEYOND_FLAGS = 0.05;
const FLAGS: Value[] = [0, 1, -1];

const SPACES = [' ', '\u00A0', '\u202F'];
const AMOUNT = /^-?([^\d\s.,-]{0,4})\s?-?(\d(?:[\d.,'\s]*\d)?)\s?([^\d\s]{0,8})$/u;
const BRACKETED = /^\((.*)\)$/;
const CURRENCY_SIGN = /^[A-Z]{0,2}\p{Sc}$/u;

/** Each mark's own forms. Digits that both match, such as 1,234 and 12, tell nothing. */
const WRITTEN_WITH = {
  '.': /^(\d+|[1-9]\d{0,2}(,\d\d)*([,'\s]\d{3})+)(\.\d+)?$/,
  ',': /^(\d+|[1-9]\d{0,2}([.'\s]\d{3})+)(,\d+)?$/,
};

interface Written {
  text: string;
  digits: string;
  unit: string;
  rows: number;
}

/** `age` counts only as a word of its own: it also ends `linkage` and `lineage`, which read as two known words. */
function isNamedAsAmount(name: string): boolean {
  return is(name, 'numeric-amount') || wordsOf(name).some((word) => wordList('amount-or-suffix').has(word));
}

/** Only a sign or a known unit is taken for one: other letters make a code, and the unit is written in our SQL. */
function writtenAs([value, rows]: Counted): Written[] {
  const text = String(value).trim();
  const [, before = '', digits, after = ''] = AMOUNT.exec(text.replace(BRACKETED, '$1')) ?? [];
  if (digits === undefined || (before && after)) return [];
  const unit = before || after;
  const isCurrency = CURRENCY_SIGN.test(unit) || wordList('currency-mark').has(unit);
  const isUnit = unit === '' || isCurrency || wordList('measure-mark').has(after.replace(/\.$/, ''));
  const isNumber = Object.values(WRITTEN_WITH).some((form) => form.test(digits));
  return isUnit && isNumber ? [{ text, digits, unit, rows }] : [];
}

function rowsOf(written: readonly Written[]): number {
  return written.reduce((sum, { rows }) => sum + rows, 0);
}

/** The decimal mark that these digits show, if they show one. */
function markOf({ digits }: Written): Amount['decimal'] | undefined {
  const [point, comma] = [WRITTEN_WITH['.'].test(digits), WRITTEN_WITH[','].test(digits)];
  if (point === comma) return undefined;
  return point ? '.' : ',';
}

/** Digits are often a code that is rightly text. Amounts have a unit, or cents, or a name that says so. */
function areAmounts(column: Column, written: Written[]): boolean {
  const most = (test: (one: Written) => boolean): boolean => rowsOf(written.filter(test)) > rowsOf(written) / 2;
  if (is(column.name, 'numeric-label', 'row-identifier')) return false;
  if (isNamedAsAmount(column.name)) return true;
  if (most(({ unit }) => CURRENCY_SIGN.test(unit) || unit === '%')) return true;
  if (written.length < TELLING_VALUES) return false;
  // A lone letter straight after digits is as likely a seat or a flat.
  if (most(({ unit, text }) => unit.length > 1 || (unit !== '' && /\s/.test(text)))) return true;
  return written.every(({ digits }) => /[.,]\d\d$/.test(digits) && !/^0\d/.test(digits));
}

function amountOf(decimal: Amount['decimal'], written: Written[]): Amount {
  const marks = [decimal === ',' ? '.' : ',', "'", ...SPACES];
  const unit = written[0]?.unit;
  const isInside = (mark: string): boolean =>
    written.some(({ text, digits }) => (mark === '.' || mark === ' ' ? digits : text).includes(mark));
  const bracketed = written.some(({ text }) => BRACKETED.test(text));
  return {
    kind: 'amount',
    decimal,
    ignored: marks.filter(isInside),
    ...(unit && { unit }),
    ...(bracketed && { bracketed }),
  };
}

/** A comma before exactly three digits is taken to group them only where the smaller numbers have no fraction. */
function isMarkOpen(written: Written[]): boolean {
  if (written.some(markOf)) return false;
  const marked = written.filter(({ digits }) => /[.,]/.test(digits));
  return marked.length === written.length && marked.some(({ digits }) => digits.includes(','));
}

function amountReading(column: Column, values: Counted[]): Reading | undefined {
  const written = values.flatMap(writtenAs);
  if (rowsOf(written) < rowsIn(values) * USUAL_SHARE || !areAmounts(column, written)) return undefined;
  const rowsWith = (mark: string): number => rowsOf(written.filter((one) => markOf(one) === mark));
  const usual = rowsWith(',') > rowsWith('.') ? ',' : '.';
  const groups = [...groupBy(written, (one) => `${markOf(one) ?? usual}${one.unit}`)];
  groups.sort(([, a], [, b]) => rowsOf(b) - rowsOf(a));
  const found = groups.map(([key, group]) => amountOf(key.startsWith(',') ? ',' : '.', group));

  // An encoding with a unit reads bare numbers too.
  const isCovered = (amount: Amount, at: number): boolean =>
    !amount.unit && found.slice(0, at).some(({ decimal }) => decimal === amount.decimal);
  const encodings = found.filter((amount, at) => !isCovered(amount, at));
  if (new Set(encodings.flatMap(({ unit }) => unit ?? [])).size > 1) {
    return { as: 'decimal', encodings, doubt: 'several-units' };
  }
  return { as: 'decimal', encodings, ...(isMarkOpen(written) && { doubt: 'decimal-mark' }) };
}

/** Numbers in a column that has no type, or a flag's. */
function storedNumbers(dialect: Dialect, column: Column, values: Counted[]): Reading | undefined {
  const numbers = values.filter(([value]) => typeof value === 'number');
  const beyondFlags = rowsIn(numbers, (number) => !FLAGS.includes(number));
  if (column.family === 'boolean' && beyondFlags < rowsIn(values) * BEYOND_FLAGS) return undefined;
  const plainText: Amount = { kind: 'amount', decimal: '.', ignored: [] };
  const reader = new Reader(dialect, column, [plainText]);
  const asText = rowsIn(values, (value) => typeof value === 'string' && reader.value(value) !== undefined);
  if (rowsIn(numbers) <= asText || rowsIn(numbers) + asText < rowsIn(values) * USUAL_SHARE) return undefined;
  const as = numbers.every(([number]) => Number.isInteger(number)) ? 'integer' : 'decimal';
  return { as, encodings: [{ kind: 'number' }, ...(asText > 0 ? [plainText] : [])] };
}

export function numberReading(dialect: Dialect, column: Column, values: Counted[]): Reading | undefined {
  if (rowsIn(values) < FEWEST_ROWS) return undefined;
  if (column.family === 'boolean') return storedNumbers(dialect, column, values);
  if (column.family !== 'text') return undefined;
  return storedNumbers(dialect, column, values) ?? amountReading(column, values);
}
