import { randomUUID } from 'node:crypto';
import pg from 'pg';
import { expect, it } from 'vitest';
import { runPostgres } from '../../../../scripts/servers/postgres.mjs';
import { PostgresRelay } from '../../../../src/database/engines/postgres/relay.js';
import { openConnection, postgresDatabase } from '../../../support/databases.js';
import { discoverAt, findingsOf, tableNamed } from '../../../support/discover.js';

const PARTITIONED = `
  CREATE TABLE site (id int PRIMARY KEY);
  CREATE TABLE visit (site_id int REFERENCES site, page int, year int) PARTITION BY LIST (year);
  CREATE TABLE visit_1 PARTITION OF visit FOR VALUES IN (1);
  CREATE TABLE visit_2 PARTITION OF visit FOR VALUES IN (2);
  CREATE VIEW recent AS SELECT * FROM visit_2;
  INSERT INTO site VALUES (1);
  INSERT INTO visit VALUES (1, 1, 1), (1, 2, 2)`;

async function tablesAt(url: string) {
  const { tables } = await (await openConnection(url)).structure();
  return Object.fromEntries(tables.map((table) => [table.name, table]));
}

it('credits a table with an index that each of its partitions has, and with no other', async () => {
  const { url } = await postgresDatabase(`${PARTITIONED};
    CREATE INDEX ON visit_1 (site_id); CREATE UNIQUE INDEX ON visit_2 (site_id); CREATE INDEX ON visit_1 (page)`);
  expect((await tablesAt(url)).visit?.indexes).toMatchObject([{ columns: ['site_id'], unique: false }]);
});

it('does not wait for a locked partition, or for a view of it', async () => {
  const { url } = await postgresDatabase(PARTITIONED);
  const holder = new pg.Client(url);
  await holder.connect();
  try {
    await holder.query('BEGIN; LOCK visit_2');
    const result = await discoverAt(url);
    expect(result.skipped).toContainEqual(
      expect.objectContaining({ table: 'visit', reason: expect.stringContaining('exclusive lock') }),
    );
    expect(tableNamed(result, 'site').rows).toBe(1);
  } finally {
    await holder.end();
  }
});

it('reads a table whose row policy hides nothing, and calls no rows copies that differ in a denied column', async () => {
  const role = `reader_${randomUUID().slice(0, 8)}`;
  const database = await postgresDatabase(`
    CREATE ROLE ${role} LOGIN PASSWORD 'secret';
    CREATE TABLE open (id int); CREATE TABLE own (id int);
    INSERT INTO open VALUES (1), (2); INSERT INTO own VALUES (1), (2);
    ALTER TABLE open ENABLE ROW LEVEL SECURITY; ALTER TABLE own ENABLE ROW LEVEL SECURITY;
    CREATE POLICY everything ON open USING (true); CREATE POLICY few ON own USING (id = 1);
    CREATE TABLE slip AS SELECT n % 40 AS worker, 'name ' || n % 40 AS label, n AS pay FROM generate_series(1, 80) n;
    GRANT SELECT ON open, own TO ${role}; GRANT SELECT (worker, label) ON slip TO ${role}`);
  const result = await discoverAt(database.urlFor(role, 'secret'));
  expect([tableNamed(result, 'open').rows, tableNamed(result, 'own').rows]).toEqual([2, null]);
  expect(findingsOf(result, 'duplicate-rows')).toEqual([]);
});

it('profiles a SQL_ASCII database that holds Latin-1', async () => {
  const { url, name, run } = await postgresDatabase();
  await run(`CREATE DATABASE ${name}_a ENCODING 'SQL_ASCII' LOCALE 'C' TEMPLATE template0`);
  await runPostgres(`${url}_a`, `CREATE TABLE town (label text); INSERT INTO town VALUES (E'K\\xf6ln'), ('Bonn')`);
  const result = await discoverAt(`${url}_a`);
  expect(result.skipped).toEqual([]);
  expect(tableNamed(result, 'town').columns[0]?.profile).toMatchObject({ distinct: 2, min: 'Bonn' });
});

it("reads dates and bytes through another server's session as through its own", async () => {
  const { run } = await postgresDatabase();
  const relay = new PostgresRelay();
  const [row] = await run(`SET DateStyle = 'German'; SET TimeZone = 'Asia/Kolkata'; SET bytea_output = 'escape';
    SELECT ${['a', 'b', 'c'].map((column) => relay.encode(column))}
    FROM (SELECT DATE '2024-03-01' a, TIMESTAMPTZ '2024-03-01 01:02:03.5+00' b, '\\x61005c'::bytea c) t`);
  expect(row?.map((cell) => relay.decode(String(cell)))).toEqual([
    '2024-03-01',
    '2024-03-01 01:02:03.5+00',
    '0x61005c',
  ]);
});
