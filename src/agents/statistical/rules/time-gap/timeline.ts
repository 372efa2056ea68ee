import { isIsoDate } from '../../../../database/profiling/date-figures.js';
import type { Value } from '../../../../database/profiling/tally.js';
import type { Column } from '../../../../domain/structure.js';
import { is } from '../../../../names/index.js';
import type { ExaminedColumn } from '../../examined-column.js';
import { holdsIsoDates, isPeriodBound, isSentinelDate } from '../placeholder-values/dates.js';

/** Fewer moments than this have no pace that a gap could break. */
export const FEWEST_MOMENTS = 50;

const DAY_MS = 86_400_000;

/** In days since 1970. */
export interface Gap {
  from: number;
  to: number;
}

export interface GapFacts extends Gap {
  /** The sampled moments, ascending. */
  moments: Float64Array;
  lone: boolean;
}

export function daysOf(date: Value): number {
  const text = String(date);
  // A date alone is read as midnight in UTC.
  return Date.parse(text.length <= 11 ? text.slice(0, 10) : `${text.slice(0, 10)}T${text.slice(11, 19)}Z`) / DAY_MS;
}

/** To the hour, so that a bound in a statement is no row's value. */
export function isoOf(days: number): string {
  return `${new Date(days * DAY_MS).toISOString().slice(0, 13).replace('T', ' ')}:00:00`;
}

export function dayText(days: number): string {
  return isoOf(days).slice(0, 10);
}

/** A date that says when a row happened, and not one that is planned, rewritten or someone's birth. */
export function saysWhen({ knowledge }: ExaminedColumn, column: Column): boolean {
  const meaning = knowledge.meaning(column);
  if (meaning === 'audit-timestamp') return is(column.name, 'written');
  return meaning === 'timestamp' && !isPeriodBound(column) && !is(column.name, 'planned', 'recurring');
}

/** The different moments of the sample, ascending. Empty for a column that is no record of events. */
export function momentsOf(examined: ExaminedColumn): Float64Array {
  if (!saysWhen(examined, examined.column) || !holdsIsoDates(examined)) return new Float64Array();
  const dates = [...examined.values.counts.keys()].filter((value) => isIsoDate(value) && !isSentinelDate(value));
  return new Float64Array(dates.map(daysOf).filter(Number.isFinite)).sort();
}

/** The pause before each moment but the first. */
export function pausesOf(moments: Float64Array): Float64Array {
  return moments.subarray(1).map((moment, at) => moment - (moments[at] as number));
}
