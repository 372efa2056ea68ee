import { describe, expect, it, onTestFinished } from 'vitest';
import { runClickHouse, startCluster } from '../../../../scripts/servers/clickhouse.mjs';
import { columnOf } from '../../../../src/domain/structure.js';
import { clickhouseDatabase, hasClickHouse } from '../../../support/clickhouse.js';
import { openConnection } from '../../../support/databases.js';
import { findProgram } from '../../../support/tools.js';

const server = findProgram('clickhouse-server');

const tablesIn = (database: string) => [
  'CREATE TABLE buyers_local (id UInt32, name String) ENGINE = ReplacingMergeTree ORDER BY id',
  'CREATE TABLE sales_local (id UInt32, buyer_id Nullable(UInt32)) ENGINE = MergeTree ORDER BY id',
  `CREATE TABLE buyers AS buyers_local ENGINE = Distributed(pair, ${database}, buyers_local)`,
  `CREATE TABLE sales AS sales_local ENGINE = Distributed(pair, ${database}, sales_local)`,
];

/** Each sale's buyer is on the other shard, and three sales of each shard have none. */
const rowsOf = (shard: number) => [
  `INSERT INTO buyers_local SELECT number * 2 + ${shard}, 'x' FROM numbers(50)`,
  `INSERT INTO sales_local SELECT number * 2 + ${shard}, number * 2 + ${1 - shard} FROM numbers(53)`,
];

describe.skipIf(!hasClickHouse)('Distributed tables', () => {
  async function described() {
    const database = await clickhouseDatabase();
    await database.run([...tablesIn(database.name), ...rowsOf(0)].join(';'));
    const connection = await openConnection(database.readerUrl);
    return { database, connection, tables: (await connection.structure()).tables };
  }

  it('stand for their shards, whose keys and engine they take', async () => {
    const { connection, tables } = await described();
    expect(tables).toMatchObject([
      { name: 'buyers', estimatedRows: 100, traits: { shards: '2', 'shard engine': 'ReplacingMergeTree' } },
      { name: 'sales', estimatedRows: 106, indexes: [{ method: 'sorting-key', columns: ['id'] }] },
    ]);
    expect(connection.engine.ddl.remedy(tables[1], { action: 'create-index', columns: ['buyer_id'] })).toEqual({
      sql: expect.stringMatching(/`sales_local` ON CLUSTER 'pair' ADD INDEX/),
    });
  });

  // The old server has too few system tables for our introspection, so the current engine describes the same tables.
  it.skipIf(!server)('count rightly over two real shards, with no setting to help', async () => {
    const { database, tables } = await described();
    const shards = await startCluster(server);
    onTestFinished(() => Promise.all(shards.map((shard) => shard.stop())).then(() => undefined));
    for (const [at, { url }] of shards.entries()) {
      await runClickHouse(url, `CREATE DATABASE ${database.name}`);
      for (const sql of [...tablesIn(database.name), ...rowsOf(at)])
        await runClickHouse(url.replace(/\w+$/, database.name), sql);
    }
    const cluster = await openConnection(shards[0].url);
    const d = cluster.dialect;
    const [buyers, sales] = tables;
    const [id, buyerId] = [columnOf(buyers, 'id'), columnOf(sales, 'buyer_id')];
    const counts = {
      106: `SELECT ${d.countDistinct(d.column(buyerId))} FROM ${d.from(sales)}`,
      6: `SELECT count() FROM ${d.from(sales)} WHERE ${d.isOrphan({ table: sales, columns: [buyerId] }, { table: buyers, columns: [id] })}`,
      100: `SELECT count() FROM ${d.from(sales, { alias: 's' })} JOIN ${d.from(buyers, { alias: 'b' })} ON ${d.joinOn([buyerId], 's', [id], 'b')}`,
    };
    for (const [count, sql] of Object.entries(counts)) {
      expect((await cluster.query(sql)).rows).toEqual([[Number(count)]]);
      const stock = await runClickHouse(shards[1].url, `${sql} FORMAT TabSeparated`);
      expect(stock).toEqual([Number(count)]);
    }
  });
});
