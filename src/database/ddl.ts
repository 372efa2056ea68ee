import type { Remedy } from '../domain/finding.js';
import { groupBy } from '../domain/group-by.js';
import { once } from '../domain/once.js';
import { type TableLike, tableId } from '../domain/place.js';
import type { Table } from '../domain/structure.js';

/** What DDL needs to know of a table. A discovered table serves as well as an introspected one. */
export type DdlTable = Pick<
  Table,
  'schema' | 'name' | 'kind' | 'columns' | 'indexes' | 'foreignKeys' | 'checks' | 'traits' | 'owner' | 'file'
> & {
  estimatedRows?: number | null;
  /** Every table of the database, this one too. New names must not clash with theirs, and parents are among them. */
  among?: readonly DdlTable[];
};

/** Rows on which a statement fails: a condition, and what they have, such as "a zero date". */
export interface RefusedRows {
  where: string;
  what: string;
}

export interface Statements {
  sql: string;
  /** Why the server would refuse them, or why they would do harm there, as far as the schema shows. */
  obstacle?: string;
  /** What is left to ask of the data. */
  refusedRows?: RefusedRows[];
}

/** Statements that end in a semicolon, or why this engine has none for the job. */
export type DdlResult = Statements | { unsupported: string };

/** Writes the SQL of fixes, for a person to review. We never run it. */
export interface Ddl {
  remedy(table: DdlTable, remedy: Remedy): DdlResult;
  /** Sets the comment of a table, or of one of its columns. */
  comment(table: DdlTable, column: string | undefined, text: string): DdlResult;
}

const mainOwners = new WeakMap<readonly DdlTable[], string | undefined>();

/** The role that a script is written for: the owner of most tables in `public`, or else of most tables. */
export function mainOwner(tables: readonly DdlTable[]): string | undefined {
  if (!mainOwners.has(tables)) {
    const usual = tables.filter(({ schema }) => schema === 'public');
    const owned = [...groupBy(usual.length > 0 ? usual : tables, ({ owner }) => owner)];
    mainOwners.set(tables, owned.sort(([, a], [, b]) => b.length - a.length)[0]?.[0]);
  }
  return mainOwners.get(tables);
}

const byId = once((tables: readonly DdlTable[]) => new Map(tables.map((table) => [tableId(table), table])));

/** Another table of the same database, if they are known. */
export function tableAmong({ among }: DdlTable, other: TableLike): DdlTable | undefined {
  return among && byId(among).get(tableId(other));
}
