import type { Remedy } from '../domain/finding.js';
import type { Table } from '../domain/structure.js';

/** What DDL needs to know of a table. A discovered table serves as well as an introspected one. */
export type DdlTable = Pick<
  Table,
  'schema' | 'name' | 'kind' | 'columns' | 'indexes' | 'foreignKeys' | 'checks' | 'traits'
> & {
  /** Every table of the database, this one too. New names must not clash with theirs, and parents are among them. */
  among?: readonly DdlTable[];
};

/** Statements that end in a semicolon, or why this engine has none for the job. */
export type DdlResult = { sql: string } | { unsupported: string };

/** Writes the SQL of fixes, for a person to review. We never run it. */
export interface Ddl {
  remedy(table: DdlTable, remedy: Remedy): DdlResult;
  /** Sets the comment of a table, or of one of its columns. */
  comment(table: DdlTable, column: string | undefined, text: string): DdlResult;
}
