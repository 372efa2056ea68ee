import type { Column } from '../../../domain/structure.js';
import type { Challenge } from '../../core/challenge.js';
import { notLiveData } from '../../core/challenges/side-tables.js';
import { defineRule } from '../../core/detector.js';
import { followsAny, isFilled } from '../cells/conditions.js';
import { patternIn } from '../cells/patterns.js';
import { leavesHomeWanting, type Shift, shiftOf, TIMES_AS_COMMON } from '../cells/shifts.js';
import { cellsOf } from '../cells/table-cells.js';
import { type ColumnCheck, type ExaminedColumn, rowsOf } from '../examined-column.js';
import { columns } from '../walks.js';

/** In fewer rows than this, a neighbour's value beside an odd cell can be chance. */
const FEWEST_SURE_ROWS = 3;

/** The holder ends in a space and one of the home column's values, and that column is empty. */
function endsInValueOf({ dialect, table }: ExaminedColumn, { holder, home, lengths }: Shift): string {
  const text = dialect.text(holder.column);
  const known = dialect.select({
    select: [dialect.concat([dialect.literal(' '), dialect.text(home.column, 'other')])],
    from: dialect.from(table, { alias: 'other' }),
    where: isFilled(dialect, home.column, 'other'),
  });
  const endings = lengths.map((length) => {
    // An engine may work this out for a shorter text too, and some refuse a position before the start.
    const start = `CASE WHEN ${dialect.length(text)} > ${length} THEN ${dialect.length(text)} - ${length} ELSE 1 END`;
    return `${dialect.substring(text, start, length + 1)} IN (${known})`;
  });
  return `NOT ${isFilled(dialect, home.column)} AND (${endings.join(' OR ')})`;
}

/** The holder has a value that is much commoner in the home column. */
function holdsValueOf({ dialect, table }: ExaminedColumn, { holder, home }: Shift): string {
  const cellsIn = (column: Column, atHome: number): string =>
    dialect.select({
      select: [`${dialect.text(column, 'other')} AS cell_text`, `${atHome} AS at_home`],
      from: dialect.from(table, { alias: 'other' }),
      where: isFilled(dialect, column, 'other'),
    });
  const belonging = dialect.select({
    select: ['cell_text'],
    from: `(${cellsIn(home.column, 1)} UNION ALL ${cellsIn(holder.column, 0)}) AS both_columns`,
    groupBy: ['cell_text'],
    having: `sum(at_home) >= ${TIMES_AS_COMMON} * sum(1 - at_home)`,
  });
  return `${dialect.text(holder.column)} IN (${belonging})`;
}

/** It names no value. */
function conditionOf(examined: ExaminedColumn, shift: Shift): string {
  if (shift.kind === 'merged') return endsInValueOf(examined, shift);
  if (shift.kind === 'value') return holdsValueOf(examined, shift);
  return followsAny(examined.dialect, shift.holder.column, patternIn(shift.home)?.usual ?? []);
}

const findShift: ColumnCheck<Shift> = async (examined, context) => {
  const { cells, own } = cellsOf(examined) ?? {};
  const shift = cells && own && shiftOf(own, cells);
  if (!shift || (!leavesHomeWanting(shift) && !examined.whole)) return undefined;
  const { table, label } = examined;
  const { holder, home, kind, rows } = shift;

  const where = conditionOf(examined, shift);
  const evidence = await examined.count(where);
  if (Number(evidence.value) === 0) return undefined;
  const holds = own === holder;
  const held = `${kind === 'merged' ? 'ends in' : 'holds'} a value that belongs to ${home.name}`;
  // What the holder shows here is the home column's value, so both must allow it.
  const shows = holds && (await context.data.shows(table, home.name));
  return {
    ...examined.fault(evidence, { where }),
    facts: shift,
    faultColumn: own.name,
    harm: 'distorted-reports',
    basis: rows.length >= FEWEST_SURE_ROWS ? 'inferred' : 'guessed',
    title: `${label} ${holds ? held : `has lost its value to ${holder.name}`} in ${rowsOf(evidence)}`,
    detail: shows ? examined.suchAs([...new Set(rows.map((row) => holder.text(row)))]) : undefined,
    impact: 'A filter or a grouping on either column misses these rows.',
    advice: `Move the values from ${holder.name} to ${home.name}, and check how the import splits its fields.`,
  };
};

/** New York is a city as well as a state. */
const homeHasItsOwnValue: Challenge<Shift> = {
  ask({ facts: shift }) {
    if (!shift) return undefined;
    if (leavesHomeWanting(shift))
      return { ruledOut: `${shift.home.name} has no proper value of its own in these rows` };
    return { innocent: `${shift.home.name} often has a proper value beside it, so the two columns share some values` };
  },
};

export const misplacedValues = defineRule('misplaced-values', {
  over: columns,
  suspect: findShift,
  challenges: [notLiveData, homeHasItsOwnValue],
});
