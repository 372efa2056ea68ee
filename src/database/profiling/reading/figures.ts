import type { ColumnProfile } from '../../../domain/profile.js';
import { isUsable, type Reading } from '../../../domain/reading.js';
import { type Column, isNumeric } from '../../../domain/structure.js';
import type { Dialect } from '../../dialect.js';
import { dateFigures } from '../date-figures.js';
import { numberFigures } from '../number-figures.js';
import type { Tally, Value } from '../tally.js';
import { type Totals, totalsOfWhole } from '../totals.js';
import { type ReadColumn, readColumn } from './read-column.js';

const SECOND_LENGTH = 'YYYY-MM-DD HH:MM:SS'.length;

/** The sample's values as the column reads them. Those that it cannot read are left out. */
export function readTally({ readCell }: ReadColumn, stored: Tally): Tally {
  if (!readCell) return stored;
  const read: Tally = { counts: new Map<Value, number>(), filled: 0 };
  for (const [value, rows] of stored.counts) {
    const cell = readCell(value);
    if (cell === null) continue;
    read.counts.set(cell, (read.counts.get(cell) ?? 0) + rows);
    read.filled += rows;
  }
  return read;
}

/** A column with a reading, while its table is measured. */
export class ColumnAsRead {
  /** Undefined where the values leave their reading open. */
  readonly usable?: ReadColumn;

  constructor(
    private readonly dialect: Dialect,
    stored: Column,
    private readonly sample: Tally,
    private readonly reading: Reading,
  ) {
    if (isUsable(reading)) this.usable = readColumn(dialect, stored, reading);
  }

  /** `scanned` are the database's totals, which a sample of every row does without. */
  figures(
    scanned: Totals['read'],
    filled: number,
    { whole, exact, share }: { whole: boolean; exact: boolean; share?: number },
  ): Pick<ColumnProfile, 'reading' | 'asRead' | 'estimated'> {
    const { reading, usable: column } = this;
    if (!column) return { reading, asRead: {}, estimated: [] };
    const values = readTally(column, this.sample);
    const { min, max, mean } = (whole ? totalsOfWhole(column, values, this.dialect) : scanned) ?? {};
    const totals = isNumeric(column) ? { min, max, mean } : { min: this.dateText(min), max: this.dateText(max) };
    const figuresOf = isNumeric(column) ? numberFigures : dateFigures;
    const spread = exact && !whole ? {} : figuresOf(values, filled / this.sample.filled);
    const estimated = Object.keys({ ...(share !== undefined && totals), ...(!whole && spread) });
    return { reading, asRead: { ...totals, ...spread }, estimated };
  }

  /** The same from every engine: to the second, or to the day where no time is stored. */
  private dateText(end: Totals['min']): string | undefined {
    const isDaily = this.reading.encodings.every((encoding) => encoding.kind === 'calendar' && !encoding.timed);
    return end?.toString().slice(0, isDaily ? 'YYYY-MM-DD'.length : SECOND_LENGTH);
  }
}
