// What a table's sample shows with no further statement. It is plain data in and out, so any thread can work it out.
import type { ColumnProfile } from '../../domain/profile.js';
import type { Reading } from '../../domain/reading.js';
import type { Column } from '../../domain/structure.js';
import type { Cell } from '../../domain/value.js';
import type { Dialect } from '../dialect.js';
import { columnProfile } from './column-profile.js';
import { chooseReadings } from './reading/choose.js';
import { ColumnAsRead } from './reading/figures.js';
import { type Tally, tally } from './tally.js';
import { totalsOfWhole } from './totals.js';

export interface SampleToExamine {
  columns: Column[];
  rows: Cell[][];
  /** These are all the table's rows. */
  whole: boolean;
  exact: boolean;
}

/** A column's finished profile, or what the sample has towards it where the database must say the rest. */
export type ExaminedSample = { profile: ColumnProfile } | { values: Tally; reading?: Reading };

/** For each of the columns, in their order. */
export function examineSample(dialect: Dialect, { columns, rows, whole, exact }: SampleToExamine): ExaminedSample[] {
  const sampled = columns.map((column, at) => ({ column, values: tally(rows.map((row) => row[at] ?? null)) }));
  const readings = chooseReadings(dialect, sampled);
  const scan = { rows: rows.length, scannedRows: rows.length, whole, distinctCounted: true, exact };
  return sampled.map(({ column, values }) => {
    const reading = readings.get(column.name);
    const totals = whole ? totalsOfWhole(column, values, dialect) : undefined;
    if (!totals) return { values, reading };
    const asRead = reading && new ColumnAsRead(dialect, column, values, reading);
    return { profile: columnProfile(column, totals, values, scan, asRead) };
  });
}
