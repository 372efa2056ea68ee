import { type Cell, toFigure } from '../../../domain/value.js';
import { binaryCell, floatCell } from '../common/cells.js';

/** Beyond these digits, a 4-byte float shows only the noise of its widening. */
const REAL_DIGITS = 7;

/** What the client library made of a value of this type, as a cell. */
export function toCell(value: unknown, type: string): Cell {
  if (value === null || value === undefined) return null;
  if (value instanceof Date) return timeText(value, type);
  if (value instanceof Uint8Array) return binaryCell(value);
  if (typeof value === 'number') return floatCell(type === 'real' ? Number(value.toPrecision(REAL_DIGITS)) : value);
  if (typeof value === 'boolean') return value;
  if (typeof value !== 'string') return JSON.stringify(value);
  if (type === 'bigint') return toFigure(value);
  return type === 'uniqueidentifier' ? value.toLowerCase() : value;
}

/** The library is told to read times as UTC, so their UTC form is the one stored. It keeps finer digits apart. */
function timeText(date: Date & { nanosecondsDelta?: number }, type: string): string {
  const [day = '', clock = ''] = date.toISOString().slice(0, -1).split('T');
  if (type === 'date') return day;
  const finer = String(Math.round((date.nanosecondsDelta ?? 0) * 1e7)).padStart(4, '0');
  const time = `${clock}${finer}`.replace(/\.?0+$/, '');
  if (type === 'time') return time;
  return `${day} ${time}${type === 'datetimeoffset' ? '+00' : ''}`;
}
