import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { createDemoShop } from '../../../../src/demo/shop.js';
import { scratch } from '../../../support/cli.js';
import { clickhouseDatabase, hasClickHouse } from '../../../support/clickhouse.js';
import { corpusFile } from '../../../support/corpus.js';
import { discoverAt, findingsOf, tableNamed } from '../../../support/discover.js';
import { keysOf, stripKeys, verdictsOf } from '../same-data.js';
import { copyToClickHouse } from './copy.js';

const chinook = corpusFile('chinook.sqlite');

describe.skipIf(!hasClickHouse)('a discovery on ClickHouse', () => {
  it('reaches the verdicts that it reaches on SQLite, with evidence for a stock client', async () => {
    const path = stripKeys(await createDemoShop(scratch()));
    const database = await clickhouseDatabase();
    await copyToClickHouse(path, database.run);
    const discovery = await discoverAt(database.url);
    expect(verdictsOf(discovery)).toEqual(verdictsOf(await discoverAt(path)));
    expect(findingsOf(discovery, 'orphan-rows')).not.toEqual([]);
    for (const { evidence } of discovery.findings) {
      if (evidence)
        expect([evidence.sql, (await database.run(evidence.sql))[0][0]]).toEqual([evidence.sql, evidence.value]);
    }
  });

  it.skipIf(!chinook)("infers Chinook's keys as on SQLite", async () => {
    const path = join(scratch(), 'chinook.sqlite');
    copyFileSync(chinook as string, path);
    const database = await clickhouseDatabase();
    await copyToClickHouse(stripKeys(path), database.run);
    const discovery = await discoverAt(database.readerUrl);
    expect(discovery.relationships).toHaveLength(11);
    expect(keysOf(discovery)).toEqual(keysOf(await discoverAt(path)));
  });

  // Both shards are the same engine, so each holds the half of the rows that a filter on its number lets through.
  it('reaches the same verdicts through Distributed tables, for a user who can change no setting', async () => {
    const path = stripKeys(await createDemoShop(scratch()));
    const [store, database] = [await clickhouseDatabase(), await clickhouseDatabase()];
    for (const name of await copyToClickHouse(path, store.run)) {
      const half = `SELECT * FROM ${store.name}.${name} WHERE _part_offset % 2 = shardNum() - 1`;
      await database.run(`CREATE VIEW ${name}_half AS ${half};
        CREATE TABLE ${name} AS ${store.name}.${name} ENGINE = Distributed(pair, ${database.name}, ${name}_half)`);
    }
    expect(verdictsOf(await discoverAt(database.readerUrl))).toEqual(verdictsOf(await discoverAt(path)));
  });

  it('takes unmerged rows for no duplicates, and a sorting key for no promise of uniqueness', async () => {
    const rows = "SELECT number, concat('name ', toString(number)), number * 7 % 100 FROM numbers(200)";
    const script = Object.entries({ folded: 'ReplacingMergeTree', plain: 'MergeTree' }).map(
      ([name, engine]) => `CREATE TABLE ${name} (id UInt32, name String, score UInt8) ENGINE = ${engine} ORDER BY id;
        SYSTEM STOP MERGES ${name}; INSERT INTO ${name} ${rows}; INSERT INTO ${name} ${rows}`,
    );
    const discovery = await discoverAt((await clickhouseDatabase(script.join(';'))).url);
    expect(tableNamed(discovery, 'folded')).toMatchObject({
      rows: 200,
      primaryKey: { columns: ['id'], declared: false },
    });
    expect(findingsOf(discovery, 'duplicate-rows')).toMatchObject([{ table: 'plain', evidence: { value: 200 } }]);
    expect(findingsOf(discovery, 'missing-primary-key').map(({ table }) => table)).not.toContain('folded');
  });

  it('asks for no index on a time that a sorting or partition key already serves', async () => {
    const keys = {
      bare: 'ORDER BY id',
      sorted: 'ORDER BY toDate(ts)',
      split: 'PARTITION BY toYYYYMM(ts) ORDER BY id',
    };
    const script = Object.entries(keys).map(
      ([name, key]) => `CREATE TABLE ${name}_events ENGINE = MergeTree ${key}
        AS SELECT number + 1 AS id, cityHash64(number) % 50 + 1 AS user_id, toDateTime('2024-01-01') + number * 60 AS ts
        FROM numbers(100000)`,
    );
    script.push('CREATE TABLE users ENGINE = MergeTree ORDER BY id AS SELECT number + 1 AS id FROM numbers(50)');
    const discovery = await discoverAt((await clickhouseDatabase(script.join(';'))).url);
    expect(findingsOf(discovery, 'missing-index').map(({ table }) => table)).toEqual(['bare_events']);
  });

  it('marks what it estimates on a big table, and advises skipping indexes', async () => {
    const database = await clickhouseDatabase(`
      CREATE TABLE users ENGINE = MergeTree ORDER BY id AS SELECT number + 1 AS id, hex(cityHash64(number)) AS handle FROM numbers(5000);
      CREATE TABLE events ENGINE = MergeTree ORDER BY cityHash64(id) SAMPLE BY cityHash64(id)
        AS SELECT number + 1 AS id, cityHash64(number, 1) % 5000 + 1 AS user_id FROM numbers(1200000)`);
    const discovery = await discoverAt(database.url, { settings: { limits: { scan_rows: 300_000 } } });
    expect(tableNamed(discovery, 'events').columns[1].profile?.estimated).toContain('distinct');
    const [advice] = findingsOf(discovery, 'unindexed-foreign-key');
    expect(advice).toMatchObject({
      advice: expect.stringMatching(/skipping index/),
      fix: expect.stringMatching(/bloom_filter/),
    });
  });
});
