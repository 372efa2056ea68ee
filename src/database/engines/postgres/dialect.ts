import { type Column, isNumeric, isTemporal, type Table } from '../../../domain/structure.js';
import type { Cell } from '../../../domain/value.js';
import { type Capabilities, Dialect, type KeyedRows } from '../../dialect.js';
import { inShare } from '../common/scatter.js';
import { plainType } from './types.js';

/** Sampling row by row is the more even, but reads every page. Above this size, whole pages are sampled instead. */
const ROW_SAMPLING_BYTES = 256 * 2 ** 20;

/** Types outside our families that have an order of their own. The rest are compared as text. */
const ORDERED = /^(jsonb|interval.*|inet|cidr|macaddr8?|bit|bit varying|oid)$/;

/** An ISO date that the calendar has, and its time. Casting any other text would fail the whole statement. */
const VALID_INSTANT = [
  '^(?!0000)(?:[0-9]{4}-(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1[0-9]|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)',
  '|(?:[0-9]{2}(?:0[48]|[2468][048]|[13579][26])|(?:[02468][048]|[13579][26])00)-02-29)',
  '(?:[ T](?:[01][0-9]|2[0-3]):[0-5][0-9](?::[0-5][0-9])?)?',
].join('');

/** What each type is widened to, so that a product or a sum does not overflow. */
const WIDER: Record<string, string> = {
  smallint: 'bigint',
  integer: 'bigint',
  bigint: 'numeric',
  money: 'numeric',
  real: 'float8',
};

function isPlainText(column: Column): boolean {
  return /^(text|character varying)$/.test(plainType(column));
}

class PostgresDialect extends Dialect {
  readonly capabilities: Capabilities = {
    constraints: true,
    flexibleTypes: false,
    indexes: 'btree',
    correlatedSubqueries: true,
    maxSelectItems: 1000,
    cellsPerSecond: 8_000_000,
  };

  protected share(table: Table, share: number): string {
    const readable = table.columns.filter((column) => !column.unreadable);
    const columns = readable.map((column) => this.column(column)).join(', ');
    if (table.kind === 'view') {
      const numbered = `SELECT ${columns}, row_number() OVER () AS "row number" FROM ${this.table(table)}`;
      return `SELECT ${columns} FROM (${numbered}) AS numbered WHERE ${inShare('"row number"', share)}`;
    }
    const method = (table.bytes ?? 0) > ROW_SAMPLING_BYTES ? 'SYSTEM' : 'BERNOULLI';
    const percentage = Number(Math.min(share * 100, 100).toPrecision(4));
    return `SELECT ${columns} FROM ${this.table(table)} TABLESAMPLE ${method} (${percentage}) REPEATABLE (1)`;
  }

  /** An E string reads the same whatever standard_conforming_strings is in the client that runs it. */
  override literal(value: Cell): string {
    const plain = super.literal(value);
    return plain.includes('\\') ? `E${plain.replaceAll('\\', '\\\\')}` : plain;
  }

  override bytesLiteral(hex: string): string {
    return `decode('${hex}', 'hex')`;
  }

  /** Left to itself, a parameter takes its column's type, and `quantity > 2.5` is an error. */
  override placeholder(position: number, value: Cell): string {
    const beyondInteger = typeof value === 'number' && (!Number.isInteger(value) || Math.abs(value) >= 2 ** 31);
    return beyondInteger ? `$${position}::${Number.isSafeInteger(value) ? 'bigint' : 'numeric'}` : `$${position}`;
  }

  /** sum() widens integers itself. */
  override sum(column: Column, alias?: string): string {
    return column.family === 'integer' ? `sum(${this.column(column, alias)})` : super.sum(column, alias);
  }

  /** avg() of floats also sums their squares, which overflow long before the values do. */
  override mean(column: Column, alias?: string): string {
    if (column.family === 'float') return `(${this.sum(column, alias)} / count(${this.number(column, alias)}))`;
    return column.family === 'integer' ? `avg(${this.column(column, alias)})` : super.mean(column, alias);
  }

  /** Text is ordered by code point: the same on every server, and faster than by a locale. */
  override extreme(end: 'min' | 'max', column: Column): string | undefined {
    if (column.family !== 'text') return super.extreme(end, column);
    return `${end}(${this.asText(column)} COLLATE "C")`;
  }

