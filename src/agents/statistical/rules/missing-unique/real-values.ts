import { isPlaceholder } from '../../../../database/profiling/reading/candidates.js';
import type { ColumnProfile } from '../../../../domain/profile.js';
import { toCount } from '../../../../domain/value.js';
import type { ExaminedColumn } from '../../examined-column.js';
import { holdsPlaceholder } from '../placeholder-values/text.js';

/** A column without its blanks and placeholders: two people who gave no address do not share one. */
export interface RealValues {
  /** As if those were NULL. */
  figures: ColumnProfile;
  /** The condition for a real value, where any other repeats. */
  isReal?: (alias?: string) => string;
}

export async function realValuesOf(examined: ExaminedColumn): Promise<RealValues> {
  const { context, dialect, table, column, figures, values, profile } = examined;
  const saysNothing = (value: unknown): boolean =>
    column.family === 'text' ? String(value).trim() === '' || isPlaceholder(String(value)) : value === 0;
  const mayRepeat = [...values.counts].some(([value, count]) => count > 1 && saysNothing(value));
  const isAtAnEnd = !examined.whole && figures.min !== undefined && saysNothing(figures.min);
  if (!mayRepeat && !isAtAnEnd) return { figures };

  const isReal = (alias?: string): string =>
    column.family === 'text'
      ? `${dialect.length(dialect.trim(dialect.text(column, alias)))} > 0 AND NOT (${holdsPlaceholder(examined, alias)})`
      : `${dialect.number(column, alias)} <> 0`;
  const select = [dialect.count(), dialect.countDistinct(dialect.text(column))];
  const sql = dialect.select({ select, from: await context.data.from(table), where: isReal() });
  const [filled, distinct] = ((await context.data.query(sql, 1)).rows[0] ?? []).map(toCount);
  if (profile.sampledShare !== undefined || filled === undefined) return { figures, isReal };
  const estimated = figures.estimated.filter((figure) => figure !== 'distinct');
  return { figures: { ...figures, nulls: profile.rows - filled, distinct, estimated }, isReal };
}
