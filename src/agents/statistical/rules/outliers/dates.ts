import { isIsoDate } from '../../../../database/profiling/date-figures.js';
import { quantile } from '../../../../database/profiling/number-figures.js';
import type { ColumnCheck } from '../../examined-column.js';
import { holdsIsoDates, isPeriodBound, isSentinelDate } from '../placeholder-values/dates.js';
import { FEWEST_VALUES, MOST_OUTLIERS } from './gap.js';
import { rowsBeyond } from './suspect.js';

/** Dates that span more years than this are history, which has a long tail of its own. */
const LONGEST_SPAN = 30;

/** A slip in a year's first two digits moves it by a century. Most of that must be empty. */
const EMPTY_YEARS = 70;

function yearOf(date: string): number {
  return Number(date.slice(0, 4));
}

/** Dates such as 0224 or 2204 among those of a few recent years. */
export const outlyingDates: ColumnCheck = async (examined) => {
  const { dialect, column, figures } = examined;
  const ends = [figures.min ?? '', figures.max ?? ''].filter(isIsoDate);
  const [first = 0, last = 0] = ends.map(yearOf);
  if (last - first < EMPTY_YEARS || ends.some(isSentinelDate) || isPeriodBound(column)) return undefined;
  if (!holdsIsoDates(examined) || examined.values.filled < FEWEST_VALUES) return undefined;

  const dates = [...examined.values.counts].flatMap(([value, count]) =>
    isIsoDate(value) ? new Array<string>(count).fill(value) : [],
  );
  const years = Float64Array.from(dates, yearOf).sort();
  const [early, late] = [quantile(years, MOST_OUTLIERS), quantile(years, 1 - MOST_OUTLIERS)].map(Math.round) as [
    number,
    number,
  ];
  const isOutlying = (year: number): boolean => year < early - EMPTY_YEARS || year > late + EMPTY_YEARS;
  const trails = years.some((year) => !isOutlying(year) && (year < early - LONGEST_SPAN || year > late + LONGEST_SPAN));
  if (!(late - early <= LONGEST_SPAN) || trails) return undefined;

  const newYear = (year: number): string => dialect.instantLiteral(`${String(year).padStart(4, '0')}-01-01`);
  const sides = [
    isOutlying(first) && `${dialect.instant(column)} < ${newYear(early - EMPTY_YEARS)}`,
    isOutlying(last) && `${dialect.instant(column)} >= ${newYear(late + EMPTY_YEARS + 1)}`,
  ];
  return rowsBeyond(examined, sides, {
    fault: `is more than ${EMPTY_YEARS} years away from its usual dates`,
    detail: examined.suchAs(ends.filter((date) => isOutlying(yearOf(date)))),
    impact: 'These rows fall outside every period that a report asks for, and stretch every range and duration.',
    advice: 'Check these rows against their source: a mistyped year is the usual cause.',
  });
};
