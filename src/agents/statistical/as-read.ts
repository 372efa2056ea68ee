import { readTally } from '../../database/profiling/reading/figures.js';
import { type ReadColumn, readColumn } from '../../database/profiling/reading/read-column.js';
import type { Tally } from '../../database/profiling/tally.js';
import { once } from '../../domain/once.js';
import { type ColumnProfile, figuresAsRead } from '../../domain/profile.js';
import { isUsable } from '../../domain/reading.js';
import { isTemporal } from '../../domain/structure.js';
import { suspectsIn } from '../core/detector.js';
import { type ColumnCheck, ExaminedColumn } from './examined-column.js';

/** A column whose values, figures and SQL are those of what it holds: dates for an epoch, numbers for "12,50". */
class ExaminedAsRead extends ExaminedColumn {
  override readonly column: ReadColumn;
  override readonly figures: ColumnProfile;
  private read?: Tally;

  constructor(private readonly stored: ExaminedColumn) {
    const { context, table, knowledge, sample, profile, column, figures } = stored;
    const profiled = profile.columns.find(({ name }) => name === column.name);
    super(context, table, knowledge, sample, profile, { ...profiled, name: column.name, profile: figures });
    this.column = readColumn(context.dialect, column, figures.reading);
    this.figures = figuresAsRead(figures);
  }

  override get values(): Tally {
    this.read ??= readTally(this.column, this.stored.values);
    return this.read;
  }
}

const readOnce = once((stored: ExaminedColumn) => new ExaminedAsRead(stored));

export function asRead(examined: ExaminedColumn): ExaminedColumn {
  return isUsable(examined.figures.reading) ? readOnce(examined) : examined;
}

/** For a check of what values mean. One of how they are spelled looks at them as they are stored. */
export function onValuesAsRead<Facts>(check: ColumnCheck<Facts>): ColumnCheck<Facts> {
  return (examined, context) => {
    const read = asRead(examined);
    const found = check(read, context);
    if (read === examined || examined.column.family !== 'text') return found;
    // The same rule may find fault with the text as well.
    const variant = isTemporal(read.column) ? 'date' : 'number';
    return Promise.resolve(found).then((suspects) => suspectsIn(suspects).map((suspect) => ({ variant, ...suspect })));
  };
}
