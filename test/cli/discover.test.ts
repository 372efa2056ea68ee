import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { discoverCli, fixture, runCli, scratch, sqliteFile, startCli } from '../support/cli.js';
import { postgresDatabase } from '../support/databases.js';
import { findingsOf, tableNamed } from '../support/discover.js';
import { series } from '../support/series.js';

test('the shop that was loaded three times gives every answer', async () => {
  const { code, result, report, stdout } = await discoverCli(sqliteFile(fixture('workloads/tripled-shop.sql')));
  const places = (rule: string) => findingsOf(result, rule).map(({ table, columns }) => `${table}.${columns}`);
  const surplus = Object.fromEntries(
    findingsOf(result, 'duplicate-rows').map((one) => [one.table, one.evidence?.value]),
  );
  expect({ code, stdout }).toEqual({ code: 0, stdout: '' });
  expect(surplus).toEqual({ customers: 10, products: 10, orders: 10, order_items: 18 });
  expect(findingsOf(result, 'inflated-metric').find(({ table }) => table === 'orders')?.evidence?.value).toBe(1450.5);
  expect(report).toMatch(/4,351\.50?/);
  expect(result.qualityScore).toBeLessThanOrEqual(30);
  expect(places('undeclared-foreign-key')).toHaveLength(3);
  expect(places('missing-index')).toContain('orders.order_date');
  expect(places('missing-unique')).toContain('customers.email');
  expect(result.domain.name).toBe('e-commerce');
});

test('the demo needs nothing, names its own report, and finds the flaws that were put in it and no others', async () => {
  const { code, cwd, stdout } = await runCli(['--demo', '--json', '-']);
  expect(code).toBe(0);
  expect(readdirSync(cwd).sort()).toEqual(['.discover', expect.stringMatching(/^discovery_\d{8}_\d{6}\.md$/)]);
  const faults = JSON.parse(stdout).findings.filter(({ rowsAtFault }) => rowsAtFault > 0);
  expect([...new Set(faults.map(({ rule, table }) => `${rule} ${table}`))].sort()).toEqual([
    'broken-rule orders',
    'duplicate-rows payments',
    'inconsistent-spelling customers',
    'inflated-metric payments',
    'invalid-format customers',
    'orphan-rows orders',
    'outliers products',
    'placeholder-values customers',
  ]);
});

