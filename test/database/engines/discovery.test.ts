import { describe, expect, it } from 'vitest';
import type { Dialect } from '../../../src/database/dialect.js';
import { engineNamed } from '../../../src/database/engines/index.js';
import type { Discovery } from '../../../src/domain/discovery.js';
import type { Column } from '../../../src/domain/structure.js';
import { sqliteFile } from '../../support/cli.js';
import { corpusFile } from '../../support/corpus.js';
import { hasMariadb, mysqlDatabase, openConnection, postgresDatabase, testEngines } from '../../support/databases.js';
import { discoverAt, tableNamed } from '../../support/discover.js';
import { proxyTo } from '../../support/tcp-proxy.js';

const SHOP = `
  CREATE TABLE customer (id INT, name TEXT, country TEXT);
  CREATE TABLE purchase (id INT, customer_id INT, total DECIMAL, placed_at DATETIME, note TEXT);
  WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 60)
    INSERT INTO customer SELECT i, 'Name ' || i, substr('DEFRATÅL', 1 + i % 4 * 2, 2) FROM n;
  WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 400)
    INSERT INTO purchase SELECT i, 1 + i * i % 60, i * 37 % 1000 / 4.0, datetime('2024-01-01', (i * 13) || ' hours'),
      CASE i % 5 WHEN 0 THEN 'gift' WHEN 1 THEN 'Gift' WHEN 2 THEN 'gift ' WHEN 3 THEN 'a\\b' END FROM n`;

/** A script that makes the tables and rows of a SQLite file on another engine, with no keys. */
async function copyOf(path: string, engine: string) {
  const d: Dialect = engineNamed(engine).dialect;
  const types = {
    integer: 'integer',
    decimal: 'decimal(10,2)',
    timestamp: engine === 'mysql' ? 'datetime' : 'timestamp',
  };
  const define = (column: Column) =>
    `${d.column(column)} ${types[column.family as keyof typeof types] ?? 'varchar(250)'}`;
  const source = await openConnection(path);
  const statements = [];
  for (const table of (await source.structure()).tables) {
    const { rows } = await source.query(`SELECT * FROM ${source.dialect.table(table)}`);
    const values = rows.map((row) => `(${row.map((cell) => d.literal(cell))})`);
    statements.push(
      `CREATE TABLE ${d.quote(table.name)} (${table.columns.map(define)})`,
      `INSERT INTO ${d.quote(table.name)} VALUES ${values}`,
    );
  }
  return statements.join(';\n');
}

/** What must not depend on the engine. Sums of floats differ in their last digits. */
function essence({ tables, relationships }: Discovery) {
  const kept = {
    tables: tables.map(({ name, rows, primaryKey, columns }) => ({
      name,
      rows,
      key: primaryKey?.columns,
      profiles: Object.fromEntries(columns.map((column) => [column.name, column.profile])),
    })),
    keys: relationships.map(({ from, to }) => `${from.table}.${from.columns} > ${to.table}.${to.columns}`).sort(),
  };
  return JSON.parse(
    JSON.stringify(kept, (_, value) => (typeof value === 'number' ? Number(value.toPrecision(10)) : value)),
  );
}

describe('the same rows on every engine', () => {
  it.for([
    { name: 'a small shop', file: () => sqliteFile(SHOP), keys: 1 },
    { name: 'Chinook', file: () => corpusFile('chinook.sqlite'), keys: 11 },
  ])('give the same profiles and inferred keys for $name', async ({ file, keys }, { skip }) => {
    const path = file() ?? skip('the corpus is absent');
    const results = [];
    for (const { engine, create } of testEngines) {
      const { url } = await create(await copyOf(path, engine));
      results.push(essence(await discoverAt(url, { values: 'full' })));
    }
    expect(results[0].keys).toHaveLength(keys);
    for (const result of results.slice(1)) expect(result).toEqual(results[0]);
  });
});

describe.each(testEngines.filter(({ engine }) => engine !== 'sqlite'))(
  'a line to $engine cut in mid-run',
  ({ engine, create }) => {
    const READS_PURCHASES = /count\(.*purchase/s;
    const shop = async () => create(await copyOf(sqliteFile(SHOP), engine));

    it('changes nothing in the result when it comes back', async () => {
      const proxy = await proxyTo((await shop()).url);
      const whole = await discoverAt(proxy.url);
      const cuts = proxy.cutAt(READS_PURCHASES);
      const retried = await discoverAt(proxy.url);
      expect([cuts.count, retried.run.complete, retried.skipped]).toEqual([1, true, []]);
      expect(essence(retried)).toEqual(essence(whole));
      expect(retried.findings.map(({ id }) => id)).toEqual(whole.findings.map(({ id }) => id));
    });

    it('ends in a partial result when it does not', async () => {
      const proxy = await proxyTo((await shop()).url);
      proxy.cutAt(READS_PURCHASES, { forGood: true });
      const partial = await discoverAt(proxy.url);
      expect(partial.run).toMatchObject({ complete: false, stopped: expect.stringMatching(/connect/i) });
      expect(tableNamed(partial, 'purchase').columns).toHaveLength(5);
      expect(partial.findings.filter(({ rule }) => rule === 'empty-table')).toEqual([]);
    });
  },
);

describe("Sakila's native dumps", () => {
  function expectSound(result: Discovery) {
    expect([result.run.complete, result.skipped, tableNamed(result, 'payment').rows]).toEqual([true, [], 16_049]);
    expect(result.tables.filter(({ name }) => name.startsWith('payment'))).toHaveLength(1);
    expect(tableNamed(result, 'customer_list').dependsOn).toHaveLength(4);
    expect(result.qualityScore).toBeGreaterThanOrEqual(80);
    expect(
      result.findings.filter(({ severity }) => ['critical', 'high'].includes(severity)).length,
    ).toBeLessThanOrEqual(2);
  }

  const postgresFiles = ['schema', 'insert-data-using-copy'].map((part) =>
    corpusFile(`native/postgres-sakila-${part}.sql`),
  );
  it.runIf(postgresFiles.every(Boolean))('give a sound result on PostgreSQL', async () => {
    const database = await postgresDatabase();
    for (const file of postgresFiles) await database.load(file as string, { ON_ERROR_STOP: 0 });
    expectSound(await discoverAt(database.url));
  });

  const mysqlFiles = ['schema', 'data'].map((part) => corpusFile(`native/sakila-mv-${part}.sql`));
  it.runIf(hasMariadb && mysqlFiles.every(Boolean))('give a sound result on MariaDB', async () => {
    const database = await mysqlDatabase();
    for (const file of mysqlFiles) await database.load(file as string);
    expectSound(await discoverAt(database.url.replace(database.name, 'sakila')));
  });
});
