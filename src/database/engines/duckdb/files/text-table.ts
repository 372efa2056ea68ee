import { rmSync } from 'node:fs';
import { QueryError } from '../../../../domain/errors.js';
import { toCount } from '../../../../domain/value.js';
import { quote } from '../dialect.js';
import { typed } from '../types.js';
import { accountOf } from './account.js';
import { columnsOfFiles, delimitedText } from './delimited.js';
import { faultsOf } from './faults.js';
import { valueSql } from './form.js';
import type { Group } from './grouping.js';
import { unnamed } from './header.js';
import { jsonText } from './json-lines.js';
import { type Loaded, type Loader, nameSql, type Source } from './source.js';
import { RAGGED, type TextFile, writeCleanCopy } from './text-file.js';
import { copySql, suitsReader } from './text-sql.js';
import { summedInLastRow } from './totals.js';
import { loadTyped, rowsLoaded, type TypedLoad } from './typed-load.js';
import type { Written } from './written.js';

interface Read {
  written: Written;
  load: TypedLoad;
  /** The path of the clean copy, if one was needed. */
  copy?: string;
  /** The columns whose sums stand in its last row, which was kept. */
  summed?: string[];
}

async function readThrough(table: string, files: TextFile[], loader: Loader, copy?: string): Promise<Read> {
  const from = copy && copySql(copy, columnsOfFiles(files), files);
  const loaded = async (written: Written): Promise<Read> => ({
    written,
    load: await loadTyped(table, files, written, loader),
    copy,
  });
  if (files[0]?.format === 'json-lines') return loaded(await jsonText(files, loader, from));

  const whole = await loaded(delimitedText(files, from));
  const summed = await summedInLastRow(table, rowsLoaded(whole.load), whole.load.columns, loader);
  if (summed.length === 0) return whole;
  // A row is left out only if it both holds the sums and is the one row that is called so.
  const without = delimitedText(files, from, true);
  const [[called] = []] = await loader.rows(`SELECT count(*) FROM ${without.from} WHERE ${without.isTotals}`);
  return called === 1 ? loaded(without) : { ...whole, summed };
}

/** DuckDB's reader is many times faster than ours, and in its strict mode it fails on what it would get wrong. */
async function read(table: string, files: TextFile[], loader: Loader): Promise<Read> {
  if (files.every((file) => suitsReader(file) && !file.layout.isIrregular)) {
    try {
      return await readThrough(table, files, loader);
    } catch (error) {
      if (!(error instanceof QueryError) || error.failure !== 'failed') throw error;
    }
  }
  const copy = loader.scratchFile();
  await writeCleanCopy(loader.schemaOnly ? [] : files, columnsOfFiles(files), copy, loader.signal);
  return readThrough(table, files, loader, copy);
}

/** A spreadsheet saves the empty columns beside a table too. */
async function dropEmptyColumns(table: string, { load }: Read, files: TextFile[], loader: Loader): Promise<string[]> {
  const hasNoHeading = (name: string, at: number): boolean =>
    name === unnamed(at) && files.every(({ layout }) => layout.hasHeader && !layout.headings[at]?.trim());
  const dropped: string[] = [];
  for (const { name, form } of load.columns.filter(({ name }, at) => hasNoHeading(name, at))) {
    const filled = toCount((await loader.rows(`SELECT count(${quote(name)}) FROM ${table}`))[0]?.[0]);
    if (filled > 0 || form?.type !== 'VARCHAR' || dropped.length === load.columns.length - 1) continue;
    await loader.execute(`ALTER TABLE ${table} DROP COLUMN ${quote(name)}`);
    dropped.push(name);
  }
  return dropped;
}

/** The WHERE clause that leaves out the lines of these kinds, as far as the files have any. */
function withoutLines({ written, load }: Read, alsoBroken: boolean): string {
  const conditions = [
    load.lines.has('empty') && `NOT (${written.isEmpty})`,
    load.lines.has('header') && `(${written.isHeader}) IS NOT TRUE`,
    load.lines.has('totals') && `(${written.isTotals}) IS NOT TRUE`,
    alsoBroken && load.lines.has('not-a-record') && `${quote(RAGGED)} IS NULL`,
  ].filter(Boolean);
  return conditions.length > 0 ? ` WHERE ${conditions.join(' AND ')}` : '';
}

function tableSource({ schema, name }: Group, one: Read, columns: TypedLoad['columns']): Source {
  const { written, load } = one;
  const hasShiftedRows = load.lines.has('too-many-fields');
  return {
    schema,
    name,
    columns: columns.map((column) => column.name),
    query(wanted, withRowId) {
      const select = columns
        .filter((column) => wanted.includes(column.name))
        .map((column) => {
          const value = valueSql(column, !hasShiftedRows && !load.misfits.has(column.name));
          return value === quote(column.name) ? value : `${value} AS ${quote(column.name)}`;
        });
      if (withRowId) select.push('row_number() OVER () - 1 AS rowid');
      return `SELECT ${select.join(', ') || '1'} FROM ${written.clientFrom(wanted)}${withoutLines(one, true)}`;
    },
  };
}

/** Loads delimited text or JSON Lines as a table. Where it has faults, a view beside it gives its rows as they are written. */
export async function loadText(group: Group<TextFile>, loader: Loader): Promise<Loaded> {
  const { files, schema } = group;
  const table = nameSql(group);
  const one = await read(table, files, loader);
  const { written, load, copy } = one;
  const dropped = await dropEmptyColumns(table, one, files, loader);
  const columns = load.columns.filter(({ name }) => !dropped.includes(name));
  const sources = [tableSource(group, one, columns)];

  const asWritten = { schema, name: `${group.name} as written` };
  const faults = await faultsOf(load, files, written, nameSql(asWritten), loader.signal);
  if (faults.length > 0) {
    const lines = (from: string): string => `SELECT * FROM ${from}${withoutLines(one, false)}`;
    await loader.execute(`CREATE VIEW ${nameSql(asWritten)} AS ${lines(written.from)}`);
    sources.push({ ...asWritten, columns: written.columns, query: (wanted) => lines(written.clientFrom(wanted)) });
  } else if (copy) rmSync(copy);

  return {
    columns: columns.map(({ name, form }) => ({ name, ...typed(form?.type ?? 'VARCHAR'), nullable: true })),
    rows: loader.schemaOnly ? null : rowsLoaded(load),
    file: { ...accountOf(files, load, one.summed), typesInferred: true, faults },
    sources,
    reads: faults.length === 0 ? [] : copy ? [copy] : files.map(({ path }) => path),
  };
}
