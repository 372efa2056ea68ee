import { type Column, isNumeric, isTemporal, type Table } from '../../../domain/structure.js';
import type { Cell } from '../../../domain/value.js';
import { type Capabilities, Dialect, type KeyEnd, type SelectParts } from '../../dialect.js';
import { hashedColumns, shareOfSplits } from './share.js';
import { isNested, isZoned, typeForJson } from './types.js';

const HASH_RANGE = 2 ** 40;
const MS_PER_DAY = 86_400_000;

/** Its default is 0.023, which is too rough to tell a key from a column that nearly is one. */
const SKETCH_ERROR = 0.01;

/** The date and the time at the start of ISO text. A cast takes no `T` between them. */
const ISO_INSTANT = '^[0-9]{4}-[0-9]{2}-[0-9]{2}(?:[ T][0-9]{2}:[0-9]{2}(?::[0-9]{2})?)?';

const REGEX_SPELLINGS: Record<string, string> = { $: '\\z', '\\x': '\\u00' };

function percentage(share: number): number {
  return Number((share * 100).toPrecision(4));
}

function needsText(column: Column): boolean {
  return ['json', 'array', 'other'].includes(column.family) || column.type.startsWith('char(');
}

/** Our SQL depends on no session property, so evidence holds in a stock client. */
class TrinoDialect extends Dialect {
  readonly capabilities: Capabilities = {
    constraints: false,
    flexibleTypes: false,
    indexes: 'none',
    correlatedSubqueries: false,
    // Each statement is compiled to bytecode, and the JVM bounds the size of a method.
    maxSelectItems: 250,
    cellsPerSecond: 4_000_000,
  };

  protected share(table: Table, share: number): string {
    const select = table.columns.filter((column) => !column.unreadable).map((column) => this.column(column));
    const read = (from: string, where?: string): string => this.select({ select, from, where });
    const splits = shareOfSplits(table, share);
    const stored = this.table(table) + (splits < 1 ? ` TABLESAMPLE SYSTEM (${percentage(splits)})` : '');
    if (share >= splits) return read(stored);
    const hashed = hashedColumns(table);
    if (hashed.length === 0) return read(`(${read(stored)}) TABLESAMPLE BERNOULLI (${percentage(share / splits)})`);
    // A hash of the values picks the same rows on every worker, and after the files have been rewritten.
    const bytes = hashed.map((column) => `coalesce(${this.bytes(column)}, X'')`).join(' || ');
    const hash = `bitwise_and(from_big_endian_64(xxhash64(${bytes})), ${HASH_RANGE - 1})`;
    return read(stored, `${hash} < ${Math.ceil((share / splits) * HASH_RANGE)}`);
  }

  override scannedShare(table: Table, share: number): number {
    return shareOfSplits(table, share);
  }

  /** A count reads no column, so it costs less than the share that we scan anyway, unless that spares whole files. */
  override countsAtOnce(table: Table): boolean {
    return table.kind === 'table' && shareOfSplits(table, 0) === 1;
  }

  private bytes(column: Column): string {
    const name = this.column(column);
    if (column.family === 'binary') return name;
    if (column.family === 'integer') return `to_big_endian_64(${name})`;
    if (isNumeric(column)) return `to_ieee754_64(CAST(${name} AS double))`;
    if (isTemporal(column)) return `to_ieee754_64(to_unixtime(with_timezone(${this.instant(column)}, 'UTC')))`;
    return `to_utf8(${this.text(column)})`;
  }

  /** Digits alone are read as a bigint, and too many of them are an error. */
  override literal(value: Cell): string {
    return typeof value === 'number' && Math.abs(value) >= 2 ** 63 ? value.toExponential() : super.literal(value);
  }

  /** Trino turns no text into a date or a number of its own accord, and no number into text. */
  override operand(placeholder: string, value: Cell, column: Pick<Column, 'family' | 'type'>): string {
    if (column.family === 'text') return typeof value === 'string' ? placeholder : `CAST(${placeholder} AS varchar)`;
    if (column.family === 'boolean') return `CAST(${placeholder} AS boolean)`;
    if (typeof value !== 'string') return placeholder;
    if (isTemporal(column)) {
      const moment = `CAST(replace(${placeholder}, 'T', ' ') AS timestamp(6) with time zone)`;
      return `CAST(${moment} AT TIME ZONE 'UTC' AS timestamp(6))`;
    }
    if (isNumeric(column)) {
      const digits = /^-?\d+(?:\.(\d+))?$/.exec(value);
      return `CAST(${placeholder} AS ${digits ? `decimal(38, ${digits[1]?.length ?? 0})` : 'double'})`;
    }
    return ['uuid', 'time'].includes(column.family) ? `CAST(${placeholder} AS ${column.type})` : placeholder;
  }

  /** OFFSET stands before LIMIT. */
  override select({ limit, ...parts }: SelectParts): string {
    return super.select(parts) + (limit === undefined ? '' : ` LIMIT ${limit}`);
  }

  override countIf(condition: string): string {
    return `count_if(${condition})`;
  }

