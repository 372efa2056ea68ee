import { refOf, type TableLike } from '../domain/place.js';
import { type Column, isNumeric, type Table } from '../domain/structure.js';
import type { Cell } from '../domain/value.js';
import { type CharacterSet, regexOf, regexOfSet, type TextPattern } from './text-pattern.js';

export interface Capabilities {
  /** Primary keys, unique constraints and foreign keys can be declared and enforced. */
  constraints: boolean;
  /** A column can hold a value of another type than its own. */
  flexibleTypes: boolean;
  /** `btree` indexes find single rows; `skipping` ones rule out blocks of a sorted table. With `none`, none is advised. */
  indexes: 'btree' | 'skipping' | 'none';
  correlatedSubqueries: boolean;
  /** The most expressions that we put in one select list. */
  maxSelectItems: number;
  /** About how many cells a second one aggregate pass reads: decides when a table is too big to scan. */
  cellsPerSecond: number;
}

export interface SelectParts {
  select: string[];
  from: string;
  where?: string;
  groupBy?: string[];
  having?: string;
  orderBy?: string[];
  limit?: number;
  offset?: number;
}

export interface FromOptions {
  alias?: string;
  /** Read only about this share of the rows: the same ones each time, spread over the table, with no sort. */
  share?: number;
}

export interface KeyEnd {
  table: Table;
  columns: Column[];
}

/** `readSql` stands in for the name of a column that is read as another type than it is stored in. */
export type NamedColumn = Pick<Column, 'name' | 'collation'> & { readSql?: (alias?: string) => string };

/** Some rows of a FROM item, and the expression by which they are looked up. */
export interface KeyedRows {
  key: string;
  from: string;
  where: string;
}

interface KeyMembership {
  filled: string;
  keys: string[];
  parentKeys: string;
}

/**
 * Writes an engine's SQL. The methods here give standard SQL, and an engine overrides where it differs.
 * A method that takes a column takes the alias of its table too, and returns an expression.
 */
export abstract class Dialect {
  abstract readonly capabilities: Capabilities;

  quote(name: string): string {
    return `"${name.replaceAll('"', '""')}"`;
  }

  table(table: TableLike): string {
    const ref = refOf(table);
    return `${this.quote(ref.schema)}.${this.quote(ref.table)}`;
  }

  column(column: NamedColumn, alias?: string): string {
    if (column.readSql) return column.readSql(alias);
    return alias ? `${this.quote(alias)}.${this.quote(column.name)}` : this.quote(column.name);
  }

  /** The FROM item through which rows are read. Without an alias, it goes by the table's own name. */
  from(table: Table, { alias, share }: FromOptions = {}): string {
    if (share !== undefined) return `(${this.share(table, share)}) AS ${this.quote(alias ?? table.name)}`;
    return alias ? `${this.table(table)} AS ${this.quote(alias)}` : this.table(table);
  }

  /** A query for every readable column of about this share of the rows. */
  protected abstract share(table: Table, share: number): string;

  /** Where scans are the bill: the share of the stored rows that is scanned to get this share of them. */
  scannedShare(_table: Table, _share: number): number | undefined {
    return undefined;
  }

  literal(value: Cell): string {
    if (value === null) return 'NULL';
    if (typeof value === 'string') return `'${value.replaceAll("'", "''")}'`;
    return String(value).toUpperCase();
  }

  /** The bytes with these hexadecimal digits. */
  bytesLiteral(hex: string): string {
    return `X'${hex}'`;
  }

  /** Stands for `value`, the parameter at this position, from 1. Each is used once, in order. */
  placeholder(_position: number, _value: Cell): string {
    return '?';
  }

  /** A `placeholder` or `literal` for this value, fit to be compared with a `comparable` column of this kind. */
  operand(placeholder: string, _value: Cell, _column: Pick<Column, 'family' | 'type'>): string {
    return placeholder;
  }

  select(parts: SelectParts): string {
    return [
      `SELECT ${parts.select.join(', ')} FROM ${parts.from}`,
      parts.where && `WHERE ${parts.where}`,
      parts.groupBy?.length && `GROUP BY ${parts.groupBy.join(', ')}`,
      parts.having && `HAVING ${parts.having}`,
      parts.orderBy?.length && `ORDER BY ${parts.orderBy.join(', ')}`,
      parts.limit !== undefined && `LIMIT ${parts.limit}`,
      parts.offset && `OFFSET ${parts.offset}`,
    ]
      .filter(Boolean)
      .join(' ');
  }

  /** Counts rows, or an expression's values, without overflow. */
  count(expression = '*'): string {
    return `count(${expression})`;
  }

