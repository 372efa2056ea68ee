import type { TextRecord } from './records.js';
import type { TextFile } from './text-file.js';

/** A table's cells as text, whether they come from delimited fields or from JSON. */
export interface Written {
  columns: string[];
  /** The FROM item that we read. */
  from: string;
  /** One for a stock client, with at least these columns. */
  clientFrom(columns: string[]): string;
  /** Whether `from` has the column `RAGGED`. */
  marksRagged: boolean;
  /** The columns that the files themselves call text, as JSON does. They may still hold dates. */
  strings?: ReadonlySet<string>;
  /** For a file's record, its cell in each column, undefined where it has none, and what is wrong with it as a whole. */
  reader(file: TextFile): (record: TextRecord) => { cells: (string | undefined)[]; ragged?: string };
  /** The conditions on lines that are no rows of the table. */
  isEmpty?: string;
  isHeader?: string;
  isTotals?: string;
  /** The same for a file's record: false for a blank one, a repeat of the header, or the totals. */
  isRow(file: TextFile, record: TextRecord): boolean;
}
