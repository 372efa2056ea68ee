// Turns the files of a listing into the tables of a DuckDB.
import { statSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { FileFormat, FileSettings } from '../../../../config/files.js';
import { messageOf } from '../../../../domain/errors.js';
import { counted } from '../../../../domain/phrases.js';
import { compareText } from '../../../../domain/place.js';
import type { Structure, Table } from '../../../../domain/structure.js';
import type { ConnectOptions } from '../../../engine.js';
import { globMatcher, scopeMatcher, WHOLE_DATABASE } from '../../../scope.js';
import { MAIN, quote } from '../dialect.js';
import type { Instance } from '../instance.js';
import { type Group, groupFiles } from './grouping.js';
import { firstKeys } from './json-lines.js';
import { stemOf } from './kinds.js';
import { type Layout, layoutOf } from './layout.js';
import type { Entry, Listing } from './listing.js';
import { parquetColumns, viewParquet } from './parquet-table.js';
import { exactly } from './paths-sql.js';
import type { Loaded, Loader, Source } from './source.js';
import type { TextFile } from './text-file.js';
import { loadText } from './text-table.js';

/** A text file that holds nothing has neither a layout nor a failure. */
interface Opened extends Entry {
  layout?: Layout;
  failure?: string;
}

const NO_TIME = 'The run stopped before it was loaded.';

/** A later override goes before an earlier one. */
function formatFor({ name }: Entry, settings: FileSettings | undefined): FileFormat {
  const { overrides = {}, ...common } = settings ?? {};
  const applies = (glob: string): boolean => [name, basename(name), stemOf(name)].some(globMatcher([glob]));
  return Object.assign(
    common,
    ...Object.keys(overrides)
      .filter(applies)
      .map((glob) => overrides[glob]),
  );
}

function opened(entry: Entry, settings: FileFormat): Opened {
  try {
    return entry.format === 'parquet' ? entry : { ...entry, layout: layoutOf(entry, settings) };
  } catch (error) {
    return { ...entry, failure: messageOf(error) };
  }
}

/** A README has a comma here and there too. */
function isTable({ perhaps, layout }: Opened): boolean {
  return !perhaps || (layout !== undefined && layout.names.length > 1 && layout.isEven);
}

function isText(file: Opened): file is TextFile {
  return file.layout !== undefined;
}

async function load(group: Group<Opened>, loader: Loader): Promise<Loaded> {
  const failed = group.files.find(({ failure }) => failure);
  if (failed) throw new Error(group.files.length > 1 ? `${failed.name}: ${failed.failure}` : failed.failure);
  if (group.schema !== MAIN) await loader.execute(`CREATE SCHEMA IF NOT EXISTS ${quote(group.schema)}`);
  if (group.files[0]?.format === 'parquet') return viewParquet(group, loader);
  const files = group.files.filter(isText);
  if (files.length === 0) throw new Error('it is empty');
  return loadText({ ...group, files }, loader);
}

function tableOf(group: Group, loaded: Pick<Loaded, 'columns' | 'rows' | 'file'>): Table {
  const { schema, name, place, files } = group;
  const joined = `Its ${counted(files.length, 'file')} are read as one table (files.combine).`;
  const notes = [...(files.length > 1 ? [joined] : []), ...loaded.file.notes];
  return {
    ...{ schema, name, kind: 'table', columns: loaded.columns },
    ...{ primaryKey: null, foreignKeys: [], indexes: [], checks: [], triggers: [] },
    estimatedRows: loaded.rows,
    bytes: files.reduce((sum, { bytes }) => sum + bytes, 0),
    file: { path: place, files: files.length, ...loaded.file, notes },
  };
}

function unreadable(group: Group, reason: string): Table {
  const file = { format: 'Not read', notes: [], doubts: [], faults: [] };
  return { ...tableOf(group, { columns: [], rows: null, file }), unreadable: reason };
}

/** Loads the tables in scope and seals the database. One that fails is marked as unreadable, and the others go on. */
export async function loadFolder(
  instance: Instance,
  root: string,
  listing: Listing,
  options: ConnectOptions,
  signal?: AbortSignal,
): Promise<{ structure: Structure; sources: Source[] }> {
  let copies = 0;
  const loaderFor = (file: Entry): Loader => ({
    execute: (sql) => instance.setup.execute(sql, signal),
    rows: async (sql) => (await instance.setup.query({ sql, maxRows: Number.POSITIVE_INFINITY, signal })).rows,
    scratchFile: () => join(instance.scratch, `copy-${++copies}`),
    settings: formatFor(file, options.files),
    schemaOnly: options.schemaOnly ?? false,
    signal,
  });
  const isFolder = statSync(root).isDirectory();
  const name = isFolder ? basename(root) : stemOf(root);
  const files = listing.entries.map((entry) => opened(entry, formatFor(entry, options.files)));
  const groups = await groupFiles(isFolder ? files.filter(isTable) : files, name, {
    mayCombine: (file) => formatFor(file, options.files).combine !== false,
    async columnsOf(file) {
      // A file that cannot be opened fails again when it is loaded, and is reported then.
      if (file.format === 'parquet') return parquetColumns(file, loaderFor(file)).catch(() => []);
      return isText(file) && file.format === 'json-lines' ? firstKeys(file) : (file.layout?.names ?? []);
    },
  });

  const [tables, sources, reads] = [[] as Table[], [] as Source[], [] as string[]];
  for (const group of groups.filter(scopeMatcher(options.scope ?? WHOLE_DATABASE))) {
    try {
      const loaded = await load(group, loaderFor(group.files[0] as Entry));
      tables.push(tableOf(group, loaded));
      sources.push(...loaded.sources);
      reads.push(...loaded.reads);
    } catch (error) {
      tables.push(
        unreadable(group, signal?.aborted ? NO_TIME : `${group.place} could not be read: ${messageOf(error)}`),
      );
    }
  }
  await instance.seal([...new Set([...reads, ...reads.map(exactly)])]);
  const uneven = files.filter((file) => isFolder && !isTable(file) && (file.layout?.names.length ?? 0) > 1);
  const unread = [
    ...listing.unread,
    ...uneven.map(
      (file) => `${file.name} has uneven columns, and is taken for prose. If it is a table, end its name in .csv.`,
    ),
  ];
  const structure: Structure = {
    name,
    engine: 'duckdb',
    version: instance.version,
    defaultSchema: MAIN,
    schemas: [...new Set([MAIN, ...groups.map(({ schema }) => schema)])].sort(compareText),
    tables: tables.sort((a, b) => compareText(a.schema, b.schema) || compareText(a.name, b.name)),
    routines: [],
    ...(unread.length > 0 && { unavailable: unread }),
  };
  return { structure, sources };
}