  override approximateDistinct(expression: string): string {
    return `approx_distinct(${expression}, ${SKETCH_ERROR})`;
  }

  override sum(column: Column, alias?: string): string {
    return column.family === 'decimal' ? `sum(${this.column(column, alias)})` : super.sum(column, alias);
  }

  /** The average of decimals would be rounded to their own scale. */
  override mean(column: Column, alias?: string): string {
    return column.family === 'integer' ? `avg(${this.column(column, alias)})` : super.mean(column, alias);
  }

  override comparable(column: Column, alias?: string): string {
    if (needsText(column)) return this.text(column, alias);
    return isTemporal(column) && isZoned(column) ? this.instant(column, alias) : this.column(column, alias);
  }

  override text(column: Column, alias?: string): string {
    const name = this.column(column, alias);
    const { type, family } = column;
    if (type.startsWith('varchar')) return name;
    if (type.startsWith('char(')) return this.trimmed('TRAILING', `CAST(${name} AS varchar)`);
    if (type === 'json') return `json_format(${name})`;
    if (isNested(type)) return `json_format(CAST(CAST(${name} AS ${typeForJson(type)}) AS json))`;
    if (family === 'binary') return `lower(to_hex(${name}))`;
    // A cast would write 12.5 as 1.25E1, and `format` writes NULL as a word.
    if (family === 'float') return `IF(${name} IS NOT NULL, format('%s', ${name}))`;
    return `CAST(${name} AS varchar)`;
  }

  /** A quotient of decimals is rounded to their own scale, and NaN turns any sum into NaN. */
  override number(column: Column, alias?: string): string {
    const name = this.column(column, alias);
    if (column.family === 'integer')
      return `CAST(${name} AS ${column.type === 'bigint' ? 'decimal(19, 0)' : 'bigint'})`;
    const double = column.type === 'double' ? name : `CAST(${name} AS double)`;
    return column.family === 'float' ? `IF(NOT is_nan(${name}), ${double})` : double;
  }

  override instant(column: Column, alias?: string): string {
    if (!isTemporal(column)) return this.parsed(this.text(column, alias));
    const name = this.column(column, alias);
    return `CAST(${isZoned(column) ? `${name} AT TIME ZONE 'UTC'` : name} AS timestamp(6))`;
  }

  private parsed(text: string): string {
    return `TRY_CAST(replace(regexp_extract(${text}, '${ISO_INSTANT}'), 'T', ' ') AS timestamp(6))`;
  }

  override fromEpoch(seconds: string): string {
    return `TRY(CAST(from_unixtime(CAST(${seconds} AS double), 'UTC') AS timestamp(6)))`;
  }

  override toNumber(text: string): string {
    return `CASE WHEN ${this.isNumberText(text)} THEN TRY_CAST(${text} AS double) END`;
  }

  override instantLiteral(iso: string): string {
    return `TIMESTAMP ${this.literal(iso.replace('T', ' ').replace(/Z$/, ''))}`;
  }

  override day(column: Column, alias?: string): string {
    return `date_trunc('day', ${this.instant(column, alias)})`;
  }

  month(column: Column, alias?: string): string {
    return `date_format(${this.instant(column, alias)}, '%Y-%m')`;
  }

  daysBetween(from: string, to: string): string {
    return `(CAST(date_diff('millisecond', ${from}, ${to}) AS double) / ${MS_PER_DAY})`;
  }

  preview(column: Column, length: number): string {
    if (column.family === 'binary') return `substr(${this.column(column)}, 1, ${length})`;
    const long = column.family === 'text' || needsText(column);
    return long ? `substr(${this.text(column)}, 1, ${length})` : this.comparable(column);
  }

  override length(text: string): string {
    return `length(${text})`;
  }

  /** Left to itself, it takes tabs and line ends too. */
  override trim(text: string): string {
    return this.trimmed('BOTH', text);
  }

  private trimmed(ends: string, text: string): string {
    return `trim(${ends} ' ' FROM ${text})`;
  }

  /** Its `$` also matches before a last line end, and its `\x96` is a byte of UTF-8 and not a character. */
  protected override findsRegex(text: string, regex: string): string {
    const own = regex.replace(/\\.|\$$/gs, (part) => REGEX_SPELLINGS[part] ?? part);
    return super.findsRegex(text, own);
  }

  isNumberText(text: string): string {
    return this.findsRegex(text, '^-?[0-9]+([.][0-9]+)?$');
  }

  isDateText(text: string): string {
    return this.findsRegex(text, '^[0-9]{4}-[01][0-9]-[0-3][0-9]');
  }

  /** Among keys of several columns NOT IN compares whole rows, which is slower than a join. */
  override isOrphan(child: KeyEnd, parent: KeyEnd, childAlias = child.table.name): string {
    if (child.columns.length > 1) return super.isOrphan(child, parent, childAlias);
    const { filled, keys, parentKeys } = this.keyMembership(child, parent, childAlias);
    return `${filled} AND ${keys.join('')} NOT IN (${parentKeys})`;
  }
}

export const trinoDialect: Dialect = new TrinoDialect();
