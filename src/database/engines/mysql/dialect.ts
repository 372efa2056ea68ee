import { type Column, isNumeric, isTemporal, type Table } from '../../../domain/structure.js';
import type { Cell } from '../../../domain/value.js';
import { type Capabilities, Dialect, type KeyEnd } from '../../dialect.js';
import { isWorthSettingAside, shareCondition } from './share.js';
import { isSpatial, widthOf } from './types.js';

/** NOT IN lists the parent's keys in memory, each at its full width. Wider ones it looks up by a scan for each row. */
const WIDEST_LISTED = 255;

/** More characters than this in all, and the list spills to disk, where it is ten times slower. */
const MOST_LISTED = 40_000_000;

/** In four-byte characters: the default max_sort_length. */
const WIDEST_SORTED = 255;

function isTooWideToList({ table, columns }: KeyEnd): boolean {
  const width = columns.reduce((sum, column) => sum + widthOf(column), 0);
  const indexed = table.indexes.some((index) => index.method === 'btree' && index.columns[0] === columns[0]?.name);
  return !indexed && (width > WIDEST_LISTED || width * (table.estimatedRows ?? 0) > MOST_LISTED);
}

/** A short stand-in for a key, equal wherever the key's collation calls the keys equal. */
function digest(key: string, column: Column): string {
  if (widthOf(column) === 0) return key;
  return `unhex(sha2(${column.family === 'text' ? `weight_string(rtrim(${key}))` : key}, 256))`;
}

class MysqlDialect extends Dialect {
  readonly capabilities: Capabilities = {
    constraints: true,
    flexibleTypes: false,
    indexes: 'btree',
    correlatedSubqueries: true,
    maxSelectItems: 1000,
    cellsPerSecond: 3_000_000,
  };

  override quote(name: string): string {
    return `\`${name.replaceAll('`', '``')}\``;
  }

  protected share(table: Table, share: number): string {
    const select = table.columns.filter((column) => !column.unreadable).map((column) => this.column(column));
    const sql = this.select({ select, from: this.table(table), where: shareCondition(this, table, share) });
    return isWorthSettingAside(table, share) ? `${sql} LIMIT ${Number.MAX_SAFE_INTEGER}` : sql;
  }

  override literal(value: Cell): string {
    return super.literal(value).replaceAll('\\', '\\\\').replaceAll('\0', '\\0');
  }

  /** sum() widens integers itself. */
  override sum(column: Column, alias?: string): string {
    return `sum(${this.comparable(column, alias)})`;
  }

  /** The average of an exact type is rounded to four more places than the type has. */
  override mean(column: Column, alias?: string): string {
    const number = column.type.startsWith('bit') ? this.number(column, alias) : this.column(column, alias);
    return `avg(${number}${column.family === 'float' ? '' : ' + 0e0'})`;
  }

  override extreme(end: 'min' | 'max', column: Column): string | undefined {
    if (column.family !== 'text') return super.extreme(end, column);
    // Converting one answer is far cheaper than converting every row, and Latin-1's letters are in Unicode's order.
    if (column.collation?.startsWith('latin1_') && !column.enumValues) {
      const exact = column.exactCollation?.includes('_nopad_') ? 'latin1_nopad_bin' : 'latin1_bin';
      return `CONVERT(${end}(${this.column(column)} COLLATE ${exact}) USING utf8mb4)`;
    }
    return `${end}(${this.text(column)})`;
  }

  /** The usual collations take `a`, `A` and `a ` for one value. They are three here, as on every other engine. */
  override comparable(column: Column, alias?: string): string {
    if (column.type.startsWith('bit')) return `(${this.column(column, alias)} + 0)`;
    const asText = (column.family === 'text' && !column.enumValues) || column.family === 'json' || isSpatial(column);
    return asText ? this.text(column, alias) : this.column(column, alias);
  }

  /** A sort looks at the first kilobyte only, so window functions would take longer values for the same. */
  override groupKey(form: string, column: Column): string {
    const isLong = widthOf(column) > WIDEST_SORTED || column.family === 'json' || isSpatial(column);
    return isLong ? `unhex(sha2(${form}, 256))` : form;
  }

  /** The server prints a FLOAT with six digits, though it holds seven. */
  override roundsValues(column: Column): boolean {
    return column.type.startsWith('float');
  }

  override countsAtOnce(table: Table): boolean {
    return /^(MyISAM|Aria|MEMORY)$/.test(table.traits?.['storage engine'] ?? '');
  }

  override text(column: Column, alias?: string): string {
    const name = this.column(column, alias);
    if (isSpatial(column)) return `ST_AsText(${name})`;
    if (column.family === 'binary') return `hex(${name})`;
    if (column.family !== 'text' && column.family !== 'json') return `CAST(${this.comparable(column, alias)} AS CHAR)`;
    return this.collated(name, column.collation, column.exactCollation ?? 'utf8mb4_bin');
  }

