import type { Cell } from '../../../domain/value.js';

const WHOLE_NUMBER = /^-?(0|[1-9]\d{0,14})(\.0+)?$/;
const HASH_RANGE = 2 ** 32;

/** FNV-1a. */
function hash(text: string): number {
  let state = 0x811c9dc5 | 0;
  for (let at = 0; at < text.length; at += 1) state = Math.imul(state ^ text.charCodeAt(at), 0x01000193);
  return state >>> 0;
}

/**
 * A value as one number, so that samples can be compared without keeping them. A whole number is itself, in whatever
 * type it is stored; anything else is a hash with a fraction; null is NaN. Case and padding are ignored, because some
 * engines ignore them, and a sample must not refute a key that the database would accept.
 */
function fingerprint(cell: Cell): number {
  if (cell === null) return Number.NaN;
  if (typeof cell === 'number' && Number.isInteger(cell)) return cell;
  const text = String(cell).trimEnd();
  return WHOLE_NUMBER.test(text) ? Number(text) : hash(text.toLowerCase()) + 0.5;
}

export function fingerprints(cells: readonly Cell[]): Float64Array {
  const prints = new Float64Array(cells.length);
  for (let at = 0; at < cells.length; at++) prints[at] = fingerprint(cells[at] ?? null);
  return prints;
}

/** One fingerprint for each row of some columns that line up; NaN where any of them is null. */
export function combine(columns: Float64Array[]): Float64Array {
  const [first = new Float64Array(), ...rest] = columns;
  if (rest.length === 0) return first;
  return first.map((_, row) => {
    const parts = columns.map((column) => column[row]);
    return parts.some(Number.isNaN) ? Number.NaN : hash(parts.join()) + HASH_RANGE + 0.5;
  });
}

export const BLANK = fingerprint('');

/** What programs write for "no parent" when they avoid NULL. */
export const STAND_INS: ReadonlySet<number> = new Set([0, -1, ''].map(fingerprint));

/** The distinct fingerprints of a key, in order. */
export class ValueSet {
  readonly values: Float64Array;

  constructor(values: Float64Array) {
    const sorted = values.toSorted();
    let size = 0;
    for (const value of sorted) {
      if (!Number.isNaN(value) && (size === 0 || value !== sorted[size - 1])) sorted[size++] = value;
    }
    this.values = size === sorted.length ? sorted : sorted.slice(0, size);
  }

  has(value: number): boolean {
    return this.values[this.countBelow(value)] === value;
  }

  countBetween(min: number, max: number): number {
    return this.countBelow(max) - this.countBelow(min) + Number(this.has(max));
  }

  /** How many times the whole numbers from one to the other break off. */
  gapsBetween(min: number, max: number): number {
    const values = this.values.subarray(this.countBelow(min), this.countBelow(max) + 1);
    return values.filter((value, at) => value - (values[at - 1] ?? value) > 1).length;
  }

  private countBelow(value: number): number {
    let low = 0;
    let high = this.values.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((this.values[middle] as number) < value) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
