// Numbers, dates and codes that are private, under names that do not say so.

import { shareOf } from '../../domain/shares.js';
import { spread } from '../../domain/spread.js';
import { endsWith, is } from '../../names/index.js';
import { meaningOfWords } from '../../names/meaning.js';
import { hasPart, isKey, isUnnamed, KEY_REPEATS, MOST, personal, type Rule, rowsArePeople } from './neighbourhood.js';
import { holdsThings, namesItsPerson } from './people.js';
import type { SampledColumn } from './sampled-table.js';

const NEARLY_ALL = 0.9;

/** A spread says nothing of fewer different values. */
const FEWEST_VALUES = 5;

/** Numbers that one counter hands out lie closer together than this, even in a sample. */
const SERIAL_GAP = 10_000;

/** Seconds or milliseconds since 1970, from 1995 to 2039. */
const EPOCH = /^([89]\d{8}|(1\d|2[01])\d{8})(\d{3})?$/;

const DOCUMENT_NUMBER = /^[A-Z]{0,3}[ -]?\d{7,}[A-Z]{0,2}$/;
const NATIONAL_PHONE = /^0[1-9]\d{8,9}$/;
const DIAGNOSIS_CODE = /^[A-Z]\d\d(\.?\d{1,3})?$/;
const DAY = /^((?:19|20)\d\d)-?(?:0[1-9]|1[0-2])-?[0-3]\d(?:[ T]00:00:00[.0]*Z?)?$/;
const LOCAL_DAY = /^\d\d?[./]\d\d?[./]((?:19|20)\d\d)$/;

/** Adults' birthdays spread over decades, and a quarter of them lie before most business records begin. */
const BIRTHS = { years: 15, quarterBefore: 1985 };

/** A postal code follows its street within so many columns: a second line, a town and a region may come between. */
const ADDRESS_COLUMNS = 4;

/** Some of its different values as they are written, whether they are stored as text or as numbers. */
function written({ judged, cells }: SampledColumn): string[] {
  return judged.length > 0 ? judged : [...new Set(spread(cells).filter(Number.isInteger).map(String))];
}

function areScattered(values: string[]): boolean {
  const numbers = values.map((text) => Number(text.replace(/\D/g, ''))).sort((a, b) => a - b);
  const gaps = numbers.slice(1).map((number, at) => number - (numbers[at] ?? 0));
  return values.length >= FEWEST_VALUES && shareOf(gaps, (gap) => gap > SERIAL_GAP) >= MOST;
}

/** Integers of one length, as long as a phone number, that are no times and no amounts. */
function holdsLongIntegers(column: SampledColumn): boolean {
  const values = written(column);
  const meaning = meaningOfWords(column.name, column.column);
  if (column.texts.length > 0 || (meaning && meaning !== 'identifier' && meaning !== 'code')) return false;
  const areLong = shareOf(values, (text) => /^\d{9,}$/.test(text)) >= NEARLY_ALL;
  return areLong && shareOf(values, (text) => EPOCH.test(text)) < NEARLY_ALL && areScattered(values);
}

function holdsLongNumbers(column: SampledColumn): boolean {
  return (column.column.family === 'text' && column.shaped('long-number') >= MOST) || holdsLongIntegers(column);
}

const phoneNumber: Rule = (column, around) => {
  const isRowId = column.texts.length === 0 && (isKey(column, around) || /id$/i.test(column.name));
  if (hasPart(column, 'phone-part') && !isRowId && holdsLongNumbers(column)) return personal('phone number');
  if (is(column.name, 'impersonal-number') || holdsThings(around.sampled.table.name)) return undefined;
  const areDialled = column.share((text) => NATIONAL_PHONE.test(text)) >= NEARLY_ALL && areScattered(column.judged);
  return areDialled && !isKey(column, around) ? personal('phone number') : undefined;
};

/** A long number in a person's row, other than the row's key, is a phone's, a document's or an account's. */
const identifyingNumber: Rule = (column, around) => {
  if (!rowsArePeople(around) || isKey(column, around) || column.repeats > KEY_REPEATS) return undefined;
  if (namesItsPerson(column.name) || is(column.name, 'impersonal-number')) return undefined;
  const areDocuments = column.share((text) => DOCUMENT_NUMBER.test(text)) >= MOST && column.shaped('figure') < MOST;
  const isIdentifying = holdsLongNumbers(column) || (areDocuments && areScattered(column.judged));
  return isIdentifying ? personal('identifying number') : undefined;
};

const dateOfBirth: Rule = (column, around) => {
  const { kinds, sampled } = around;
  const namesSomeone = kinds.has('name of a person') && !holdsThings(sampled.table.name);
  if (kinds.has('date of birth') || !(namesSomeone || rowsArePeople(around))) return undefined;
  if (is(column.name, 'later-event')) return undefined;
  const values = written(column);
  const years = values.flatMap((text) => (DAY.exec(text) ?? LOCAL_DAY.exec(text))?.[1] ?? []).map(Number);
  if (years.length < Math.max(FEWEST_VALUES, values.length * NEARLY_ALL)) return undefined;
  const isSpread = Math.max(...years) - Math.min(...years) >= BIRTHS.years;
  const areOld = shareOf(years, (year) => year < BIRTHS.quarterBefore) >= 1 / 4;
  return isSpread && areOld ? personal('date of birth') : undefined;
};

const postalCode: Rule = (column, around) => {
  const { sampled, found, kinds } = around;
  if (!kinds.has('street address') || kinds.has('postal code') || isKey(column, around)) return undefined;
  const at = sampled.columns.indexOf(column);
  const earlier = sampled.columns.slice(Math.max(0, at - ADDRESS_COLUMNS), at);
  if (!isUnnamed(column) || !earlier.some(({ name }) => found.get(name)?.kind === 'street address')) return undefined;
  return column.share((text) => /^\d{5}(-\d{3,4})?$/.test(text)) >= NEARLY_ALL ? personal('postal code') : undefined;
};

/** The codes alone look like any others, and the list of them is nobody's record. */
const diagnosisCode: Rule = (column, around) => {
  const isOfSomeone = around.kinds.size > 0 || around.sampled.columns.some(({ name }) => namesItsPerson(name));
  if (!isOfSomeone || !hasPart(column, 'diagnosis-part') || endsWith(column.name, 'place-of-a-thing')) return undefined;
  return column.share((text) => DIAGNOSIS_CODE.test(text)) >= MOST
    ? { class: 'health', kind: 'medical record', basis: 'values' }
    : undefined;
};

export const NUMBER_RULES = [phoneNumber, identifyingNumber, dateOfBirth, postalCode, diagnosisCode];
