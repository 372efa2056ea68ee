import type { DiscoveredColumn, DiscoveredTable } from '../../domain/discovery.js';
import type { TablePair } from './coverage.js';
import { timeSpanOf } from './time-span.js';

/** No row of a work list is older than this, and its key has been given to this many rows for each that is left. */
const MOST_DAYS = 3;
const TURNOVER = 5;

/** The primary key, where it is one integer: its values then tell in which order the rows came. */
export function integerKeyOf({ columns, primaryKey }: DiscoveredTable): DiscoveredColumn | undefined {
  return columns.find(({ name, family }) => family === 'integer' && primaryKey?.columns.join() === name);
}

/** Its rows show a queue, in whatever language it is named. */
function turnsOver(table: DiscoveredTable): boolean {
  const { columns, rows } = table;
  const key = integerKeyOf(table);
  const spans = columns.flatMap((column) => timeSpanOf(column) ?? []);
  const isYoung = spans.length > 0 && spans.every(({ from, to }) => to - from <= MOST_DAYS);
  return isYoung && !!rows && Number(key?.profile?.min) >= rows * TURNOVER;
}

/** A queue or a cache: it fills and empties by design, so its rows are never news. */
export function isTransient({ was, now }: TablePair): boolean {
  return [was, now].some(({ sideTable }) => sideTable === 'queue' || sideTable === 'cache') || turnsOver(was);
}
