import { appendFileSync, existsSync, readdirSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, it } from 'vitest';
import { type Discovery, discoverySchema } from '../../../../src/domain/discovery.js';
import type { Cell } from '../../../../src/domain/value.js';
import { overStdio } from '../../../mcp/serving.js';
import { discoverCli, runCli, scratch, sqliteFile } from '../../../support/cli.js';
import { corpusFile } from '../../../support/corpus.js';
import { openConnection } from '../../../support/databases.js';
import { discoverAt, findingsOf, tableNamed } from '../../../support/discover.js';
import { duckdbDatabase, folderOf, hasStockClient, runDuckdb, runInStockClient } from '../../../support/duckdb.js';

/** Purchases 7 and 300 have no customer. */
const SHOP = `
  CREATE TABLE customer (id INT, name TEXT, country TEXT);
  CREATE TABLE purchase (id INT, customer_id INT, total DECIMAL, placed_at DATETIME, note TEXT);
  WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 60)
    INSERT INTO customer SELECT i, 'Name; "' || i || '"', substr('DEFRATÅL', 1 + i % 4 * 2, 2) FROM n;
  WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 400)
    INSERT INTO purchase SELECT i, iif(i IN (7, 300), 900 + i, 1 + i * 7 % 60), i * 37 % 1000 / 4.0,
      datetime('2024-01-01', (i * 13) || ' hours'), CASE i % 5 WHEN 0 THEN 'gift' WHEN 1 THEN 'über, alles' END FROM n`;