describe('what is written', () => {
  const script = `
    CREATE TABLE members (id INT PRIMARY KEY, email TEXT, c2 TEXT, last_name TEXT, status TEXT, salary INT);
    INSERT INTO members SELECT i, 'zqmail' || i || '@example.com', 'zqhidden' || i % 3 || '@example.com',
      CASE WHEN i = 5 THEN 'ZQNAME ' ELSE 'Zqname' END, CASE WHEN i = 7 THEN 'XWOPEN ' WHEN i % 2 THEN 'xwopen' ELSE 'xwshut' END,
      7654321 FROM ${series(200)};`;

  async function everythingWritten(values: string) {
    const outputs = ['html', 'junit', 'fix-sql', 'layer'].flatMap((flag) => [`--${flag}`, `out.${flag}`]);
    const { cwd, stderr, result } = await discoverCli(sqliteFile(script), ['--values', values, ...outputs]);
    const files = readdirSync(cwd, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
    const text = files.map((entry) => readFileSync(join(entry.parentPath, entry.name), 'latin1')).join() + stderr;
    return { text, ids: result.findings.map(({ id }) => id) };
  }

  test('holds no sensitive value by default, none at all under none, and the same findings each time', async () => {
    const [full, masked, none] = await Promise.all(['full', 'masked', 'none'].map(everythingWritten));
    expect(full.text).toMatch(/zqmail/);
    expect(masked.text).toMatch(/xwopen/);
    expect(masked.text.match(/.{0,80}(zqmail|zqhidden|zqname|7,?654,?321)/i)?.[0]).toBeUndefined();
    expect(none.text.match(/.{0,80}(zqmail|zqhidden|zqname|7,?654,?321|xwopen|xwshut)/i)?.[0]).toBeUndefined();
    expect(masked.ids).toEqual(full.ids);
    expect(none.ids).toEqual(full.ids);
  });
});

describe('a run that is stopped', () => {
  async function slowDatabase() {
    const database = await postgresDatabase(`
      CREATE TABLE quick (id int); INSERT INTO quick VALUES (1), (2);
      CREATE VIEW slow AS SELECT 1 AS n FROM pg_sleep(600);`);
    const sql = `SELECT count(*)::int FROM pg_stat_activity WHERE datname = '${database.name}' AND wait_event = 'PgSleep'`;
    return { url: database.url, sleeping: async () => (await database.run(sql))[0][0] };
  }

  test('by its time limit writes a partial report, exits 3 and leaves nothing running', async () => {
    const { url, sleeping } = await slowDatabase();
    const { code, result, report } = await discoverCli(url, ['--views', '--timeout', '5']);
    expect({ code, complete: result.run.complete, rows: tableNamed(result, 'quick').rows }).toEqual({
      code: 3,
      complete: false,
      rows: 2,
    });
    expect(report.slice(0, 800)).toMatch(/partial/i);
    expect(result.skipped.map(({ table }) => table)).toContain('slow');
    await expect.poll(sleeping, { timeout: 20_000 }).toBe(0);
  });

  test('by Ctrl-C does the same, also when npx passes the signal on a second time', async () => {
    const { url, sleeping } = await slowDatabase();
    const { child, done } = startCli(['--database', url, '--views', '--output', '-']);
    await expect.poll(sleeping, { timeout: 60_000 }).toBeGreaterThan(0);
    child.kill('SIGINT');
    child.kill('SIGTERM');
    expect(await done).toMatchObject({
      code: 3,
      stdout: expect.stringMatching(/partial/i),
      stderr: expect.stringMatching(/cut short.*interrupted/s),
    });
    await expect.poll(sleeping, { timeout: 20_000 }).toBe(0);
  });

  test('before the server has answered does not wait for it', async () => {
    const silent = createServer().listen(0, '127.0.0.1');
    onTestFinished(() => void silent.close());
    await once(silent, 'listening');
    const { port } = silent.address() as AddressInfo;
    const { child, done } = startCli(['--database', `postgres://me@127.0.0.1:${port}/db?connect_timeout=600`]);
    await once(silent, 'connection');
    child.kill('SIGINT');
    expect(await done).toMatchObject({ code: 2, stderr: expect.stringContaining('Interrupted') });
  });
});

test('--all gives each connection its own report, also when one of them fails', async () => {
  const cwd = scratch();
  const [first, second] = ['alpha', 'beta'].map((name) => sqliteFile(`CREATE TABLE ${name} (id INT)`));
  writeFileSync(join(cwd, 'discover.yaml'), `connections:\n  one: ${first}\n  gone: missing.db\n  two: ${second}\n`);
  const { code, stderr } = await runCli(['--all', '--quiet', '--output', 'report.md'], { cwd });
  expect({ code, stderr }).toEqual({ code: 2, stderr: expect.stringMatching(/^discover: gone: .*\n$/) });
  expect(readFileSync(join(cwd, 'report-one.md'), 'utf8')).toContain('alpha');
  expect(readFileSync(join(cwd, 'report-two.md'), 'utf8')).toContain('beta');
  expect((await runCli(['--all', '--dry-run'], { cwd })).stdout).toMatch(
    /Connection one:.*alpha.*Connection two:.*beta/s,
  );
});

test('--dry-run says what would be read, and writes nothing', async () => {
  const database = await postgresDatabase(
    'CREATE TABLE big AS SELECT generate_series(1, 20000) AS id; CREATE VIEW v AS SELECT 1 AS a; ANALYZE',
  );
  const cwd = scratch();
  writeFileSync(join(cwd, 'discover.yaml'), 'limits: { scan_rows: 2000 }');
  const { code, stdout } = await runCli(['--database', database.url, '--dry-run'], { cwd });
  expect(stdout).toMatch(/public\.big +20,000 .*a sample of 10%\npublic\.v .*no rows: a view/);
  expect({ code, files: readdirSync(cwd) }).toEqual({ code: 0, files: ['discover.yaml'] });
});
