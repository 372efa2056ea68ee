import type { Metric } from '../../domain/business.js';
import type { DiscoveredTable, Discovery } from '../../domain/discovery.js';
import type { Evidence } from '../../domain/evidence.js';
import { counted, formatNumber } from '../../domain/phrases.js';
import { refOf, type TableLike, tableId } from '../../domain/place.js';
import type { Cell } from '../../domain/value.js';
import { joined, type Span } from './blocks.js';

/** A table as its owner calls it: with its schema only outside the default one. */
export function tableName({ database }: Discovery, table: TableLike): string {
  const ref = refOf(table);
  return ref.schema === database.defaultSchema || ref.schema === '' ? ref.table : `${ref.schema}.${ref.table}`;
}

/** `orders`, `orders.status` or `lines(order_id, position)`. */
export function placeName(discovery: Discovery, table: TableLike, columns: readonly string[] = []): string {
  const name = tableName(discovery, table);
  if (columns.length === 0) return name;
  return columns.length === 1 ? `${name}.${columns[0]}` : `${name}(${columns.join(', ')})`;
}

export function place(discovery: Discovery, table: TableLike, columns: readonly string[] = []): Span {
  return { kind: 'code', text: placeName(discovery, table, columns), table: tableId(table) };
}

/** More names than this in one sentence or cell are not read. */
const MOST_NAMED = 8;

/** `a, b, c and 12 more`. */
export function some(spans: readonly Span[], most = MOST_NAMED): Span[] {
  if (spans.length <= most + 1) return joined(spans, ', ');
  return [...joined(spans.slice(0, most), ', '), ` and ${formatNumber(spans.length - most)} more`];
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** The text with a closing full stop. Its first letter stays, since it may begin a name. */
export function sentence(text: string): string {
  return /[.!?]$/.test(text) || text === '' ? text : `${text}.`;
}

export function shortened(text: string, length: number): string {
  if (text.length <= length) return text;
  return `${text.slice(0, length - 1).replace(/[\ud800-\udbff]$/, '')}…`;
}

/** Control characters and the marks that turn text around, which could hide or forge what stands beside them. */
const UNSEEN = /(?![\t\n])[\p{Cc}\p{Cs}\u2028\u2029\u202a-\u202e\u2066-\u2069\ufffe\uffff]/gu;

export function visible(text: string): string {
  return text.replace(/\r\n?/g, '\n').replace(UNSEEN, '\ufffd');
}

export function oneLine(text: string): string {
  return visible(text).replace(/[\t\n]+/g, ' ');
}

/** Long enough to recognise a value, short enough for a table's cell. */
const CELL_LENGTH = 40;

/** Numbers keep three significant digits below 1, where two decimals could show none. */
export function cellText(cell: Cell): string {
  if (cell === null) return 'NULL';
  if (typeof cell === 'string') return shortened(cell.trim() === cell && cell !== '' ? cell : `'${cell}'`, CELL_LENGTH);
  if (typeof cell === 'boolean') return String(cell);
  if (Math.abs(cell) < 1) return String(Number(cell.toPrecision(3)));
  // Four digits are as often a year as an amount.
  return Number.isInteger(cell) && Math.abs(cell) < 10_000 ? String(cell) : formatNumber(cell);
}

const twoDecimals = new Intl.NumberFormat('en-US', { minimumFractionDigits: 2, maximumFractionDigits: 2 });

/** `195.10`. */
export function amountText(amount: number): string {
  return twoDecimals.format(amount);
}

export function metricValue({ unit, evidence }: Metric): string {
  const { value, sampled } = evidence;
  const hasCents = unit === 'money' && typeof value === 'number' && !Number.isInteger(value);
  const figure = hasCents ? amountText(value) : formatNumber(value);
  return `${figure}${unit === 'percent' ? '%' : ''}${sampled ? ' in a sample' : ''}`;
}

export const ESTIMATE_MARK = '≈';

export function marked(text: string, estimated: boolean | undefined): string {
  return estimated ? `${ESTIMATE_MARK}${text}` : text;
}

export function rowCount(table: DiscoveredTable): string | undefined {
  return table.rows === null ? undefined : marked(formatNumber(table.rows), table.rowsEstimated);
}

export function evidenceValue({ value, sampled }: Evidence): string {
  return sampled ? `${formatNumber(value)} in a sample` : formatNumber(value);
}

export function leftOut(count: number, noun: string): string {
  return `${counted(count, `more ${noun}`)} ${count === 1 ? 'is' : 'are'} in the JSON result (--json).`;
}

/** `2024-03-31 02:30 UTC`. */
export function moment(iso: string): string {
  const time = new Date(iso);
  return Number.isNaN(time.getTime()) ? iso : `${time.toISOString().slice(0, 16).replace('T', ' ')} UTC`;
}
