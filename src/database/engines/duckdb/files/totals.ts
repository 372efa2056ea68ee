// A spreadsheet often ends in a row of totals, which would double every sum.
import { literal, quote } from '../dialect.js';
import { matcher, type TypedColumn, trimmed } from './form.js';
import type { Loader } from './source.js';

const LABEL = '(?:(?:grand )?total[se]?|totaal|sum|summe|gesamt|gesamtsumme|insgesamt):?';
const isLabel = matcher(LABEL);

/** The sum of fewer numbers than this is the last one by chance, as in 1, 2, 3. */
const FEWEST_SUMMED = 3;

const ROUNDING = 1e-9;

/** Whether a row starts with a word for a total. The table may stand beside an empty column. */
export function isCalledTotals([first, second]: string[]): boolean {
  return isLabel(trimmed(first || second || '').toLowerCase());
}

/** The same as a condition. */
export function isCalledTotalsSql(columns: string[]): string {
  const start = `coalesce(${columns.slice(0, 2).map(quote).join(', ')})`;
  return `regexp_full_match(lower(trim(${start}, ' ')), ${literal(LABEL)})`;
}

/** The columns in which the last row of a loaded table holds the sum of all the others. */
export async function summedInLastRow(
  table: string,
  rows: number,
  columns: TypedColumn[],
  loader: Loader,
): Promise<string[]> {
  const numbers = columns.filter(({ form }) => form?.noun === 'a number').map(({ name }) => name);
  if (numbers.length === 0 || rows <= FEWEST_SUMMED) return [];
  const cells = numbers.map((name) => `CAST(${quote(name)} AS DOUBLE)`);
  const sums = cells.map((cell) => `CASE WHEN count_if(${cell} <> 0) > ${FEWEST_SUMMED} THEN fsum(${cell}) END`);
  const [last = []] = await loader.rows(`SELECT ${cells.join(', ')} FROM ${table} LIMIT 1 OFFSET ${rows - 1}`);
  const [all = []] = await loader.rows(`SELECT ${sums.join(', ')} FROM ${table}`);
  return numbers.filter((_, at) => Math.abs(Number(all[at]) / Number(last[at]) - 2) < ROUNDING);
}
