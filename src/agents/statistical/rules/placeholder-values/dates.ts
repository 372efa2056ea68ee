import { isIsoDate } from '../../../../database/profiling/date-figures.js';
import type { Value } from '../../../../database/profiling/tally.js';
import { type Column, isTemporal } from '../../../../domain/structure.js';
import { type Concept, is, wordList } from '../../../../names/index.js';
import type { ColumnCheck, ExaminedColumn } from '../../examined-column.js';
import { type PlaceholderFacts, placeholderSuspect } from './suspect.js';

/** The zero and the limits of common date types, and the round dates that people type for "never", ascending. */
const SENTINELS = [...wordList('placeholder-date')];

const SENTINEL_DAY = new RegExp(`^(${SENTINELS.join('|')})`);

/** A sentinel this near to other dates is one of them: people were born on 1 January 1970. */
const APART_YEARS = 3;

/** In a period of validity, the first and last dates are the accepted way to say "always". */
const PERIOD: Concept = 'period-bound';

/** So it is under any name, when this share of a column is one date in the far future. */
const OPEN_END = { share: 0.2, from: '2099' };

const DAY_MS = 86_400_000;

const ZERO_PART = /^(0000-\d\d-\d\d|\d{4}-00-\d\d|\d{4}-\d\d-00)/;

export function isPeriodBound(column: Column): boolean {
  return is(column.name, PERIOD);
}

function dayOf(value: Value): string {
  return String(value).slice(0, 10);
}

export function isSentinelDate(value: Value): boolean {
  return SENTINEL_DAY.test(String(value));
}

/** Dates of the column's own type, or ISO text. */
export function holdsIsoDates({ column, values, figures }: ExaminedColumn): boolean {
  if (isTemporal(column)) return true;
  if (column.family !== 'text' || !/^\d{4}-/.test(String(figures.min))) return false;
  return [...values.counts.keys()].filter(isIsoDate).length > values.counts.size / 2;
}

/** A condition for dates with a zero year, month or day, where the engine or the column can hold them. */
export function isZeroDate({ dialect, column }: ExaminedColumn): string | undefined {
  const asText = column.family === 'text' || dialect.capabilities.flexibleTypes;
  return asText ? dialect.like(dialect.text(column), '0000-00-00%') : dialect.zeroDate(column);
}

function sentinelsApart({ values, figures, column }: ExaminedColumn): string[] {
  if (isPeriodBound(column)) return [];
  // The profile's ends come from every row, so they bring the sentinels that the sample missed.
  const dates = [...values.counts.keys(), figures.min ?? '', figures.max ?? ''].filter(isIsoDate);
  const isOpenEnd = (date: string): boolean =>
    date >= OPEN_END.from && (values.counts.get(date) ?? 0) >= values.filled * OPEN_END.share;
  const openEnds = dates.filter(isOpenEnd).map(dayOf);
  const sentinels = new Set(
    dates
      .filter(isSentinelDate)
      .map(dayOf)
      .filter((day) => !openEnds.includes(day)),
  );
  if (sentinels.size === 0) return [];
  const years = dates.filter((date) => !isSentinelDate(date)).map((date) => Number(date.slice(0, 4)));
  const [first, last] = [Math.min(...years), Math.max(...years)];
  const apart = Math.max(APART_YEARS, ((last - first) * APART_YEARS) / Math.sqrt(years.length));
  return [...sentinels].sort().filter((date) => {
    const year = Number(date.slice(0, 4));
    return years.length === 0 || year < first - apart || year > last + apart;
  });
}

/** Where values are withheld, the day is named by its neighbours, which no row holds. */
function isNear({ dialect, column, shows }: ExaminedColumn, date: string): string {
  const day = dialect.day(column);
  if (shows) return `${day} = ${dialect.instantLiteral(date)}`;
  const shifted = (days: number): string => new Date(Date.parse(date) + days * DAY_MS).toISOString().slice(0, 10);
  const bounds = [
    date !== SENTINELS[0] && `${day} > ${dialect.instantLiteral(shifted(-1))}`,
    date !== SENTINELS.at(-1) && `${day} < ${dialect.instantLiteral(shifted(1))}`,
  ];
  return `(${bounds.filter(Boolean).join(' AND ')})`;
}

export const placeholderDates: ColumnCheck<PlaceholderFacts> = async (examined) => {
  if (!holdsIsoDates(examined)) return undefined;
  const { dialect, column, values, figures } = examined;
  const zeros = [...new Set([figures.min, ...values.counts.keys()].filter((value) => ZERO_PART.test(String(value))))];
  const mayHideZeros = !examined.whole && dialect.zeroDate(column) !== undefined;
  const sentinels = sentinelsApart(examined);
  const conditions = [
    zeros.length > 0 || mayHideZeros ? isZeroDate(examined) : undefined,
    ...sentinels.map((date) => isNear(examined, date)),
  ].filter((condition) => condition !== undefined);
  if (conditions.length === 0) return undefined;

  const where = conditions.join(' OR ');
  const evidence = await examined.count(where);
  if (Number(evidence.value) === 0) return undefined;
  const suspect = placeholderSuspect(examined, {
    kind: 'date',
    where,
    evidence,
    examples: [...zeros, ...sentinels],
    mayMean: sentinels.some((date) => date >= OPEN_END.from) ? 'never' : undefined,
  });
  // A text column can hold placeholder words as well.
  return isTemporal(column) ? suspect : { ...suspect, variant: 'date' };
};
