import type { FileFormat } from '../../../../config/files.js';
import type { DataFile } from '../../../../domain/data-file.js';
import type { Column } from '../../../../domain/structure.js';
import type { Cell } from '../../../../domain/value.js';
import { MAIN, quote } from '../dialect.js';

/** Something that our statements name, and how a stock client gets the same rows from the files. */
export interface Source {
  schema: string;
  name: string;
  columns: string[];
  /** A query for at least these columns, and for a loaded table, the `rowid` by which its samples are drawn. */
  query(columns: string[], withRowId: boolean): string;
}

/** What became of a group of files. */
export interface Loaded {
  columns: Column[];
  /** Null where the files were not read through. */
  rows: number | null;
  file: Omit<DataFile, 'path' | 'files'>;
  sources: Source[];
  /** The files that queries go on reading. */
  reads: string[];
}

/** What loading a table needs. */
export interface Loader {
  execute(sql: string): Promise<void>;
  rows(sql: string): Promise<Cell[][]>;
  /** A new path in the scratch folder. */
  scratchFile(): string;
  settings: FileFormat;
  /** Only the start of each file is to be read. */
  schemaOnly: boolean;
  signal?: AbortSignal;
}

export function nameSql({ schema, name }: Pick<Source, 'schema' | 'name'>): string {
  return schema === MAIN ? quote(name) : `${quote(schema)}.${quote(name)}`;
}
