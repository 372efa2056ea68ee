import { expect, it } from 'vitest';
import { discoverScript, findingsOf, tableNamed } from '../../../support/discover.js';
import { series } from '../../../support/series.js';

it('keeps tables apart whose names differ in the case of an accented letter', async () => {
  const result = await discoverScript(`
    CREATE TABLE "État" (id INTEGER PRIMARY KEY); CREATE TABLE "état" (id INTEGER PRIMARY KEY);
    CREATE TABLE town (state INTEGER REFERENCES "État");
    INSERT INTO "État" VALUES (1); INSERT INTO town VALUES (1)`);
  expect(result.relationships.map(({ to }) => to.table)).toEqual(['État']);
  expect(findingsOf(result, 'orphan-rows')).toEqual([]);
});

it('skips a full-text index that keeps no text', async () => {
  const result = await discoverScript(`CREATE VIRTUAL TABLE lookup USING fts5(body, content='');
    INSERT INTO lookup (rowid, body) SELECT i, 'word' FROM ${series(30)}`);
  expect(result.findings).toEqual([]);
  expect(result.skipped).toMatchObject([{ table: 'lookup', reason: expect.stringContaining('full-text') }]);
});

it('does not take a descending integer key for the row id', async () => {
  const result = await discoverScript('CREATE TABLE t (id INTEGER PRIMARY KEY DESC); INSERT INTO t VALUES (NULL), (1)');
  expect(tableNamed(result, 't').columns[0]).toMatchObject({ nullable: true, profile: { nulls: 1 } });
});

it('orders text as the engine does, beyond the basic plane', async () => {
  const result = await discoverScript("CREATE TABLE t (sign TEXT); INSERT INTO t VALUES ('😀'), ('Ａ')");
  expect(tableNamed(result, 't').columns[0]?.profile).toMatchObject({ min: 'Ａ', max: '😀' });
});
