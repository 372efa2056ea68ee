import { formatOf } from '../../../../database/profiling/formats.js';
import { rowsIn, statedValues } from '../../../../database/profiling/reading/candidates.js';
import { someValue, type Value } from '../../../../database/profiling/tally.js';
import { isNumeric, isTemporal } from '../../../../domain/structure.js';
import { ofOneKind } from '../../../core/challenges/one-kind.js';
import { notLiveData } from '../../../core/challenges/side-tables.js';
import { defineRule } from '../../../core/detector.js';
import type { ColumnCheck } from '../../examined-column.js';
import { columns } from '../../walks.js';
import { isZeroDate } from '../placeholder-values/dates.js';
import { misfitsInFile, unlessInFile } from './in-file.js';
import { readValues } from './read-values.js';
import { FEWEST_VALUES, isMeantAsText, misfits, storedAsText } from './suspects.js';

function isNumberText(value: Value): boolean {
  return typeof value === 'number' || formatOf(String(value)) === 'number';
}

function isDateText(value: Value): boolean {
  const text = String(value);
  return /^\d{4}-/.test(text) && /^(date|timestamp)$/.test(formatOf(text) ?? '');
}

/** Values that are not of their column's type, on an engine that lets them in. */
const valuesOfAnotherType: ColumnCheck = async (examined) => {
  const { dialect, column } = examined;
  const misfit = dialect.wrongType(column);
  if (misfit === undefined || examined.onlyNumbers || examined.figures.reading) return undefined;
  const fits = isNumeric(column) ? (value: Value) => typeof value === 'number' : isPlainDate;
  const unfit = [...examined.values.counts.keys()].filter((value) => !fits(value));
  if (examined.allValuesSeen && unfit.length === 0) return undefined;

  const where = isTemporal(column) ? `${misfit} AND NOT (${isZeroDate(examined)})` : misfit;
  const evidence = await examined.count(where);
  if (Number(evidence.value) === 0) return undefined;
  const examples = unfit.filter((value) => !isNumberText(value) && !/^-?Infinity$|^0000-00-00/.test(String(value)));
  const noun = isNumeric(column) ? 'a number' : 'a date';
  return { ...misfits(examined, { noun, where, evidence, examples }), basis: 'declared' };
};

function isPlainDate(value: Value): boolean {
  return typeof value === 'number' || (isDateText(value) && !Number.isNaN(Date.parse(String(value).slice(0, 19))));
}

/** ISO text needs no reading. It is how an engine with flexible types stores dates, and elsewhere a type is missing. */
const isoDatesInText: ColumnCheck = (examined) => {
  const { dialect, column, figures, values } = examined;
  const mayBeDates = column.family === 'text' && !column.enumValues && !dialect.capabilities.flexibleTypes;
  if (!mayBeDates || figures.reading || isMeantAsText(examined) || !someValue(values, isDateText)) return undefined;
  const stated = statedValues(values);
  const areDates = rowsIn(stated) >= FEWEST_VALUES && stated.every(([value]) => isDateText(value));
  return areDates ? storedAsText(examined, 'dates') : undefined;
};

export const wrongType = defineRule('wrong-type', {
  over: columns,
  suspect: [valuesOfAnotherType, isoDatesInText, readValues, misfitsInFile],
  challenges: [notLiveData, ofOneKind].map(unlessInFile),
});
