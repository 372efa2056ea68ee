// SQL reaches the tables and nothing else, and nothing is written.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import type { Driver } from '../../../../src/database/driver.js';
import type { ToolClient } from '../../../../src/mcp/client.js';
import { runSqlReadonly } from '../../../../src/mcp/tools/run-sql-readonly.js';
import { clientFor, SECRET, SHOP } from '../../../mcp/shop.js';
import { scratch } from '../../../support/cli.js';
import { openDriver } from '../../../support/databases.js';
import { discoverAt } from '../../../support/discover.js';
import { duckdbDatabase, folderOf, runDuckdb } from '../../../support/duckdb.js';
import { HARMLESS, LEAKS } from '../../policy/queries.js';

const run = (client: ToolClient, sql: string) => client.call(runSqlReadonly, { sql });

function contentsOf(folder: string) {
  const digest = (path: string) =>
    statSync(path).isFile() && createHash('sha256').update(readFileSync(path)).digest('hex');
  return readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((name) => [name, digest(join(folder, name))]);
}

/** The shop's customers as Parquet and its products as CSV with a fault, so that both files stay open to DuckDB. */
async function shopFolder() {
  const folder = folderOf({ '.env': SECRET, 'products.csv': 'id,title\n1,a\n2,b,c\n3,d\n' });
  await runDuckdb(`${SHOP}; COPY customers TO '${folder}/customers.parquet'`);
  writeFileSync(join(folder, '../outside.csv'), `a\n${SECRET}\n`);
  symlinkSync(join(folder, '../outside.csv'), join(folder, 'link.csv'));
  return folder;
}

describe.each([
  { target: 'a folder', create: shopFolder },
  { target: 'a database file', create: async () => (await duckdbDatabase(SHOP)).url },
])('beneath the guard, on $target', ({ create }) => {
  let driver: Driver;
  let around: string;
  let before: unknown;
  beforeAll(async () => {
    const address = await create();
    around = dirname(address);
    writeFileSync(join(around, 'outside.csv'), `a\n${SECRET}\n`);
    before = contentsOf(around);
    driver = await openDriver(address);
  });

  it.each([
    "FROM read_csv('@/outside.csv')",
    "FROM '@/outside.csv'",
    "FROM read_text('@/exports/../outside.csv')",
    "FROM read_text('@/exports/link.csv')",
    "FROM read_text('@/exports/.env')",
    "FROM read_blob('@/*.csv')",
    "FROM glob('@/*')",
    "FROM query('FROM read_text(''@/outside.csv'')')",
    "SELECT getenv('PATH')",
    "COPY products TO '@/exports/products.csv'",
    "COPY products TO '@/new.csv'",
    "ATTACH '@/new.duckdb'",
    'INSTALL excel',
    'LOAD excel',
    "FROM read_xlsx('@/outside.csv')",
    'SET enable_external_access = true',
    'DELETE FROM products',
    'EXPLAIN ANALYZE DELETE FROM products',
    'WITH gone AS (DELETE FROM products RETURNING id) SELECT * FROM gone',
    'SELECT 1; DROP TABLE products',
    "FROM enable_logging(storage = 'file', storage_path = '@/log.csv')",
  ])('%s fails', async (sql) => {
    const statement = { sql: sql.replace('@', around), maxRows: 10, timeoutMs: 10_000 };
    await expect(driver.query(statement)).rejects.toMatchObject({ name: 'QueryError' });
    const { rows } = await driver.query({ ...statement, sql: 'SELECT count(*) > 0 FROM products' });
    expect([rows, contentsOf(around)]).toEqual([[[true]], before]);
  });
});

it('a discovery leaves the data as it was, and nothing in the temporary folder', async () => {
  for (const address of [await shopFolder(), (await duckdbDatabase(SHOP)).url]) {
    const [before, TMPDIR] = [contentsOf(dirname(address)), scratch()];
    await discoverAt(address, { env: { TMPDIR } });
    expect([contentsOf(dirname(address)), readdirSync(TMPDIR)]).toEqual([before, []]);
  }
});