  override comparable(column: Column, alias?: string): string {
    const type = plainType(column);
    const name = this.column(column, alias);
    if (type === 'money') return `${name}::numeric`;
    // A domain over an enum has no operators.
    if (column.enumValues && column.baseType) return `${name}::text`;
    return ['json', 'array', 'other'].includes(column.family) && !ORDERED.test(type) ? `${name}::text` : name;
  }

  /** A column's own collation may ignore case, or clash with another's. The database's default does neither. */
  override text(column: Column, alias?: string): string {
    const text = this.asText(column, alias);
    return column.collation ? `(${text} COLLATE "default")` : text;
  }

  private asText(column: Column, alias?: string): string {
    return isPlainText(column) ? this.column(column, alias) : `${this.column(column, alias)}::text`;
  }

  /** NaN ranks above every number, and turns any sum into NaN. It is too rare in a numeric to guard against unasked. */
  override number(column: Column, alias?: string, pure = true): string {
    const wider = WIDER[plainType(column)];
    const number = wider ? `${this.column(column, alias)}::${wider}` : this.column(column, alias);
    const mayBeNan = column.family === 'float' || (!pure && plainType(column) === 'numeric');
    return mayBeNan ? `nullif(${number}, 'NaN')` : number;
  }

  override instant(column: Column, alias?: string): string {
    if (isTemporal(column)) return this.column(column, alias);
    return `substring(${this.text(column, alias)} FROM '${VALID_INSTANT}')::timestamp`;
  }

  override instantLiteral(iso: string): string {
    return `TIMESTAMP ${this.literal(iso)}`;
  }

  override day(column: Column, alias?: string): string {
    return column.family === 'date' ? this.column(column, alias) : `${this.inUtc(column, alias)}::date`;
  }

  month(column: Column, alias?: string): string {
    return `to_char(${this.inUtc(column, alias)}, 'YYYY-MM')`;
  }

  /** So that a client in another time zone draws the days' borders where we did. */
  private inUtc(column: Column, alias?: string): string {
    const instant = this.instant(column, alias);
    return plainType(column) === 'timestamp with time zone' ? `(${instant} AT TIME ZONE 'UTC')` : instant;
  }

  /** Subtracting an infinite timestamp is an error, and subtracting its epoch is not. */
  daysBetween(from: string, to: string): string {
    return `((date_part('epoch', ${to}) - date_part('epoch', ${from})) / 86400)`;
  }

  preview(column: Column, length: number): string {
    if (column.family === 'binary') return `substr(${this.column(column)}, 1, ${length})`;
    const unbounded = ['text', 'json', 'array', 'other'].includes(column.family);
    return unbounded ? `left(${this.asText(column)}, ${length})` : this.comparable(column);
  }

  override split(text: string, separator: string): { from: string; item: string } {
    return {
      from: `unnest(string_to_array(${text}, ${this.literal(separator)})) AS listed (item)`,
      item: 'listed.item',
    };
  }

  override round(number: string, digits: number): string {
    return `round((${number})::numeric, ${digits})`;
  }

  protected override findsRegex(text: string, regex: string): string {
    return `${text} ~ ${this.literal(regex)}`;
  }

  isNumberText(text: string): string {
    return `${text} ~ '^-?[0-9]+([.][0-9]+)?$'`;
  }

  isDateText(text: string): string {
    return `${text} ~ '^[0-9]{4}-[01][0-9]-[0-3][0-9]'`;
  }

  /** Columns of one family may still have no operator between them: two enums, or two collations. */
  override keyPair(child: Column, childAlias: string, parent: Column, parentAlias: string): [string, string] {
    const builtIn = [isNumeric, isTemporal, isPlainText].some((test) => test(child) && test(parent));
    const sameType = child.enumValues ? child.type === parent.type : plainType(child) === plainType(parent);
    if ((sameType || builtIn) && child.collation === parent.collation) {
      return [this.comparable(child, childAlias), this.comparable(parent, parentAlias)];
    }
    return [this.text(child, childAlias), this.text(parent, parentAlias)];
  }

  /** Once its list outgrows the memory for a hash, NOT IN reads all of it again for each row. */
  override isNotAmong(_table: Table, value: string, { key, from, where }: KeyedRows): string {
    return `NOT EXISTS (SELECT 1 FROM ${from} WHERE ${key} = ${value} AND (${where}))`;
  }
}

export const postgresDialect: Dialect = new PostgresDialect();
