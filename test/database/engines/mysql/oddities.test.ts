import { randomUUID } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import { hasMariadb, mysqlDatabase } from '../../../support/databases.js';
import { discoverAt, findingsOf, tableNamed } from '../../../support/discover.js';

describe.skipIf(!hasMariadb)('oddities of MariaDB', () => {
  it('claims no copies and no missing key in a table that the account sees in part', async () => {
    const user = `reader_${randomUUID().slice(0, 8)}`;
    const database = await mysqlDatabase(`
      CREATE TABLE slip (id int PRIMARY KEY, worker int, label varchar(20));
      INSERT INTO slip SELECT seq, seq % 40, concat('name ', seq % 40) FROM seq_1_to_80;
      CREATE USER ${user} IDENTIFIED BY 'secret'; GRANT SELECT (worker, label) ON slip TO ${user}`);
    const result = await discoverAt(database.urlFor(user, 'secret'));
    expect(result.findings).toEqual([]);
    expect(tableNamed(result, 'slip').rows).toBe(80);
    expect(result.skipped.map(({ reason }) => reason).join()).toContain('Further columns and keys of slip');
  });

  it('deletes only true copies where long texts differ at their ends', async () => {
    const database = await mysqlDatabase(`
      CREATE TABLE letter (id int PRIMARY KEY, title varchar(20), body text);
      INSERT INTO letter SELECT seq, concat('letter ', seq % 15), concat(repeat('x', 2000), seq % 30) FROM seq_1_to_60`);
    const [finding] = findingsOf(await discoverAt(database.url), 'duplicate-rows');
    expect(finding?.evidence?.value).toBe(30);
    await database.run(finding?.fix ?? '');
    expect((await database.run('SELECT count(*), count(DISTINCT body) FROM letter'))[0]?.map(Number)).toEqual([30, 30]);
  });

  it('tells floats apart that print alike, and gives no mean that overflowed', async () => {
    const { url } = await mysqlDatabase(`CREATE TABLE gauge (fine float, huge double);
      INSERT INTO gauge VALUES (1000001, 1.5e308), (1000002, 1.6e308), (1000003, 1.7e308)`);
    const [fine, huge] = tableNamed(await discoverAt(url), 'gauge').columns.map(({ profile }) => profile);
    expect(fine?.distinct).toBe(3);
    expect((huge?.mean ?? 1.6e308) / 1.6e308).toBeCloseTo(1);
  });

  it('counts a sampled table exactly where the storage engine keeps the count', async () => {
    const { url } = await mysqlDatabase('CREATE TABLE tick ENGINE = MyISAM AS SELECT seq AS id FROM seq_1_to_30011');
    const table = tableNamed(await discoverAt(url, { settings: { limits: { scan_rows: 10_000 } } }), 'tick');
    expect(table).toMatchObject({ rows: 30_011, rowsEstimated: false, sampledShare: expect.any(Number) });
  });
});