  countIf(condition: string): string {
    return this.count(`CASE WHEN ${condition} THEN 1 END`);
  }

  countDistinct(expression: string): string {
    return this.count(`DISTINCT ${expression}`);
  }

  /** The engine's cheap estimate of `countDistinct`, if it has one. */
  approximateDistinct(_expression: string): string | undefined {
    return undefined;
  }

  /** Sums a numeric column without overflow; NULL over no rows. */
  sum(column: Column, alias?: string): string {
    return `sum(${this.number(column, alias)})`;
  }

  /** Averages a numeric column without overflow or integer division. */
  mean(column: Column, alias?: string): string {
    return `avg(${this.number(column, alias)})`;
  }

  /** The smallest or largest value, or undefined for a type with no useful order. */
  extreme(end: 'min' | 'max', column: Column): string | undefined {
    const ordered = isNumeric(column) || ['text', 'date', 'timestamp', 'time'].includes(column.family);
    return ordered ? `${end}(${this.comparable(column)})` : undefined;
  }

  /** The column in a form that can be grouped, sorted and tested for equality, whatever its type. */
  comparable(column: Column, alias?: string): string {
    return this.column(column, alias);
  }

  /** A stand-in for a column's `form` in GROUP BY, PARTITION BY and a window's order: equal just where that is. */
  groupKey(form: string, _column: Column): string {
    return form;
  }

  /** Whether values that differ in the database can reach us as the same number. */
  roundsValues(_column: Column): boolean {
    return false;
  }

  /** Whether the engine counts all the table's rows without reading them. */
  countsAtOnce(_table: Table): boolean {
    return false;
  }

  /** The column as text that compares byte for byte: case and trailing spaces count, a fixed width's padding does not. */
  text(column: Column, alias?: string): string {
    return `CAST(${this.column(column, alias)} AS TEXT)`;
  }

  /**
   * A numeric column in a form that is safe in arithmetic and in comparison with a number. `pure` says that no row is
   * of a `wrongType`, which spares the reader a test for it.
   */
  number(column: Column, alias?: string, _pure = false): string {
    return this.column(column, alias);
  }

  /** A date or timestamp column, or text in ISO form, so that it compares in time order with another `instant`. */
  instant(column: Column, alias?: string): string {
    return this.column(column, alias);
  }

  /** Seconds since 1970, which may have a fraction or be NULL, as an `instant` in UTC. */
  fromEpoch(seconds: string): string {
    return `(TIMESTAMP '1970-01-01 00:00:00' + (${seconds}) * INTERVAL '1' SECOND)`;
  }

  /** Text as a number, or NULL where `isNumberText` does not hold. */
  toNumber(text: string): string {
    return `CASE WHEN ${this.isNumberText(text)} THEN CAST(${text} AS DECIMAL(38, 10)) END`;
  }

  /** An ISO date or timestamp as an `instant`. */
  instantLiteral(iso: string): string {
    return this.literal(iso);
  }

  /** The `instant` at the start of the day of a column's value. */
  day(column: Column, alias?: string): string {
    return `CAST(${this.instant(column, alias)} AS DATE)`;
  }

  /** The month of a column's value, as the text `2024-03`. */
  abstract month(column: Column, alias?: string): string;

  /** The days, with their fraction, from one `instant` to another. */
  abstract daysBetween(from: string, to: string): string;

  /** The column for a sample: text, JSON and binary cut to about `length`, so that big cells stay on the server. */
  abstract preview(column: Column, length: number): string;

  /** In characters. */
  length(text: string): string {
    return `char_length(${text})`;
  }

  lower(text: string): string {
    return `lower(${text})`;
  }

  /** Removes leading and trailing spaces. */
  trim(text: string): string {
    return `trim(${text})`;
  }

  replace(text: string, search: string, replacement: string): string {
    return `replace(${text}, ${this.literal(search)}, ${this.literal(replacement)})`;
  }

  /** A FROM item with a row for each part of some text, and that part in the form of `text`. Undefined where there is none. */
  split(_text: string, _separator: string): { from: string; item: string } | undefined {
    return undefined;
  }

  concat(parts: string[]): string {
    return `(${parts.join(' || ')})`;
  }

  /**
   * `pattern` has `%` and `_` as wildcards and `!` as its escape. Whether case counts is up to the engine. `operand`
   * turns the engine's form of the pattern into SQL.
   */
  like(text: string, pattern: string, operand = (own: string) => this.literal(own)): string {
    return `${text} LIKE ${operand(pattern)}${/[!\\]/.test(pattern) ? " ESCAPE '!'" : ''}`;
  }

