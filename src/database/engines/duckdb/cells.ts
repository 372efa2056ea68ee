import { type Cell, toFigure } from '../../../domain/value.js';
import { binaryCell, floatCell } from '../common/cells.js';
import type { Library } from './library.js';

/** A 32-bit float needs at most this many digits. */
const FLOAT_DIGITS = 9;

/** With the fewest digits that give the same 32-bit float: 0.1, and not 0.10000000149. */
function shortestFloat(value: number): number {
  for (let digits = 1; digits < FLOAT_DIGITS; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return short;
  }
  return value;
}

function plainCell(value: unknown): Cell {
  if (typeof value === 'number') return floatCell(value);
  if (typeof value === 'bigint') return toFigure(String(value));
  return typeof value === 'boolean' ? value : String(value);
}

/** Turns the library's values of one type into cells. NULL is not passed to it. */
export function cellReader(library: Library, typeId: number): (value: unknown) => Cell {
  switch (library.DuckDBTypeId[typeId]) {
    case 'DECIMAL':
      return (value) => toFigure(String(value));
    case 'FLOAT':
      return (value) => floatCell(shortestFloat(value as number));
    case 'BLOB':
      return (value) => binaryCell((value as { bytes: Uint8Array }).bytes);
    // The library would write it in this machine's time zone.
    case 'TIMESTAMP_TZ':
      return (value) => String(library.timestampValue((value as { micros: bigint }).micros)).replace(/\d$/, '$&+00');
    default:
      return plainCell;
  }
}
