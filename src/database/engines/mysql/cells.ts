import type { FieldPacket } from 'mysql2';
import { type Cell, toFigure } from '../../../domain/value.js';
import { binaryCell } from '../common/cells.js';

/** The protocol's type codes. */
const FLOAT = 4;
const BIT = 16;
const GEOMETRY = 255;
const VECTOR = 242;
const EXACT_NUMBERS = [0, 8, 246];

/** The server prints a FLOAT with this many digits. A prepared statement gives its binary noise as well. */
const FLOAT_DIGITS = 6;

export const READ_AS_STORED = {
  rowsAsArray: true,
  dateStrings: true,
  jsonStrings: true,
  supportBigNumbers: true,
  bigNumberStrings: true,
};

export function toCell(value: unknown, { columnType = 0 }: FieldPacket): Cell {
  if (value === null) return null;
  if (Buffer.isBuffer(value))
    return columnType === BIT ? toFigure(String(BigInt(binaryCell(value)))) : binaryCell(value);
  if (columnType === GEOMETRY || columnType === VECTOR) return JSON.stringify(value);
  if (typeof value === 'number') return columnType === FLOAT ? Number(value.toPrecision(FLOAT_DIGITS)) : value;
  return EXACT_NUMBERS.includes(columnType) ? toFigure(String(value)) : String(value);
}
