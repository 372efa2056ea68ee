import type { Column, Table } from '../../../domain/structure.js';
import type { Dialect } from '../../dialect.js';
import { inShare, scatterShare } from '../common/scatter.js';
import { widthOf } from './types.js';

/** Up to this many rows a scan is quick, and picking row by row is more even than reading stretches. */
const SCANNED_ROWS = 3_000_000;
const STRETCHES = 100;

/** With more ids than this to a row, most stretches of ids could be empty. */
const MOST_IDS_PER_ROW = 2;

/** Fractions are the dearest to hash, and seldom tell apart rows that agree in this many other columns. */
const FEWEST_TELLING = 3;

const CHECKSUMS = 2 ** 32;

/** There is no TABLESAMPLE. A big table with a dense key is read in stretches of that key, and any other by a hash. */
export function shareCondition(dialect: Dialect, table: Table, share: number): string {
  const readable = table.columns.filter((column) => !column.unreadable);
  const key = readable.filter(({ name }) => table.primaryKey?.includes(name));
  const [id] = key;
  if (id?.family === 'integer' && table.primaryKey?.length === 1) {
    return stretches(dialect.column(id), id, table.estimatedRows ?? 0, share) ?? inShare(dialect.column(id), share);
  }
  const short = readable.filter((column) => Number.isFinite(widthOf(column)));
  const telling = short.filter(({ family }) => family !== 'decimal' && family !== 'float');
  const unkeyed = telling.length >= FEWEST_TELLING ? telling : short;
  const hashed = [key, unkeyed].find((columns) => columns.length > 0) ?? readable;
  const bytes = hashed.map((column) => `CAST(${dialect.column(column)} AS BINARY)`);
  // Rows that differ alike have checksums that differ alike. The checksum of its digits no longer shows that.
  return `crc32(crc32(concat_ws(',', ${bytes.join(', ')}))) < ${Math.ceil(share * CHECKSUMS)}`;
}

/** So many short rows are copied in a moment. */
const FEW_ROWS = 50_000;

/**
 * The server merges a share into the query around it, and then tries that query's conditions on every row before it
 * picks the share. A LIMIT makes it set the share's rows aside first.
 */
export function isWorthSettingAside({ columns, estimatedRows }: Table, share: number): boolean {
  const areFew = estimatedRows !== null && estimatedRows * share <= FEW_ROWS;
  return areFew && columns.every((column) => Number.isFinite(widthOf(column)));
}

function stretches(name: string, id: Column, rows: number, share: number): string | undefined {
  const last = Number(id.lastIssued);
  if (rows <= SCANNED_ROWS || !(last >= rows / MOST_IDS_PER_ROW && last <= rows * MOST_IDS_PER_ROW)) return undefined;
  const step = Math.ceil(last / STRETCHES);
  const length = Math.ceil(step * share);
  const starts = Array.from(
    { length: STRETCHES },
    (_, at) => at * step + Math.floor((step - length) * scatterShare(at + 1)),
  );
  return starts.map((start) => `${name} BETWEEN ${start + 1} AND ${start + length}`).join(' OR ');
}