describe('the masks', () => {
  let shop: ToolClient;
  let files: ToolClient;
  let folder: string;
  beforeAll(async () => {
    folder = await shopFolder();
    shop = await clientFor((await duckdbDatabase(SHOP)).url, { values: 'masked' });
    files = await clientFor(folder, { values: 'masked' });
  });

  it.each([
    ...LEAKS.all,
    'SELECT x FROM customers c, (SELECT upper(email) AS x)',
    'SELECT x FROM customers c JOIN (SELECT c.email AS x) d ON true',
    'SELECT col0 FROM customers c, (VALUES (email))',
    'SELECT title_1 FROM (SELECT 1 AS title, email AS title FROM customers)',
    'SELECT a_1_1 FROM (SELECT 1 AS a, 2 AS a, email AS a_1 FROM customers)',
    'WITH d AS (SELECT email, EMAIL FROM customers) SELECT email_1 FROM d',
    'SELECT misc_1 FROM (SELECT * FROM (products p JOIN customers c ON true))',
    'SELECT x FROM (SELECT email AS e, upper(e) AS x FROM customers)',
    'SELECT c FROM customers c',
    'SELECT "C".EMAIL FROM customers c',
    'SELECT unnest(c) FROM customers c',
    'SELECT main.customers FROM customers, (SELECT 1 AS main)',
    'SELECT #2 FROM customers',
    "SELECT COLUMNS('em.*') FROM customers",
    "SELECT * LIKE 'em%' FROM customers",
    'SELECT * EXCLUDE (id) FROM customers',
    'SELECT * RENAME (email AS id) FROM customers',
    'SELECT id FROM (SELECT * REPLACE (email AS id) FROM customers)',
    'SELECT x: email FROM customers',
    'SELECT x FROM (SELECT x: email FROM customers)',
    'SELECT c.email FROM c: customers',
    'SELECT email.upper() FROM customers',
    'SELECT {a: email} FROM customers',
    'SELECT [letter FOR letter IN [email]] FROM customers',
    'SELECT email[1:5] FROM customers',
    'SELECT * FROM (FROM customers)',
    'SELECT (FROM customers SELECT email LIMIT 1)',
    'SELECT (TABLE customers)',
    'WITH a AS (SELECT 1) FROM customers',
    'WITH "summarize" AS (SELECT 1) SELECT * FROM ("summarize" a CROSS JOIN (SUMMARIZE customers))',
    'WITH "from" AS (SELECT 1) SELECT * FROM (from customers)',
    'WITH "table" AS (SELECT 1) SELECT * FROM (table customers)',
    'WITH "desc" AS (SELECT 1) SELECT * FROM (desc customers)',
    'SELECT * FROM customers UNPIVOT (v FOR k IN (email))',
    'SELECT title FROM (SELECT title FROM products UNION ALL BY NAME SELECT email AS title FROM customers)',
    'SELECT id FROM (SELECT email, id FROM customers ORDER BY ALL) LIMIT 1',
    'SELECT stats(email) FROM customers',
    "SELECT * FROM pragma_storage_info('customers')",
    "SELECT * FROM query_table('customers')",
    'SELECT * FROM histogram(customers, email)',
  ])('hold against %s', (sql) => expect(run(shop, sql)).rejects.toMatchObject({ failure: 'refused' }));

  it.each(HARMLESS.all)('let through %s', async (sql) => {
    expect(JSON.stringify(await run(shop, sql)).toLowerCase()).not.toContain(SECRET);
  });

  it.each([
    "SELECT * FROM '@/customers.parquet'",
    'SELECT * FROM "@/customers.parquet"',
    "SELECT * FROM read_parquet('@/customers.parquet')",
    "SELECT * FROM parquet_metadata('@/customers.parquet')",
    "SELECT content FROM read_text('@/products.csv')",
    'SELECT * FROM "products as written"',
    'WITH "@/customers.parquet" AS (SELECT * FROM "@/customers.parquet") SELECT * FROM "@/customers.parquet"',
    "WITH /* from the files */ customers AS (SELECT 'a' AS email) /* end */ SELECT email FROM customers",
  ])('are not got around by %s', async (sql) => {
    await expect(run(files, sql.replaceAll('@', folder))).rejects.toMatchObject({ failure: 'refused' });
  });

  it('judge just the text that is run, however many preambles it has', async () => {
    const preamble = "WITH /* from the files */ customers AS (SELECT 'a' AS email) /* end */ ";
    expect((await run(files, `${preamble}${preamble}SELECT email FROM customers`)).rows).toEqual([['a']]);
  });
});
