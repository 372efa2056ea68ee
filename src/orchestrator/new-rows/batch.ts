// Finds the rows that came since the earlier run, and cuts those before them into stretches of about the same size.
import type { Figure } from '../../domain/value.js';
import { integerKeyOf } from '../../report/changes/transient.js';
import { isoOf, timelineOf } from './clock.js';
import type { Rows, WatchedColumn, WatchedTable } from './watched.js';

/** Fewer new rows than this say nothing by themselves. */
export const FEWEST_NEW_ROWS = 20;
/** A quarter of weekly runs, so that a monthly habit shows in them more than once. */
export const EARLIER_STRETCHES = 12;
const FEWEST_IN_STRETCH = 50;
/** These bound the cost on a tall table, where more rows would not change a share. */
const MOST_IN_STRETCH = 20_000;
const MOST_JUDGED = 250_000;
/** A key or a date rises when this much of the table's gain lies beyond its old end. A date misses its last day's rest. */
const RISING_SHARE = 0.7;

/** `where` selects the new rows that are judged, and may be written. */
export interface Batch extends Rows {
  /** All the new rows, also where only the latest are judged. */
  rows: number;
  /** Selects those and any later ones, and may be written. */
  since: string;
  /** Conditions for lying beyond each boundary, latest first: the first holds for the judged rows alone. */
  beyond: string[];
  /** The stretches before the new rows. */
  earlier: string;
  /** Those and the judged rows. */
  all: string;
}

/** The earlier result is a file that anyone may have edited, so only digits are taken from it. */
function wholeNumber(figure: Figure | boolean | null | undefined): bigint | undefined {
  return /^-?\d+$/.test(String(figure)) ? BigInt(String(figure)) : undefined;
}

function rises(table: WatchedTable, rows: number): boolean {
  return rows >= (table.gain ?? 0) * RISING_SHARE;
}

/** The keys after `from`, up to `to`. `step` is how far apart the table's keys lie. */
function keyBatch(table: WatchedTable, key: string, ends: [bigint, bigint], rows: number, step: number): Batch {
  const [from, to] = ends;
  const width = BigInt(Math.ceil(Math.min(Math.max(rows, FEWEST_IN_STRETCH), MOST_IN_STRETCH) * step));
  const start = rows > MOST_JUDGED ? to - ((to - from) * BigInt(MOST_JUDGED)) / BigInt(rows) : from;
  const bounds = Array.from({ length: EARLIER_STRETCHES }, (_, at) => from - width * BigInt(at + 1));
  const where = `${key} > ${start} AND ${key} <= ${to}`;
  const earlier = `${key} > ${bounds.at(-1)} AND ${key} <= ${from}`;
  const beyond = [from, ...bounds].map((bound) => `${key} > ${bound}`);
  const all = start === from ? `${beyond.at(-1)} AND ${key} <= ${to}` : `(${earlier}) OR (${where})`;
  return {
    rows,
    since: `${key} > ${from}`,
    where,
    earlier,
    all,
    beyond,
    share: table.now.primaryKey?.declared ? undefined : table.now.sampledShare,
  };
}

async function byKey(table: WatchedTable, column: WatchedColumn, lastKey?: Figure): Promise<Batch | undefined> {
  const from = wholeNumber(table.handed?.lastKey ?? column.was.max);
  const to = wholeNumber(lastKey ?? column.now.max);
  if (from === undefined || to === undefined || to < from) return undefined;
  const key = table.dialect.column(column.declared);
  const step = Math.max(1, (Number(from) - Number(column.was.min) + 1) / (table.was.rows ?? 1)) || 1;
  const span = Number(to - from);
  // Between two estimates of the rows, only the key's own habits can say that it rises.
  if (table.gain === undefined && !column.declared.autoIncrement && step > 2) return undefined;
  const where = `${key} > ${from} AND ${key} <= ${to}`;
  const share = table.now.primaryKey?.declared ? undefined : table.now.sampledShare;
  const isKnown = span < FEWEST_NEW_ROWS || span === table.gain || span > MOST_JUDGED * step;
  const rows = isKnown
    ? Math.round(span > MOST_JUDGED ? span / step : span)
    : Math.round(Number((await table.evidence({ where, share })).value) / (share ?? 1));
  return rises(table, rows) ? keyBatch(table, key, [from, to], rows, step) : undefined;
}

/** Where no key may be written, the earlier count of rows marks the place. Rows that went leave new ones out, never old ones in. */
async function byPosition(table: WatchedTable, column: WatchedColumn): Promise<Batch | undefined> {
  const { dialect, gain = 0, was, now } = table;
  if (gain < FEWEST_NEW_ROWS || now.sampledShare !== undefined) return undefined;
  const { min, max } = (await table.unmasked(column)) ?? {};
  const step = (Number(max) - Number(min) + 1) / (now.rows ?? 1);
  if (!(step <= 2) && !column.declared.autoIncrement) return undefined;
  const key = dialect.column(column.declared);
  const offset = (was.rows ?? 1) - 1;
  const lastOld = dialect.select({ select: [key], from: dialect.from(table.table), orderBy: [key], limit: 1, offset });
  const [from, to] = [wholeNumber((await table.query(lastOld))[0]?.[0]), wholeNumber(max)];
  if (from === undefined || to === undefined) return undefined;
  const batch = keyBatch(table, key, [from, to], gain, Math.max(1, step) || 1);
  const since = `${key} > (${lastOld})`;
  return { ...batch, where: since, since };
}

async function byTime(table: WatchedTable): Promise<Batch | undefined> {
  const line = timelineOf(table);
  if (!line || line.now <= line.was) return undefined;
  const { dialect, now } = table;
  const time = dialect.instant(line.column.read);
  const [from, to] = [line.column.was.max, line.column.now.max].map((end) => dialect.instantLiteral(String(end)));
  const judged = { where: `${time} > ${from} AND ${time} <= ${to}`, share: now.sampledShare };
  const found = Number((await table.evidence(judged)).value);
  const rows = Math.round(found / (now.sampledShare ?? 1));
  if (found === 0 || !rises(table, rows)) return undefined;
  // One date far ahead must not stretch them over all of history.
  const days = Math.min(line.now - line.was, line.was - line.first);
  const width = days * Math.max(1, FEWEST_IN_STRETCH / found);
  const bounds = Array.from({ length: EARLIER_STRETCHES }, (_, at) =>
    Math.max(line.was - width * (at + 1), line.first - 1),
  );
  const beyond = [from, ...bounds.map((bound) => dialect.instantLiteral(isoOf(bound)))].map(
    (bound) => `${time} > ${bound}`,
  );
  const oldest = beyond.at(-1);
  return {
    ...judged,
    since: `${time} > ${from}`,
    rows,
    beyond,
    earlier: `${oldest} AND ${time} <= ${from}`,
    all: `${oldest} AND ${time} <= ${to}`,
  };
}

/** Undefined where neither a key nor a date tells the new rows from the old. */
export async function batchOf(table: WatchedTable, lastKey?: Figure): Promise<Batch | undefined> {
  const declared = integerKeyOf(table.now);
  const key = table.columns.find((column) => column.declared === declared);
  const batch = key && (key.shown ? await byKey(table, key, lastKey) : await byPosition(table, key));
  return batch ?? byTime(table);
}
