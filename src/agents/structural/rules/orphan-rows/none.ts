// How programs say "no parent" where they cannot or do not write NULL.

import type { KeyEnd } from '../../../../database/dialect.js';
import { blankSql } from '../../../../database/profiling/aggregates.js';
import { columnProfileOf } from '../../../../domain/profile.js';
import { isNumeric } from '../../../../domain/structure.js';
import type { ProbeContext } from '../../../core/context.js';
import { keyEnd } from '../../links/measure.js';
import type { BrokenLink } from '../../topics.js';

const NIL_UUID = '00000000-0000-0000-0000-000000000000';

/** A link's orphans, parted into those that name a parent and those that only say "none". */
export interface Strays extends BrokenLink {
  /** Those that say "none" are left out of `orphans` and `violatedWhen`, unless there are no others. */
  lost: number;
  /** They all say it with blanks, in a column that allows nothing else. */
  blankIsNone: boolean;
}

/** Conditions for the columns whose smallest value shows that they may say "none". */
async function saysNone(context: ProbeContext, { table, columns }: KeyEnd): Promise<string[]> {
  const { dialect, data } = context;
  const profile = await data.profile(table);
  return columns.flatMap((column) => {
    const { min, misfits } = columnProfileOf(profile, column.name) ?? {};
    const text = dialect.text(column);
    if (column.family === 'uuid') return [`${text} = ${dialect.literal(NIL_UUID)}`];
    if (isNumeric(column)) {
      // Within a wider key, zero is a number like any other: the first line, the default tenant.
      const zero =
        Number(min) <= 0 && columns.length === 1 ? [`coalesce(${dialect.number(column)}, 1) IN (0, -1)`] : [];
      return misfits ? [...zero, blankSql(context.dialect, column)] : zero;
    }
    if (min === undefined || !/^[\s0*-]*(-1)?$/.test(String(min))) return [];
    const withoutZeros = dialect.trim(dialect.replace(dialect.replace(text, '0', ''), '-', ''));
    const marks = `${dialect.trim(text)} IN (${['-1', '*'].map((mark) => dialect.literal(mark)).join(', ')})`;
    return columns.length === 1 ? [`${dialect.length(withoutZeros)} = 0`, marks] : [blankSql(context.dialect, column)];
  });
}

export async function straysOf(context: ProbeContext, link: BrokenLink): Promise<Strays> {
  const all = Number(link.orphans.value);
  const child = keyEnd(context, link.from);
  const conditions = child ? await saysNone(context, child) : [];
  if (!child || conditions.length === 0) return { ...link, lost: all, standIns: 0, blankIsNone: false };

  const violatedWhen = `NOT (${conditions.join(' OR ')}) AND ${link.violatedWhen}`;
  const orphans = await context.data.count(child.table, violatedWhen);
  const lost = Number(orphans.value);
  if (lost === all) return { ...link, lost, standIns: 0, blankIsNone: false };
  if (lost > 0) return { ...link, orphans, violatedWhen, lost, standIns: all - lost, blankIsNone: false };

  const profile = await context.data.profile(child.table);
  const isNeverNull = child.columns.every(({ name }) => columnProfileOf(profile, name)?.nulls === 0);
  const texts = child.columns
    .filter(({ family }) => family === 'text')
    .map((column) => blankSql(context.dialect, column));
  const blanks =
    isNeverNull && texts.length > 0
      ? await context.data.count(child.table, `(${texts.join(' OR ')}) AND ${link.violatedWhen}`)
      : undefined;
  return { ...link, lost, standIns: all, blankIsNone: Number(blanks?.value) === all };
}
