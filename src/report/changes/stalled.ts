import type { Change } from '../../domain/change.js';
import { counted } from '../../domain/phrases.js';
import { change } from './change.js';
import type { TablePair } from './coverage.js';
import { timeSpanOf } from './time-span.js';
import { isTransient } from './transient.js';

/** Silence means something only where the table's own pace promised this many rows. */
const EXPECTED_ROWS = 10;
/** A table was up to date if it trailed the others by no more than this many of its usual gaps, or by a weekend. */
const USUAL_GAPS = 5;
const WEEKEND_DAYS = 3;

interface Timeline {
  column: string;
  newest: string;
  first: number;
  /** The latest time in each run, in days. */
  was: number;
  now: number;
}

function timelines({ was, now }: TablePair): Timeline[] {
  const earlier = new Map(was.columns.map((column) => [column.name, timeSpanOf(column)]));
  return now.columns.flatMap((column) => {
    const [old, current] = [earlier.get(column.name), timeSpanOf(column)];
    if (!old || !current || column.meaning === 'birth-date') return [];
    return [
      { column: column.name, newest: String(column.profile?.max), first: old.from, was: old.to, now: current.to },
    ];
  });
}

function gain({ was, now }: TablePair): number | undefined {
  const exact = !was.rowsEstimated && !now.rowsEstimated && now.kind === 'table';
  return exact && was.rows !== null && now.rows !== null ? now.rows - was.rows : undefined;
}

/** Time as the data tells it: by the table that gained most rows, and its earliest column, since others may be due dates. */
function clockOf(pairs: readonly TablePair[]): Timeline | undefined {
  return pairs
    .filter((pair) => (gain(pair) ?? 0) > 0)
    .sort((a, b) => (gain(b) ?? 0) - (gain(a) ?? 0))
    .flatMap((pair) =>
      timelines(pair)
        .filter(({ was, now }) => now > was)
        .sort((a, b) => a.now - b.now),
    )[0];
}

/**
 * Tables that stood still while the rest moved on. Without the rest moving, it is just an unchanged database. Two results
 * alone cannot show a table's rhythm, so this stands in only where the new rows were not measured.
 */
export function stalledTables(pairs: readonly TablePair[]): Change[] {
  const clock = clockOf(pairs);
  if (!clock) return [];
  return pairs.flatMap((pair) => {
    const lines = gain(pair) === 0 && !isTransient(pair) ? timelines(pair) : [];
    if (lines.some(({ was, now }) => was !== now)) return [];
    const rows = pair.now.rows ?? 0;
    const stopped = lines.find(({ first, was }) => {
      // Rows that all came within a few days were loaded once, and have no pace.
      if (was - first <= WEEKEND_DAYS) return false;
      const gap = (was - first) / rows;
      const wasCurrent = clock.was - was <= Math.max(gap * USUAL_GAPS, WEEKEND_DAYS);
      return wasCurrent && (clock.now - Math.max(was, clock.was)) / gap >= EXPECTED_ROWS;
    });
    if (!stopped) return [];
    const state = `it still has ${counted(rows, 'row')} and its latest ${stopped.column} is still ${stopped.newest}`;
    return [
      change('table-stalled', pair.now, `${pair.name} stopped receiving rows while other tables went on: ${state}`, {
        severity: 'medium',
      }),
    ];
  });
}
