import type { Cell, QueryResult } from '../../../domain/value.js';
import type { Statement } from '../../driver.js';

/** About what a cell that is not text takes in an answer. */
const SCALAR_BYTES = 8;

export function binaryCell(bytes: Uint8Array): string {
  return `0x${Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength).toString('hex')}`;
}

/** JSON has no NaN and no infinity. */
export function floatCell(value: number): Cell {
  return Number.isFinite(value) ? value : String(value);
}

/** Gathers rows as they arrive, up to a statement's caps. */
export class RowCollector {
  private readonly rows: Cell[][] = [];
  private bytes = 0;
  private truncated = false;

  constructor(private readonly caps: Pick<Statement, 'maxRows' | 'maxBytes'>) {}

  /** False when there was no room for this row: the result is cut, and fetching should stop. */
  add(row: Cell[]): boolean {
    this.truncated ||= this.rows.length >= this.caps.maxRows || this.bytes > (this.caps.maxBytes ?? Infinity);
    if (this.truncated) return false;
    for (const cell of row) this.bytes += typeof cell === 'string' ? cell.length : SCALAR_BYTES;
    this.rows.push(row);
    return true;
  }

  result(columns: string[]): QueryResult {
    return { columns, rows: this.rows, truncated: this.truncated };
  }
}
