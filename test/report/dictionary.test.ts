import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Parser } from '@dbml/core';
import { beforeAll, describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { writeDictionary } from '../../src/cli/dictionary-folder.js';
import { type Discovery, renderColumnsCsv, renderDbml, renderDbt, renderDictionary } from '../../src/index.js';
import { runCli, scratch, sqliteFile } from '../support/cli.js';
import { discoverScript } from '../support/discover.js';
import { HOSTILE, hostileResult } from './hostile.js';
import { columnOf, resultOf, tableOf } from './results.js';

/** Two loans name a book that is not there. No key is declared between the tables. */
const library = (scale: number) => `
  CREATE TABLE readers (id INTEGER PRIMARY KEY, email TEXT NOT NULL UNIQUE, remark TEXT);
  CREATE TABLE books (id INTEGER PRIMARY KEY, pages INTEGER CHECK (pages > 0));
  CREATE TABLE loans (id INTEGER PRIMARY KEY, reader_id INTEGER, book_id INTEGER, status TEXT, start_date DATE, end_date DATE);
  CREATE VIEW open_loans AS SELECT id FROM loans WHERE status = 'open';
  CREATE TEMP TABLE n AS WITH RECURSIVE s(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM s WHERE i < ${6 * scale}) SELECT i FROM s;
  INSERT INTO readers SELECT i, 'reader' || i || '@example.org', NULL FROM n WHERE i <= ${scale};
  INSERT INTO books SELECT i, 90 + i * 7 % 300 FROM n WHERE i <= ${2 * scale};
  INSERT INTO loans SELECT i, 1 + i * 7 % ${scale}, iif(i < 3, 9000 + i, 1 + i * 11 % ${2 * scale}),
    CASE i % 3 WHEN 0 THEN 'open' WHEN 1 THEN 'no' ELSE 'returned' END,
    date('2023-01-01', i || ' days'), date('2023-01-08', (i + i % 9) || ' days') FROM n;`;

const settings = {
  descriptions: { loans: 'A book that is out.', 'loans.status': '', books: ' ' },
  owners: { '*': 'Desk', loans: 'Lending' },
  tags: { loans: ['core'], '*.email': 'gdpr' },
};

let result: Discovery;
beforeAll(async () => {
  result = await discoverScript(library(100), { settings });
});

describe('the dictionary', () => {
  it("gives a table's purpose, owner, joins with their columns, rules and readers", () => {
    const files = renderDictionary(result);
    const page = files.get('tables/loans.md');
    for (const part of [
      'A book that is out.',
      '**Owner:** Lending',
      '**Tags:** core',
      '`open_loans` (view)',
      '```mermaid',
    ])
      expect(page).toContain(part);
    expect(page).toContain('- `reader_id` refers to [readers](readers.md) `id` (inferred)');
    expect(page).toMatch(/## Rules\n\n- .*end_date.*start_date/);
    expect(files.get('tables/readers.md')).toMatch(/\*\*Owner:\*\* Desk[\s\S]*\*\*Sensitive:\*\* `email`[\s\S]*gdpr/);
    expect(files.get('README.md')).toContain('described 1 of 4 tables and 0 of 12 columns');
  });

  it('is the same, byte for byte, after 1% growth', async () => {
    const grown = await discoverScript(library(101), { settings });
    expect(grown.tables.find(({ name }) => name === 'loans')?.rows).toBe(606);
    expect(renderDictionary(grown)).toEqual(renderDictionary(result));
  });

  it('has a skeleton that the settings take as it is', async () => {
    const { descriptions } = parse(renderDictionary(result).get('missing-descriptions.yaml') ?? '');
    expect(Object.keys(descriptions)).toHaveLength(15);
    const filled = await discoverScript(library(20), {
      settings: { descriptions: { ...descriptions, 'books.pages': 'Printed.' } },
    });
    expect(renderDictionary(filled).get('README.md')).toContain('0 of 4 tables and 1 of 12 columns');
  });

  it('removes the page of a table that is gone, and no file that it did not write', async () => {
    const folder = scratch();
    const at = (name: string) => join(folder, 'tables', name);
    await writeDictionary(folder, result);
    cpSync(at('books.md'), at('books-my-notes.md'));
    await writeDictionary(folder, { ...result, tables: result.tables.filter(({ name }) => name !== 'books') });
    expect([existsSync(at('books.md')), existsSync(at('books-my-notes.md'))]).toEqual([false, true]);

    writeFileSync(at('books.md'), 'Mine');
    await expect(writeDictionary(folder, result)).rejects.toThrow('tables/books.md, which it did not write');
    expect(readFileSync(at('books.md'), 'utf8')).toBe('Mine');
  });

  it("keeps a person's file that has the name of a table that was renamed only in case", async (context) => {
    const folder = scratch();
    const mine = join(folder, 'tables', 'Books.md');
    await writeDictionary(folder, resultOf({ tables: [tableOf('books')] }));
    context.skip(existsSync(mine), 'this file system ignores case');
    writeFileSync(mine, 'Mine');
    await expect(writeDictionary(folder, resultOf({ tables: [tableOf('Books')] }))).rejects.toThrow('did not write');
    expect(readFileSync(mine, 'utf8')).toBe('Mine');
  });

  it('gives every table a file of its own, inside its folder', () => {
    const names = [...HOSTILE, '../up', '..', 'CON', 'Orders', 'orders', 'x'.repeat(300)];
    const paths = [...renderDictionary(resultOf({ tables: names.map((name) => tableOf(name)) })).keys()];
    const pages = paths.filter((path) => path.startsWith('tables/'));
    expect(new Set(pages.map((path) => path.toLowerCase())).size).toBe(names.length);
    for (const path of pages) expect(path).toMatch(/^tables\/(?!CON\.)[\p{L}\p{N}_][\p{L}\p{N}_.-]{0,70}\.md$/u);
  });

  it('lets no name run as a formula in a spreadsheet', () => {
    const table = { ...tableOf('t'), columns: ['=1+1', ' @x', 'a;-2', 'a,"b"'].map((name) => columnOf(name)) };
    const rows = renderColumnsCsv(resultOf({ tables: [table] })).split('\r\n');
    for (const [at, cell] of ["'=1+1", "' @x", `"a;'-2"`, '"a,""b"""'].entries())
      expect(rows[at + 1]).toContain(`,t,${cell},`);
  });
});

describe('the dbt sources', () => {
  it('have as tests only what held', () => {
    const [source] = parse(renderDbt(result), { version: '1.1' }).sources;
    const testsOf = (table: string, column: string) =>
      source.tables.find(({ name }) => name === table).columns.find(({ name }) => name === column).data_tests;
    expect(testsOf('readers', 'email')).toEqual(['unique', 'not_null']);
    expect(testsOf('readers', 'remark')).toBeUndefined();
    expect(testsOf('loans', 'book_id')).toEqual(['not_null']);
    expect(testsOf('loans', 'reader_id')[1]).toEqual({
      relationships: { arguments: { to: "source('main', 'readers')", field: '"id"' } },
    });
    expect(testsOf('loans', 'status')[1]).toEqual({
      accepted_values: { arguments: { values: ['no', 'open', 'returned'] } },
    });
  });

  it('name no value under --values none', async () => {
    expect(renderDbt(await discoverScript(library(20), { values: 'none' }))).not.toContain('returned');
  });

  it.each(['{{ env_var("KEY") }}', '{% do run_query("x") %}', '{{{', '{# x'])('open no Jinja tag for %s', (text) => {
    const tables = [{ ...tableOf('t'), comment: text, owner: text, columns: [columnOf(text)] }, tableOf(text)];
    const written = renderDbt(resultOf({ tables }));
    expect(written).not.toMatch(/\{[{%#]/);
    expect(parse(written).sources[0].tables).toMatchObject([{ name: 't' }]);
  });
});

describe('DBML', () => {
  const schemaOf = (discovery: Discovery) => new Parser().parse(renderDbml(discovery), 'dbmlv2').schemas[0];

  it('has the tables and the inferred joins', () => {
    const { tables, refs } = schemaOf(result);
    expect(tables.map(({ name }) => name).sort()).toEqual(['books', 'loans', 'open_loans', 'readers']);
    expect(
      refs.map(({ endpoints }) => endpoints.map((end) => `${end.tableName}.${end.fieldNames}`).join('>')).sort(),
    ).toEqual(['loans.book_id>books.id', 'loans.reader_id>readers.id']);
  });

  it.each(HOSTILE)('is read by its own parser with %j in every place', (text) => {
    const discovery = hostileResult(text);
    const parsed = new Parser().parse(renderDbml(discovery), 'dbmlv2');
    expect(parsed.schemas.flatMap(({ tables }) => tables)).toHaveLength(discovery.tables.length);
  });
});

it('writes all three from the command, and refuses a file for the folder before any work', async () => {
  const database = sqliteFile(library(20));
  const { code, cwd } = await runCli([
    '-d',
    database,
    '--dictionary',
    'docs/data',
    '--dbt',
    's.yml',
    '--dbml',
    's.dbml',
  ]);
  expect(code).toBe(0);
  for (const path of ['docs/data/tables/loans.md', 'docs/data/columns.csv', 's.yml', 's.dbml'])
    expect(readFileSync(join(cwd, path), 'utf8')).toContain('reader_id');
  expect(await runCli(['-d', database, '--dictionary', database])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('not a folder'),
  });
});