  private collated(text: string, from: string | undefined, to: string): string {
    const [charset] = to.split('_');
    return `${from?.startsWith(`${charset}_`) ? text : `CONVERT(${text} USING ${charset})`} COLLATE ${to}`;
  }

  /** An unsigned difference below zero is an error, and so is a product beyond BIGINT. */
  override number(column: Column, alias?: string): string {
    const name = this.column(column, alias);
    if (/^(bigint|bit)/.test(column.type)) return `CAST(${name} AS DECIMAL(20))`;
    return column.family === 'integer' && /unsigned|year/.test(column.type) ? `CAST(${name} AS SIGNED)` : name;
  }

  /** Adding nothing turns a zero date into NULL, so that it does not count as the earliest of all. */
  override instant(column: Column, alias?: string): string {
    const name = this.column(column, alias);
    return `(${isTemporal(column) ? name : `CAST(${name} AS DATETIME)`} + INTERVAL 0 DAY)`;
  }

  /** from_unixtime() reads the session's time zone, and no date before 1970. */
  override fromEpoch(seconds: string): string {
    return `(CAST('1970-01-01' AS DATETIME) + INTERVAL floor(${seconds}) SECOND)`;
  }

  override instantLiteral(iso: string): string {
    return `CAST(${this.literal(iso.replace(/(?<=:\d\d(\.\d+)?)(Z|\+00(:00)?)$/, ''))} AS DATETIME(6))`;
  }

  month(column: Column, alias?: string): string {
    return `date_format(${this.instant(column, alias)}, '%Y-%m')`;
  }

  daysBetween(from: string, to: string): string {
    return `(timestampdiff(SECOND, ${from}, ${to}) / 86400e0)`;
  }

  preview(column: Column, length: number): string {
    if (isSpatial(column)) return `left(${this.text(column)}, ${length})`;
    if (column.family === 'json') return `left(CONVERT(${this.column(column)} USING utf8mb4), ${length})`;
    if (column.family === 'text' || column.family === 'binary') return `left(${this.column(column)}, ${length})`;
    return this.comparable(column);
  }

  override split(text: string, separator: string): { from: string; item: string } {
    const items = this.replace(`json_quote(CAST(${text} AS CHAR))`, separator, '","');
    const from = `JSON_TABLE(concat('[', ${items}, ']'), '$[*]' COLUMNS (item text PATH '$')) AS listed`;
    return { from, item: 'CAST(listed.item AS CHAR)' };
  }

  override concat(parts: string[]): string {
    return `concat(${parts.join(', ')})`;
  }

  protected override findsRegex(text: string, regex: string): string {
    return `${text} REGEXP ${this.literal(regex)}`;
  }

  isNumberText(text: string): string {
    return `${text} REGEXP '^-?[0-9]+([.][0-9]+)?$'`;
  }

  isDateText(text: string): string {
    return `${text} REGEXP '^[0-9]{4}-[01][0-9]-[0-3][0-9]'`;
  }

  override zeroDate(column: Column): string | undefined {
    const name = this.column(column);
    return isTemporal(column) ? `(year(${name}) = 0 OR month(${name}) = 0 OR dayofmonth(${name}) = 0)` : undefined;
  }

  /** Text is compared under the parent's collation, as a declared key would be, so that its index serves. */
  override keyPair(child: Column, childAlias: string, parent: Column, parentAlias: string): [string, string] {
    const [left, right] = [this.column(child, childAlias), this.column(parent, parentAlias)];
    if (child.family === 'text' && child.collation === parent.collation) return [left, right];
    if (parent.family === 'text' && parent.collation)
      return [this.collated(left, child.collation, parent.collation), right];
    if (child.family === 'text' && child.collation) return [left, this.collated(right, undefined, child.collation)];
    if (child.family !== parent.family && isNumeric(child) && isNumeric(parent)) {
      return [`CAST(${left} AS DECIMAL(40, 10))`, `CAST(${right} AS DECIMAL(40, 10))`];
    }
    return super.keyPair(child, childAlias, parent, parentAlias);
  }

  /** NOT EXISTS may scan an unindexed parent once for each child. */
  override isOrphan(child: KeyEnd, parent: KeyEnd, childAlias = child.table.name): string {
    const wrap = isTooWideToList(parent) ? digest : undefined;
    const { filled, keys, parentKeys } = this.keyMembership(child, parent, childAlias, wrap);
    return `${filled} AND (${keys.join(', ')}) NOT IN (${parentKeys})`;
  }
}

export const mysqlDialect: Dialect = new MysqlDialect();
