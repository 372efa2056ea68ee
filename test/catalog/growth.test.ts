import { spawnSync } from 'node:child_process';
import { cpSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { Catalog } from '../../src/catalog/catalog.js';
import { bin, scratch, sqliteFile } from '../support/cli.js';
import { discoverAt } from '../support/discover.js';

const TABLES = Array.from(
  { length: 30 },
  (_, at) => `CREATE TABLE t${at} (id INTEGER PRIMARY KEY, kind TEXT, size REAL, made DATE);
    INSERT INTO t${at} VALUES (1, 'a', ${at}.5, '2024-01-01'), (2, 'b', ${at + 7}, '2024-02-03');`,
).join('\n');

function read<Result>(path: string, work: (catalog: Catalog) => Result) {
  const catalog = Catalog.open(path);
  try {
    return work(catalog);
  } finally {
    catalog.close();
  }
}

const contents = (id: number) => (catalog: Catalog) => [catalog.runs.result(id), catalog.entries(id).list()];

it('grows by under a fifth in an unchanged week, and still gives back all of the earlier runs', async () => {
  const [database, catalog] = [sqliteFile(TABLES), join(scratch(), 'catalog.db')];
  const week = () => discoverAt(database, { catalog }).then(() => statSync(catalog).size);
  const first = await week();
  const stored = read(catalog, contents(1));
  const [second, third] = [await week(), await week()];
  expect(Math.max(second - first, third - second)).toBeLessThan(first / 5);
  expect(read(catalog, contents(1))).toEqual(stored);
  // Reading it unpacked it, and the next week packs it again.
  expect((await week()) - third).toBeLessThan(first / 5);
  expect(read(catalog, contents(1))).toEqual(stored);
});

it('packs a very large result at once, and gives it back whole, then and after the next run', async () => {
  const [database, path] = [sqliteFile(TABLES), join(scratch(), 'catalog.db')];
  const small = await discoverAt(database, { catalog: path });
  const large = { ...small, tables: Array.from({ length: 200 }, () => small.tables).flat() };
  const catalog = Catalog.open(path);
  await catalog.runs.finish(large);
  catalog.close();
  const text = JSON.stringify(large);
  expect(statSync(path).size).toBeLessThan(text.length / 5);
  expect(JSON.stringify(read(path, ({ runs }) => runs.result(1)))).toBe(text);
  const entries = read(path, (stored) => stored.entries(1).list());
  await discoverAt(database, { catalog: path, baseline: small });
  expect(JSON.stringify(read(path, ({ runs }) => runs.result(1)))).toBe(text);
  expect(read(path, (stored) => stored.entries(1).list())).toEqual(entries);
});

it('loses nothing when it packs the runs of a catalog of format 1', async () => {
  const path = join(scratch(), 'catalog.db');
  cpSync('test/fixtures/stored/v1/catalog.db', path);
  const stored = read(path, contents(1));
  const catalog = Catalog.open(path);
  catalog.runs.pack(catalog.runs.list()[0]?.identity ?? '');
  expect(catalog.entries(1).count('structural', 1)).toBe(0);
  expect(await catalog.search('late fee', { runId: 1, limit: 1 })).toHaveLength(1);
  expect(contents(1)(catalog)).toEqual(stored);
  catalog.close();
});

// A limit on file size, in blocks of 512 or 1,024 bytes, makes writes fail as on a full disk.
it.skipIf(process.platform === 'win32').each([1, 300])(
  'names a catalog with room for %i blocks, and still reports',
  (blocks) => {
    const [cwd, database] = [scratch(), sqliteFile(TABLES)];
    const command = [process.execPath, bin(), '--database', database, '--output', '-'];
    const { status, stdout, stderr } = spawnSync('sh', ['-c', `ulimit -f ${blocks}; exec "$@"`, 'sh', ...command], {
      cwd,
      env: { PATH: process.env.PATH },
      encoding: 'utf8',
    });
    expect(stderr).toMatch(/The catalog .*catalog\.db could not be written.*not stored/);
    expect(stdout).toMatch(/Score: \d+\/100/);
    expect(stdout).toContain('could not be written');
    expect(status).toBe(0);
  },
);
