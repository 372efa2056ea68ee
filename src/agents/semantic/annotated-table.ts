import type { Dialect } from '../../database/dialect.js';
import { isIsoDate } from '../../database/profiling/date-figures.js';
import { type ReadColumn, readColumn } from '../../database/profiling/reading/read-column.js';
import type { Meaning } from '../../domain/business.js';
import { compareText, refOf, tableId } from '../../domain/place.js';
import { type ColumnProfile, figuresAsRead, holdsOnlyNumbers, type TableProfile } from '../../domain/profile.js';
import { type Column, isNumeric, isTemporal, type Table } from '../../domain/structure.js';
import type { ProbeContext } from '../core/context.js';
import { meanings } from '../core/topics.js';

/** The distinct count of a big table is an estimate, which may fall this far short for a column that never repeats. */
const ROW_NUMBER_SHARE = 0.95;

/** A table with its profile and its columns' meanings. The profile is raw, and absent when its rows may not be read. */
export class AnnotatedTable {
  readonly rows: number;
  /** As they are read: an epoch is a timestamp here. `table` has them as stored, for keys. */
  readonly columns: ReadColumn[];
  private readonly profiles: Map<string, ColumnProfile>;

  constructor(
    readonly table: Table,
    readonly profile: TableProfile | undefined,
    private readonly meanings: Map<string, Meaning>,
    private readonly dialect: Dialect,
  ) {
    this.rows = profile?.rows ?? 0;
    this.profiles = new Map(profile?.columns.map((column) => [column.name, figuresAsRead(column.profile)]));
    this.columns = table.columns.map((column) => readColumn(dialect, column, this.profileOf(column)?.reading));
  }

  /** It is too big to scan, so that every statement reads a share of it. */
  get sampled(): boolean {
    return this.profile?.sampledShare !== undefined;
  }

  /** The share that holds at least this many rows, or undefined for all. A power of two, so that growth seldom changes it. */
  shareFor(rows: number): number | undefined {
    const halvings = Math.floor(Math.log2(this.rows / rows));
    return halvings > 0 ? 2 ** -halvings : this.profile?.sampledShare;
  }

  /** The FROM item for a share of its rows. A row number picks them for far less than a hash of all the columns. */
  from(alias: string, share: number | undefined): string {
    const isRowNumber = (column: Column): boolean =>
      column.family === 'integer' && this.distinct(column) >= this.rows * ROW_NUMBER_SHARE;
    // The share that stands for a table too big to scan must be the same rows for everyone.
    const isOwnShare = share !== undefined && share !== this.profile?.sampledShare;
    const key = isOwnShare && !this.table.primaryKey ? this.table.columns.find(isRowNumber) : undefined;
    return this.dialect.from(key ? { ...this.table, primaryKey: [key.name] } : this.table, { alias, share });
  }

  meaningOf(column: Column): Meaning {
    return this.meanings.get(column.name) ?? 'unknown';
  }

  profileOf(column: Column): ColumnProfile | undefined {
    return this.profiles.get(column.name);
  }

  filledRows(column: Column): number {
    return this.rows - (this.profileOf(column)?.nulls ?? this.rows);
  }

  /** The column for arithmetic, with no guard against stray text where there is none. */
  numberSql(column: Column, alias?: string): string {
    return this.dialect.number(
      column,
      alias,
      this.profile !== undefined && holdsOnlyNumbers(this.profile, column.name),
    );
  }

  distinct(column: Column): number {
    return this.profileOf(column)?.distinct ?? 0;
  }

  /** The columns with one of these meanings, in the table's order. */
  meant(...wanted: Meaning[]): Column[] {
    return this.columns.filter((column) => wanted.includes(this.meaningOf(column)));
  }

  /** The same, for those that were read and hold a value. */
  filled(...wanted: Meaning[]): Column[] {
    return this.meant(...wanted).filter((column) => this.filledRows(column) > 0);
  }

  numbers(...wanted: Meaning[]): Column[] {
    return this.filled(...wanted).filter(isNumeric);
  }

  /** Whether every engine can put it in order of time: it holds real dates, dates that we read, or ISO text. */
  holdsDates(column: Column): boolean {
    if (this.profileOf(column)?.reading?.doubt === 'day-or-month') return false;
    const { coverage, min = '', max = '' } = this.profileOf(column) ?? {};
    return isTemporal(column) || coverage !== undefined || (isIsoDate(min) && isIsoDate(max));
  }

  dates(...wanted: Meaning[]): Column[] {
    return this.filled(...wanted).filter((column) => this.holdsDates(column));
  }
}

/** Every base table by its id, the largest first. */
export async function annotateTables(context: ProbeContext): Promise<Map<string, AnnotatedTable>> {
  const understood = await context.catalog.readBySubject(meanings);
  const all = await context.each(context.tables, refOf, async (table) => {
    const columns = understood.get(tableId(table))?.columns ?? [];
    const byName = new Map(columns.map(({ name, meaning }) => [name, meaning]));
    return new AnnotatedTable(table, await context.profileOrSkip(table), byName, context.dialect);
  });
  all.sort((a, b) => b.rows - a.rows || compareText(tableId(a.table), tableId(b.table)));
  return new Map(all.map((facts) => [tableId(facts.table), facts]));
}