const quoted = (text: string) => (/[",;\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);

function german(cell: Cell) {
  if (typeof cell === 'number') return String(cell).replace('.', ',');
  return quoted(String(cell ?? '').replace(/^(\d{4})-(\d\d)-(\d\d) (\d\d:\d\d):00$/, '$3.$2.$1 $4'));
}

const WRITERS = {
  plain: (rows: Cell[][]) => rows.map((row) => row.map((cell) => quoted(String(cell ?? ''))).join(',')).join('\n'),
  german: (rows: Cell[][]) => `\ufeff${rows.map((row) => row.map(german).join(';')).join('\r\n')}\r\n`,
};

/** A SQLite file's tables as a folder of CSV files. */
async function exported(path: string, style: keyof typeof WRITERS = 'plain', within = '') {
  const source = await openConnection(path);
  const files: Record<string, string> = {};
  for (const table of (await source.structure()).tables) {
    const { columns, rows } = await source.query(`SELECT * FROM ${source.dialect.table(table)}`);
    files[`${within}${table.name}.csv`] = WRITERS[style]([columns, ...rows]);
  }
  return folderOf(files);
}

/** Sums of floats differ in their last digits. */
function essence({ tables, relationships }: Discovery) {
  const kept = {
    tables: tables.map(({ name, rows, primaryKey, columns }) => [
      name,
      rows,
      primaryKey?.columns,
      columns.map(({ profile }) => profile),
    ]),
    keys: relationships.map(({ from, to }) => `${from.table}.${from.columns} > ${to.table}.${to.columns}`).sort(),
  };
  return JSON.parse(
    JSON.stringify(kept, (_, value) => (typeof value === 'number' ? Number(value.toPrecision(10)) : value)),
  );
}

describe.each([
  { name: 'a small shop', file: () => sqliteFile(SHOP), links: 1 },
  { name: 'Chinook', file: () => corpusFile('chinook.sqlite'), links: 11 },
])('$name as CSV files', ({ file, links }) => {
  it.for(['plain', 'german'] as const)(
    '%s gives the rows, figures and links of the SQLite file',
    async (style, { skip }) => {
      const path = file() ?? skip('the corpus is absent');
      const result = await discoverAt(await exported(path, style), { values: 'full' });
      expect([result.relationships.length, result.skipped]).toEqual([links, []]);
      expect(essence(result)).toEqual(essence(await discoverAt(path, { values: 'full' })));
    },
  );
});

describe('a folder', () => {
  it.each(['', 'sales/'])('in "%s" gives evidence that runs as it is in a fresh client', async (within) => {
    const folder = await exported(sqliteFile(SHOP), 'german', within);
    const result = await discoverAt(folder);
    expect(discoverySchema.safeParse(JSON.parse(JSON.stringify(result))).error).toBeUndefined();
    const claims = [...result.findings, ...result.hypotheses, ...result.metrics].flatMap(
      ({ evidence }) => evidence ?? [],
    );
    expect(claims.length).toBeGreaterThan(5);
    const run = hasStockClient ? runInStockClient : runDuckdb;
    for (const { sql, value } of claims) expect(Number((await run(sql))[0][0]), sql).toBeCloseTo(Number(value));
    for (const { sql } of result.questions) expect((await run(sql)).length, sql).toBeGreaterThan(0);
    expect(await run(findingsOf(result, 'orphan-rows')[0].rowsSql as string)).toHaveLength(2);
  });

  it('draws the same sample in a fresh client', async () => {
    const rows = Array.from({ length: 6000 }, (_, at) =>
      at % 50 === 0 ? ',' : `${at},${at % 7 === 0 ? 'n/a' : 'open'}`,
    );
    const result = await discoverAt(folderOf({ 'a.csv': `id,status\n${rows.join('\n')}` }), {
      settings: { limits: { scan_rows: 2000 } },
    });
    const [{ evidence }] = findingsOf(result, 'placeholder-values');
    expect(evidence?.sampled).toBe(true);
    expect(Number((await runDuckdb(evidence?.sql as string))[0][0])).toBe(evidence?.value);
  });

  it('gets advice that fits files, and is told how they were read', async () => {
    const folder = await exported(sqliteFile(`${SHOP}; INSERT INTO purchase SELECT * FROM purchase WHERE id < 40`));
    writeFileSync(join(folder, 'rates.csv'), 'Rates\n\nday,rate\n01/02/2024,1\n02/02/2024,2\n');
    const { result, report, stderr } = await discoverCli(folder);
    expect(result.findings.map(({ rule }) => rule)).toEqual(expect.arrayContaining(['duplicate-rows', 'orphan-rows']));
    expect(result.findings.filter(({ remedy, fix }) => remedy || fix)).toEqual([]);
    expect(report.replace('no indexes here to advise on', '')).not.toMatch(
      /\bindex|constraint|ALTER |UPDATE |DELETE /i,
    );
    expect(report).toMatch(/How the files were read[\s\S]*1 line of text above line 3 left out[\s\S]*files\.dates/);
    expect(stderr).toMatch(/rates\.csv: No date in day shows/);
  });

  it('is compared from week to week, and verified, also after a move', async () => {
    const [folder, cwd] = [await exported(sqliteFile(SHOP)), scratch()];
    await discoverCli(folder, [], { cwd });
    expect((await discoverCli(folder, [], { cwd })).result.changes).toEqual([]);
    renameSync(join(cwd, 'result.json'), join(cwd, 'before.json'));

    appendFileSync(join(folder, 'customer.csv'), '\n907,Late,DE\n1200,Later,DE');
    appendFileSync(join(folder, 'purchase.csv'), '\n401,1,1.125,2024-08-05 00:00:00,\n402,1');
    const { changes = [] } = (await discoverCli(folder, [], { cwd })).result;
    expect(
      changes
        .filter(({ kind }) => /^(finding|column)/.test(kind))
        .map(({ kind, finding }) => `${kind} ${finding}`)
        .sort(),
    ).toEqual([
      'finding-new ragged-rows:main.purchase:too-few-fields',
      'finding-resolved orphan-rows:main.purchase(customer_id)',
    ]);

    const moved = join(dirname(folder), 'moved');
    renameSync(folder, moved);
    const { stdout } = await runCli(['verify', 'before.json', '--database', moved, '--json'], { cwd });
    expect(JSON.parse(stdout)).toContainEqual(expect.objectContaining({ was: 2, now: 0, status: 'fixed' }));
    expect((await discoverCli(moved, [], { cwd })).stderr).toContain(`${folder}, which is gone`);
  });

  it('is a side of diff --schema-only', async () => {
    const [before, after] = [folderOf({ 'a.csv': 'id,n\n1,2\n' }), folderOf({ 'a.csv': 'id,n,day\n1,2,2024-03-31\n' })];
    expect((await runCli(['diff', before, join(after, 'a.csv'), '--schema-only'])).stdout).toContain('a.day (DATE)');
  });

  it('is served, and its evidence runs there too', async () => {
    const [folder, cwd] = [await exported(sqliteFile(SHOP)), scratch()];
    const [{ evidence }] = findingsOf((await discoverCli(folder, [], { cwd })).result, 'orphan-rows');
    const assistant = await overStdio(['--database', folder], cwd);
    expect((await assistant.call('run_sql_readonly', { sql: evidence?.sql })).rows).toEqual([[2]]);
    expect((await assistant.call('sample_rows', { table: 'purchase', limit: 1 })).rows).toHaveLength(1);
    expect(JSON.stringify(await assistant.call('explain_sql', { sql: 'SELECT id FROM purchase' }))).toContain(
      'purchase',
    );
  });

  it('is never written into', async () => {
    const cwd = folderOf({ 'a.csv': 'id\n1\n' });
    const outside = join(scratch(), 'report.md');
    for (const flags of [[], ['-o', outside], ['-o', outside, '--catalog', ':memory:', '--dictionary', 'docs']]) {
      const { code, stderr } = await runCli(['--database', '.', ...flags], { cwd });
      expect([code, stderr]).toEqual([2, expect.stringContaining('would land in the folder that is read')]);
    }
    expect((await runCli(['--database', '.', '-o', outside, '--catalog', ':memory:'], { cwd })).code).toBe(0);
    await (await overStdio(['--database', '.'], cwd)).call('list_tables');
    expect([readdirSync(cwd), existsSync(outside)]).toEqual([['a.csv'], true]);
  });

  it('loads only the tables in scope, and none of their rows for the schema alone', async () => {
    const folder = folderOf({ 'a.csv': 'id,n\n1,2.5\n2\n', 'b.csv': '' });
    const result = await discoverAt(folder, { exclude: ['b'], schemaOnly: true });
    expect([result.skipped, findingsOf(result, 'ragged-rows')]).toEqual([[], []]);
    expect(result.tables).toMatchObject([{ rows: null, columns: [{ family: 'integer' }, { family: 'decimal' }] }]);
  });

  it('gives a partial result when the run is stopped while it loads', async () => {
    const result = await discoverAt(folderOf({ 'a.csv': 'id\n1\n' }), { signal: AbortSignal.abort() });
    expect([result.run.complete, result.skipped[0].reason]).toEqual([false, 'The run stopped before it was loaded.']);
  });
});

it('where DuckDB is not installed, the message says so and SQLite is still read', async () => {
  const cwd = scratch();
  writeFileSync(
    join(cwd, 'hooks.mjs'),
    "export const resolve = (name, context, next) => next(name.replace('@duckdb/', '@not-installed/'), context);",
  );
  writeFileSync(
    join(cwd, 'hide.mjs'),
    "import { register } from 'node:module'; register('./hooks.mjs', import.meta.url);",
  );
  const env = { NODE_OPTIONS: `--import=${pathToFileURL(join(cwd, 'hide.mjs'))}` };
  const { code, stderr } = await runCli(['--database', folderOf({ 'a.csv': 'id\n1\n' })], { cwd, env });
  expect([code, stderr]).toEqual([
    2,
    expect.stringMatching(/optional package @duckdb\/node-api, which is not installed/),
  ]);
  expect((await discoverCli(sqliteFile(SHOP), [], { cwd, env })).code).toBe(0);
});

describe('a DuckDB database', () => {
  it('is described whole, whatever its types', async () => {
    const outside = join(folderOf({ 'a.csv': 'id\n1\n' }), 'a.csv');
    const database = await duckdbDatabase(`
      CREATE TABLE every_type AS FROM test_all_types();
      CREATE SCHEMA "odd schema";
      CREATE SEQUENCE numbers;
      CREATE TABLE "odd schema".Parent (Id INT PRIMARY KEY DEFAULT nextval('numbers'), name TEXT COLLATE NOCASE,
        mood ENUM('it''s', 'b'), twice INT AS (Id * 2), rowid INT);
      CREATE TABLE "odd schema".child (parent_id INT REFERENCES "odd schema".PARENT (ID));
      INSERT INTO "odd schema".Parent (name, mood) VALUES ('a', 'b'), ('A', 'it''s');
      CREATE VIEW elsewhere AS FROM '${outside}';
      CREATE SCHEMA test;
      CREATE TABLE test.test.namesake AS SELECT 1 AS one;
      CREATE MACRO doubled(n) AS n * 2;
      COMMENT ON TABLE every_type IS 'One of each'`);
    const result = await discoverAt(database.url, { values: 'full' });
    expect(result.skipped.map(({ table, reason }) => `${table}: ${reason}`)).toEqual([
      'elsewhere: It reads files outside the database. Name their folder to read them.',
    ]);
    expect(tableNamed(result, 'every_type')).toMatchObject({ rows: 3, comment: 'One of each' });
    expect(tableNamed(result, 'Parent').columns).toMatchObject([
      { autoIncrement: true, largest: '2147483647' },
      { collation: 'NOCASE', profile: { distinct: 2 } },
      { enumValues: ["it's", 'b'] },
      { generated: true },
      { name: 'rowid' },
    ]);
    expect(result.relationships).toMatchObject([{ declared: true, to: { table: 'Parent', columns: ['Id'] } }]);
    expect(result.routines).toMatchObject([{ name: 'doubled', parameters: 'n' }]);
  });

  it('takes the fixes that it is given', async () => {
    const database = await duckdbDatabase(
      "CREATE TABLE member AS SELECT i AS id, 'm' || i || '@example.com' AS email FROM range(1, 99) t (i)",
    );
    const fixes = (await discoverAt(database.url)).findings.flatMap(({ fix }) => fix ?? []).sort();
    expect(fixes).toHaveLength(2);
    for (const fix of fixes) await database.run(fix);
    expect((await discoverAt(database.url)).findings.filter(({ fix }) => fix)).toEqual([]);
  });

  it('is not replaced by a report', async () => {
    const { url } = await duckdbDatabase('CREATE TABLE a (id INT)');
    expect((await runCli(['--database', sqliteFile(SHOP), '-o', url])).stderr).toContain('would replace a database');
  });
});
