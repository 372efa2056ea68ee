import { createWriteStream, mkdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { toCount } from '../../../../domain/value.js';
import { typed } from '../types.js';
import { bytesOf, isGzipped } from './bytes.js';
import { type Group, partitionsOf } from './grouping.js';
import type { Entry } from './listing.js';
import { listSql, shortListSql } from './paths-sql.js';
import { type Loaded, type Loader, nameSql } from './source.js';

function readerSql(paths: string, files: Entry[]): string {
  const isPartitioned = files.some((file) => partitionsOf(file).length > 0);
  const options = [
    ...(files.length > 1 ? ['union_by_name = true'] : []),
    ...(isPartitioned || paths.includes('=') ? [`hive_partitioning = ${isPartitioned}`] : []),
  ];
  return `read_parquet(${[paths, ...options].join(', ')})`;
}

/** Parquet is read from its end, so a file that was gzipped as a whole has to be unpacked. */
async function readablePath({ path, name }: Entry, loader: Loader): Promise<string> {
  if (!isGzipped(path)) return path;
  const copy = join(loader.scratchFile(), name.replace(/\.gz(ip)?$/i, ''));
  mkdirSync(dirname(copy), { recursive: true });
  await pipeline(bytesOf(path), createWriteStream(copy), { signal: loader.signal });
  return copy;
}

export async function parquetColumns(file: Entry, loader: Loader): Promise<string[]> {
  const from = readerSql(listSql([await readablePath(file, loader)]), []);
  return (await loader.rows(`SELECT column_name FROM (DESCRIBE FROM ${from})`)).map(([name]) => String(name));
}

/** Parquet has its types and is quick to read, so it stays where it is, behind a view. */
export async function viewParquet(group: Group, loader: Loader): Promise<Loaded> {
  const { files, schema, name } = group;
  const reads: string[] = [];
  for (const file of files) reads.push(await readablePath(file, loader));
  await loader.execute(`CREATE VIEW ${nameSql(group)} AS FROM ${readerSql(listSql(reads), files)}`);
  const described = await loader.rows(`SELECT column_name, column_type FROM (DESCRIBE ${nameSql(group)})`);
  const columns = described.map(([column, type]) => ({ name: String(column), ...typed(String(type)), nullable: true }));

  const unpacked = files.map(({ path }, at) => (path === reads[at] ? path : path.replace(/\.gz(ip)?$/i, '')));
  const query = `FROM ${readerSql(shortListSql(unpacked), files)}`;
  const isPacked = files.some(({ path }, at) => path !== reads[at]);
  const notes = isPacked ? ['To run its evidence in the stock client, first unpack it with gzip -dk.'] : [];
  return {
    columns,
    rows: toCount((await loader.rows(`SELECT count(*) FROM ${nameSql(group)}`))[0]?.[0]),
    file: { format: 'Parquet', notes, doubts: [], faults: [] },
    sources: [{ schema, name, columns: columns.map((column) => column.name), query: () => query }],
    reads,
  };
}