  /** `length` characters, from position `start`, which counts from 1. */
  substring(text: string, start: string | number, length: string | number): string {
    return `substring(${text}, ${start}, ${length})`;
  }

  /** A condition: the whole text follows this pattern. */
  matches(text: string, pattern: TextPattern): string {
    return this.findsRegex(text, regexOf(pattern));
  }

  /** A condition: somewhere in the text, a character of each of these sets follows the other. */
  contains(text: string, sets: readonly CharacterSet[]): string {
    return this.findsRegex(text, sets.map(regexOfSet).join(''));
  }

  /** An engine with no regular expressions overrides `matches` and `contains` instead. */
  protected findsRegex(text: string, regex: string): string {
    return `regexp_like(${text}, ${this.literal(regex)})`;
  }

  round(number: string, digits: number): string {
    return `round(${number}, ${digits})`;
  }

  /** A condition: this text is a plain decimal number, such as `-12` or `3.50`. */
  abstract isNumberText(text: string): string;

  /** A condition: this text starts with an ISO date. */
  abstract isDateText(text: string): string;

  /** A condition: the stored value is not of the column's type. Undefined where that cannot happen. */
  wrongType(_column: Column): string | undefined {
    return undefined;
  }

  /** A condition: the date has a zero year, month or day. Undefined where that cannot happen. */
  zeroDate(_column: Column): string | undefined {
    return undefined;
  }

  /** Two key columns in forms that can be compared with each other, whatever their types and collations. */
  keyPair(child: Column, childAlias: string, parent: Column, parentAlias: string): [string, string] {
    if (child.family === parent.family || (isNumeric(child) && isNumeric(parent))) {
      return [this.comparable(child, childAlias), this.comparable(parent, parentAlias)];
    }
    return [this.text(child, childAlias), this.text(parent, parentAlias)];
  }

  /** The ON condition that joins a child's key columns to its parent's. */
  joinOn(child: Column[], childAlias: string, parent: Column[], parentAlias: string): string {
    return child
      .map((column, at) => this.keyPair(column, childAlias, parent[at] as Column, parentAlias).join(' = '))
      .join(' AND ');
  }

  /**
   * A condition on the child, read under its table's own name or `childAlias`: its key is filled in, and no parent has
   * it. Meant for a WHERE clause, where it takes one pass over each table even with no index.
   */
  isOrphan(child: KeyEnd, parent: KeyEnd, childAlias = child.table.name): string {
    const alias = childAlias === 'parent' ? 'referenced' : 'parent';
    const filled = child.columns.map((column) => `${this.column(column, childAlias)} IS NOT NULL`);
    const match = this.joinOn(child.columns, childAlias, parent.columns, alias);
    return [...filled, `NOT EXISTS (SELECT 1 FROM ${this.from(parent.table, { alias })} WHERE ${match})`].join(' AND ');
  }

  /** The operator that tests a row of this table against a subquery. */
  notIn(_table: Table): string {
    return 'NOT IN';
  }

  /** A condition on a row of this table: none of those rows has its value for a key. That holds for NULL too. */
  isNotAmong(table: Table, value: string, { key, from, where }: KeyedRows): string {
    const keys = this.select({ select: [key], from, where: `${key} IS NOT NULL AND (${where})` });
    return `(${value} IS NULL OR ${value} ${this.notIn(table)} (${keys}))`;
  }

  /** The parts of `isOrphan` for an engine that does better with NOT IN. `parentKeys` is a query that gives no NULL. */
  protected keyMembership(
    child: KeyEnd,
    parent: KeyEnd,
    childAlias: string,
    wrap?: (key: string, parentColumn: Column) => string,
  ): KeyMembership {
    const alias = childAlias === 'parent' ? 'referenced' : 'parent';
    const filled = ({ columns }: KeyEnd, of: string): string =>
      columns.map((column) => `${this.column(column, of)} IS NOT NULL`).join(' AND ');
    const pairs = parent.columns.map((column, at) => {
      const pair = this.keyPair(child.columns[at] as Column, childAlias, column, alias);
      return pair.map((key) => wrap?.(key, column) ?? key) as [string, string];
    });
    const select = pairs.map((pair) => pair[1]);
    return {
      filled: filled(child, childAlias),
      keys: pairs.map((pair) => pair[0]),
      parentKeys: this.select({ select, from: this.from(parent.table, { alias }), where: filled(parent, alias) }),
    };
  }
}

/** Text as a part of a `like` pattern that matches only itself. */
export function escapeLike(text: string): string {
  return text.replace(/[!%_]/g, '!$&');
}
