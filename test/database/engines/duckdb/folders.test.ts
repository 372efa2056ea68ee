import { mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { CSV_HEADER } from '../../../../src/report/dictionary/columns-csv.js';
import { openConnection, openDriver } from '../../../support/databases.js';
import { folderOf, runDuckdb } from '../../../support/duckdb.js';
import { readAt, readFolder } from './reading.js';

const CODES = 'id,name\n1,a\n';
const SALES = 'id,day,item,amount\n1,2024-01-31,a,2\n';

async function tablesOf(...args: Parameters<typeof readFolder>) {
  return (await readFolder(...args)).tables.map(({ schema, name, rows }) => `${schema}.${name} ${rows.length}`);
}

describe('a folder', () => {
  it.each<[string, Record<string, string>, string[]]>([
    [
      'of tables',
      { 'a.csv': CODES, 'b.tsv': 'id\tname\n1\ta\n', 'c.jsonl': '{"a":1}' },
      ['main.a 1', 'main.b 1', 'main.c 1'],
    ],
    [
      'of tables with the same columns',
      { 'buyers.csv': SALES, 'sellers.csv': SALES },
      ['main.buyers 1', 'main.sellers 1'],
    ],
    ['of like files', { 'sales_2023.csv': SALES, 'sales_2024.csv': SALES.replaceAll(',', ';') }, ['main.sales 2']],
    [
      'of parts',
      {
        'a.csv': CODES,
        'sales/part-0.csv': CODES,
        'sales/part-1.csv': CODES,
        'sales/part-2.csv': '',
        'sales/_SUCCESS': '',
      },
      ['main.a 1', 'main.sales 2'],
    ],
    ['of regions', { 'sales/north.csv': SALES, 'sales/south.csv': SALES }, ['main.sales 2']],
    [
      'of lists of codes',
      { 'lists/colours.csv': CODES, 'lists/sizes.csv': CODES },
      ['lists.colours 1', 'lists.sizes 1'],
    ],
    ['named like a catalog', { 'temp/a.csv': CODES, 'temp/b.csv': SALES }, ['temp_files.a 1', 'temp_files.b 1']],
    ['with a copy', { 'old/sales.csv': SALES, 'old/sales_backup.csv': SALES }, ['old.sales 1', 'old.sales_backup 1']],
    [
      'of days with several tables',
      { 'd=1/a.csv': CODES, 'd=1/b.csv': SALES, 'd=2/a.csv': CODES },
      ['main.a 2', 'main.b 1'],
    ],
    ['with one name twice', { 'a.csv': CODES, 'A.jsonl': '{"a":1}' }, ['main.A_jsonl 1', 'main.a_csv 1']],
    [
      'with other things in it',
      {
        'a.csv': CODES,
        'README.txt': 'Hello, you.\nRead this.\nThanks',
        '.hidden/b.csv': CODES,
        '~$a.csv': 'x',
        'logo.png': 'x',
      },
      ['main.a 1'],
    ],
    [
      'with our own outputs in it',
      {
        'a.csv': CODES,
        'result.json': '{\n "tables": []\n}',
        'docs/columns.csv': CSV_HEADER,
        'fixes.sql': '-- Fixes for a',
      },
      ['main.a 1'],
    ],
  ])('%s', async (_, files, tables) => expect(await tablesOf(files)).toEqual(tables));

  it('is left as separate tables if the settings say so', async () => {
    expect(await tablesOf({ 's/1.csv': SALES, 's/2.csv': SALES }, { combine: false })).toEqual(['s.1 1', 's.2 1']);
  });

  it("of Hive partitions has their keys as columns, and names each fault's file", async () => {
    const files = Object.fromEntries(
      [1, 2, 3, 4, 5].map((month) => [`sales/month=${month}/town=S%C3%A3o/0.csv`, SALES]),
    );
    const odd = {
      'sales/month=6/town=__HIVE_DEFAULT_PARTITION__/0.csv': `${SALES.replace('amount', 'amount,tax').replace(',2\n', ',2,1\n')}2,2024-01-31\n`,
    };
    const [clean] = (await readFolder(files)).tables;
    expect(clean.rows[4]).toEqual([1, '2024-01-31', 'a', 2, 5, 'São']);
    const [table] = (await readFolder({ ...files, ...odd })).tables;
    expect([table.names.slice(4), table.rows[5].slice(4)]).toEqual([
      ['tax', 'month', 'town'],
      [1, 6, null],
    ]);
    expect(table.file?.faults[0].lines).toEqual([{ path: Object.keys(odd)[0], line: 3 }]);
  });

  it('of Parquet files keeps their types', async () => {
    const folder = folderOf({});
    const rows = 'SELECT i::INT AS id, i % 2 AS half, [i] AS list, {a: i} AS part FROM range(4) t(i)';
    await runDuckdb(
      `COPY (${rows}) TO '${folder}/parts' (FORMAT parquet, PARTITION_BY half); COPY (${rows}) TO '${folder}/one[1].parquet'`,
    );
    writeFileSync(join(folder, 'packed.parquet.gz'), gzipSync(readFileSync(join(folder, 'one[1].parquet'))));
    const { tables } = await readAt(folder);
    expect(tables.map(({ name, estimatedRows, types }) => [name, estimatedRows, types[0]])).toEqual([
      ['one[1]', 4, 'INTEGER'],
      ['packed', 4, 'INTEGER'],
      ['parts', 4, 'INTEGER'],
    ]);
    expect(tables[2].names).toContain('half');
  });

  it('lists what it cannot read, and reads the rest', async () => {
    const folder = folderOf({
      'a.csv': CODES,
      'empty.csv': '',
      'binary.csv': Buffer.from([1, 2, 0, 0, 0, 5, 0]),
      'cut.parquet': 'PAR1 and no more',
      'book.xlsx': 'PK',
      'lake/_delta_log/0.json': '{}',
    });
    symlinkSync(join(folderOf({ 'secret.csv': CODES }), 'secret.csv'), join(folder, 'link.csv'));
    const { tables, unavailable } = await readAt(folder);
    expect(tables.map(({ name, unreadable }) => unreadable?.replace(/: .*/, '') ?? name)).toEqual([
      'a',
      ...['binary.csv', 'cut.parquet', 'empty.csv'].map((name) => `${name} could not be read`),
    ]);
    expect(unavailable.map((line) => line.split('. ')[0])).toEqual([
      'book.xlsx is a workbook',
      'lake is a Delta table',
      'link.csv is a link that leads out of the folder',
    ]);
  });

  it('reads what a link hides, once, and names a text file that may be a table', async () => {
    const folder = folderOf({ 'a.csv': CODES, '.store/1': `${SALES}2\n`, 'uneven.txt': 'a\tb\tc\n1\t2\t3\n1\t2\n' });
    symlinkSync('a.csv', join(folder, 'latest.csv'));
    symlinkSync('.store/1', join(folder, 'sales.csv'));
    const { tables, unavailable } = await readAt(folder);
    expect(tables.map(({ name, rows }) => `${name} ${rows.length}`)).toEqual(['a 1', 'sales 2']);
    expect(unavailable).toEqual([expect.stringContaining('uneven.txt has uneven columns')]);
    await runDuckdb(`COPY (SELECT 1 AS id) TO '${folder}/.store/2' (FORMAT parquet)`);
    symlinkSync('.store/2', join(folder, 'typed.parquet'));
    expect((await readAt(folder)).tables[2].rows).toEqual([[1]]);
  });

  it('is loaded again when its files have changed', async () => {
    const folder = folderOf({ 'a.csv': CODES, 'gone.csv': SALES });
    const connection = await openConnection(folder);
    await connection.structure();
    writeFileSync(join(folder, 'a.csv'), `${CODES}2,b\n`);
    rmSync(join(folder, 'gone.csv'));
    connection.forgetStructure();
    expect((await connection.structure()).tables).toMatchObject([{ name: 'a', estimatedRows: 2 }]);
    expect((await connection.query('SELECT count(*) FROM a')).rows).toEqual([[2]]);
  });
});

it('a single file is a table, by any address of it', async () => {
  const path = join(folderOf({ 'a.csv': CODES, 'b.csv': CODES }), 'a.csv');
  for (const address of [path, `duckdb:${path}`, `file://${path}`]) {
    expect((await readAt(address)).tables.map(({ name }) => name)).toEqual(['a']);
  }
});

it.each<[string, string | Uint8Array, RegExp]>([
  ['my book.xlsx', 'PK', /is a workbook\. To read it, run: soffice .* '.*my book\.xlsx'/],
  ['a.sql', '-- PostgreSQL database dump', /PostgreSQL dump.*cat .*a\.sql \| psql restored/],
  ['a.sql.gz', gzipSync('-- MySQL dump 10.13'), /MySQL dump.*gzip -dc .*a\.sql\.gz \| mysql restored/],
  ['a.sql', 'PRAGMA foreign_keys=OFF;', /sqlite3 restored\.sqlite/],
  ['a.backup', 'PGDMP', /pg_restore -O -d restored/],
  ['a.bak', 'TAPE', /RESTORE DATABASE/],
  ['a.zip', 'PK', /unzip/],
  ['a.json', '[{"a": 1}]', /jq -c/],
])('%s gets one line with the command that converts it', async (name, content, line) => {
  const error = await openDriver(join(folderOf({ [name]: content }), name)).catch((thrown) => thrown);
  expect(error).toMatchObject({ name: 'StartError', message: expect.stringMatching(line) });
  expect(error.message).not.toContain('\n');
});

it('a folder with no data, or a pattern, is refused with what to do', async () => {
  const folder = folderOf({});
  mkdirSync(join(folder, 'sub'));
  await expect(openDriver(folder)).rejects.toThrow(/holds no CSV, TSV, JSON Lines or Parquet file/);
  await expect(openDriver(join(folder, '*.csv'))).rejects.toThrow(/Name the folder/);
});
