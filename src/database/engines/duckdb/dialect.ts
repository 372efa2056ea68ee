import { refOf, type TableLike } from '../../../domain/place.js';
import { type Column, isNumeric, isTemporal, type Table } from '../../../domain/structure.js';
import { type Capabilities, Dialect } from '../../dialect.js';
import { inShare } from '../common/scatter.js';

export const MAIN = 'main';

const ISO_START = '^[0-9]{4}-[0-9]{2}-[0-9]{2}(?:[ T](?:[01][0-9]|2[0-3]):[0-5][0-9](?::[0-5][0-9])?)?';

/** A type in which a product of two such numbers does not overflow. */
function widerType({ type, family }: Column): string | undefined {
  if (family === 'integer')
    return /BIGINT|UINTEGER/.test(type) ? 'HUGEINT' : /HUGEINT/.test(type) ? undefined : 'BIGINT';
  const scale = /^DECIMAL\((?:\d|1[0-8]),(\d+)\)$/.exec(type)?.[1];
  return scale === undefined ? undefined : `DECIMAL(38, ${scale})`;
}

class DuckdbDialect extends Dialect {
  readonly capabilities: Capabilities;

  constructor(constraints: boolean) {
    super();
    this.capabilities = {
      constraints,
      flexibleTypes: false,
      indexes: 'none',
      correlatedSubqueries: true,
      maxSelectItems: 500,
      cellsPerSecond: 40_000_000,
    };
  }

  /** A bare name can also be that of a CTE, which is how a stock client is given the table of a file. */
  override table(table: TableLike): string {
    const database = (table as Partial<Table>).traits?.database;
    if (database !== undefined) return `${this.quote(database)}.${super.table(table)}`;
    return table.schema === MAIN ? this.quote(refOf(table).table) : super.table(table);
  }

  protected share(table: Table, share: number): string {
    const readable = table.columns.filter((column) => !column.unreadable);
    const columns = readable.map((column) => this.column(column)).join(', ');
    // A text file is loaded into a table. A Parquet file is read through a view.
    const isStored = table.kind === 'table' && (!table.file || table.file.typesInferred);
    const hasRowId = isStored && !table.columns.some(({ name }) => /^rowid$/i.test(name));
    if (hasRowId) return `SELECT ${columns} FROM ${this.table(table)} WHERE ${inShare('rowid', share)}`;
    const numbered = `SELECT ${columns}, row_number() OVER () AS "row number" FROM ${this.table(table)}`;
    return `SELECT ${columns} FROM (${numbered}) AS numbered WHERE ${inShare('"row number"', share)}`;
  }

  override bytesLiteral(hex: string): string {
    return `unhex('${hex}')`;
  }

  override countsAtOnce(table: Table): boolean {
    return table.kind === 'table';
  }

  /** sum() and avg() widen integers and decimals themselves. */
  override sum(column: Column, alias?: string): string {
    return column.family === 'float' ? super.sum(column, alias) : `sum(${this.column(column, alias)})`;
  }

  override mean(column: Column, alias?: string): string {
    return column.family === 'float' ? super.mean(column, alias) : `avg(${this.column(column, alias)})`;
  }

  override extreme(end: 'min' | 'max', column: Column): string | undefined {
    return column.family === 'text' ? `${end}(${this.text(column)})` : super.extreme(end, column);
  }

  override comparable(column: Column, alias?: string): string {
    const isCompound = ['json', 'array', 'other'].includes(column.family);
    return isCompound || column.enumValues ? this.text(column, alias) : this.column(column, alias);
  }

  override text(column: Column, alias?: string): string {
    const name = this.column(column, alias);
    if (column.collation) return `(${name} COLLATE "binary")`;
    if (column.type === 'VARCHAR') return name;
    return `CAST(${/^(STRUCT|MAP)/.test(column.type) ? `to_json(${name})` : name} AS VARCHAR)`;
  }

  /** NaN ranks above every number, and turns any sum into NaN. */
  override number(column: Column, alias?: string): string {
    const name = this.column(column, alias);
    if (column.family === 'float') return `nullif(CAST(${name} AS DOUBLE), 'NaN')`;
    const wider = widerType(column);
    return wider ? `CAST(${name} AS ${wider})` : name;
  }

  /** So that a client in another time zone compares as we did. */
  override instant(column: Column, alias?: string): string {
    const name = this.column(column, alias);
    if (column.type === 'TIMESTAMP WITH TIME ZONE') return `timezone('UTC', ${name})`;
    if (/^TIMESTAMP_/.test(column.type)) return `CAST(${name} AS TIMESTAMP)`;
    if (isTemporal(column)) return name;
    return `TRY_CAST(regexp_extract(${this.text(column, alias)}, '${ISO_START}') AS TIMESTAMP)`;
  }

  override fromEpoch(seconds: string): string {
    return `TRY(make_timestamp(CAST(CAST(${seconds} AS DOUBLE) * 1000000 AS BIGINT)))`;
  }

  override toNumber(text: string): string {
    return `CASE WHEN ${this.isNumberText(text)} THEN TRY_CAST(${text} AS DOUBLE) END`;
  }

  override instantLiteral(iso: string): string {
    return `TIMESTAMP ${this.literal(iso)}`;
  }

  month(column: Column, alias?: string): string {
    return `strftime(${this.instant(column, alias)}, '%Y-%m')`;
  }

  daysBetween(from: string, to: string): string {
    return `((epoch(${to}) - epoch(${from})) / 86400)`;
  }

  preview(column: Column, length: number): string {
    if (column.family === 'binary') return `array_slice(${this.column(column)}, 1, ${length})`;
    const unbounded = ['text', 'json', 'array', 'other'].includes(column.family);
    return unbounded ? `left(${this.text(column)}, ${length})` : this.column(column);
  }

  override length(text: string): string {
    return `length(${text})`;
  }

  /** Left to itself, it takes every kind of space away, also those that do not break. */
  override trim(text: string): string {
    return `trim(${text}, ' ')`;
  }

  override split(text: string, separator: string): { from: string; item: string } {
    return { from: `unnest(string_split(${text}, ${this.literal(separator)})) AS listed (item)`, item: 'listed.item' };
  }

  protected override findsRegex(text: string, regex: string): string {
    return `regexp_matches(${text}, ${this.literal(regex)})`;
  }

  isNumberText(text: string): string {
    return this.findsRegex(text, '^-?[0-9]+([.][0-9]+)?$');
  }

  isDateText(text: string): string {
    return this.findsRegex(text, '^[0-9]{4}-[01][0-9]-[0-3][0-9]');
  }

  override keyPair(child: Column, childAlias: string, parent: Column, parentAlias: string): [string, string] {
    const areAlike = [isNumeric, isTemporal].some((test) => test(child) && test(parent));
    if (areAlike || (child.family === parent.family && child.collation === parent.collation)) {
      return [this.comparable(child, childAlias), this.comparable(parent, parentAlias)];
    }
    return [this.text(child, childAlias), this.text(parent, parentAlias)];
  }
}

export const duckdbDialect: Dialect = new DuckdbDialect(true);

/** A file can declare no key. */
export const filesDialect: Dialect = new DuckdbDialect(false);

export function quote(name: string): string {
  return duckdbDialect.quote(name);
}

export function literal(text: string): string {
  return duckdbDialect.literal(text);
}
