import { compareText } from '../../domain/place.js';
import type { Cell } from '../../domain/value.js';
import { CELL_LENGTH } from './sampler.js';

export type Value = NonNullable<Cell>;

/** How often each value of a column occurs in a sample. */
export interface Tally {
  counts: Map<Value, number>;
  /** The cells that are not null. */
  filled: number;
  /** Kept by `sortedNumbers`. */
  sorted?: Float64Array;
}

export function tally(cells: Cell[]): Tally {
  const counts = new Map<Value, number>();
  let filled = 0;
  for (const cell of cells) {
    if (cell === null) continue;
    filled++;
    counts.set(cell, (counts.get(cell) ?? 0) + 1);
  }
  return { counts, filled };
}

/** Whether a sampled cell may be only the start of the stored value. */
export function mayBeCut(value: Value): boolean {
  return typeof value === 'string' && value.length >= CELL_LENGTH;
}

export function someValue({ counts }: Tally, test: (value: Value) => boolean): boolean {
  for (const value of counts.keys()) if (test(value)) return true;
  return false;
}

/** Commonest first. Ties go by value, so that the order of the rows does not matter. */
export function commonestFirst<Item extends Value>(entries: Iterable<[Item, number]>): [Item, number][] {
  return [...entries].sort(([a, aCount], [b, bCount]) => {
    if (aCount !== bCount) return bCount - aCount;
    return typeof a === 'number' && typeof b === 'number' ? a - b : compareText(String(a), String(b));
  });
}
