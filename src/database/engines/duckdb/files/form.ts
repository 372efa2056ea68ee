import { literal, quote } from '../dialect.js';

/** One way of writing the values of a type. */
export interface Form {
  type: string;
  /** What a value should be: `a date`. */
  noun: string;
  /** For the whole text. JavaScript and DuckDB must read it alike. */
  pattern: string;
  /** Most of its values are written just as DuckDB prints them. */
  isPrintedAlike?: boolean;
  /** SQL for text that follows the pattern. NULL where it is no value all the same, such as 31 February. */
  convert(text: string): string;
}

/** How a column of text becomes one of its type. */
export interface TypedColumn {
  name: string;
  /** Absent for text. */
  form?: Form;
  /** Spaces around its values are padding. */
  trims: boolean;
  /** What stands for no value. */
  nulls: string[];
}

/** Each value that was seen, and about how many rows hold it. */
export type Tally = Map<string, number>;

export function rowsIn(tally: Tally, test: (value: string) => boolean = () => true): number {
  let rows = 0;
  for (const [value, count] of tally) if (test(value)) rows += count;
  return rows;
}

export function matcher(pattern: string): (value: string) => boolean {
  const whole = new RegExp(`^(?:${pattern})$`);
  return (value) => whole.test(value);
}

export function castTo(type: string): Form['convert'] {
  return (text) => `TRY_CAST(${text} AS ${type})`;
}

export function trimmed(value: string): string {
  return value.replace(/^ +| +$/g, '');
}

/** The column's text, or NULL where it states no value. */
export function statedSql({ name, trims, nulls }: TypedColumn): string {
  const text = trims ? `nullif(trim(${quote(name)}, ' '), '')` : quote(name);
  return nulls.reduce((sql, marker) => `nullif(${sql}, ${literal(marker)})`, text);
}

/** The column's value. A cast alone would round 1.5 to a whole number, so it serves only where all values are known to fit. */
export function valueSql(column: TypedColumn, allFit: boolean): string {
  const [{ form }, text] = [column, statedSql(column)];
  if (!form) return text;
  if (allFit) return form.convert(text);
  return `CASE WHEN regexp_full_match(${text}, ${literal(form.pattern)}) THEN ${form.convert(text)} END`;
}

export function misfitSql(column: TypedColumn): string {
  return `${statedSql(column)} IS NOT NULL AND ${valueSql(column, false)} IS NULL`;
}
