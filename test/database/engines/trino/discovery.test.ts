import { beforeAll, describe, expect, it } from 'vitest';
import { runTrino } from '../../../../scripts/servers/trino.mjs';
import { trinoDdl } from '../../../../src/database/engines/trino/ddl.js';
import { trinoDialect as d } from '../../../../src/database/engines/trino/dialect.js';
import { createDemoShop } from '../../../../src/demo/shop.js';
import { runCli, scratch } from '../../../support/cli.js';
import { openConnection } from '../../../support/databases.js';
import { discoverAt, findingsOf } from '../../../support/discover.js';
import { hasTrino, TRINO_START_MS, trinoCluster, trinoSchema } from '../../../support/trino.js';
import { keysOf, stripKeys, verdictsOf } from '../same-data.js';
import { copyToTrino } from './copy.js';

describe.skipIf(!hasTrino)('a discovery on a Trino cluster', () => {
  let url: string;
  beforeAll(async () => {
    ({ url } = await trinoCluster());
  }, TRINO_START_MS);

  it('infers the keys of tpch.tiny, with the worker doing the work', async () => {
    const discovery = await discoverAt(`${url}/tpch/tiny`);
    expect(keysOf(discovery)).toEqual([
      'customer(nationkey) > nation(nationkey)',
      'customer: custkey',
      'lineitem(orderkey) > orders(orderkey)',
      'lineitem(partkey) > part(partkey)',
      'lineitem(partkey,suppkey) > partsupp(partkey,suppkey)',
      'lineitem(suppkey) > supplier(suppkey)',
      'lineitem: orderkey,linenumber',
      'nation(regionkey) > region(regionkey)',
      'nation: nationkey',
      'orders(custkey) > customer(custkey)',
      'orders: orderkey',
      'part: partkey',
      'partsupp(partkey) > part(partkey)',
      'partsupp(suppkey) > supplier(suppkey)',
      'partsupp: partkey,suppkey',
      'region: regionkey',
      'supplier(nationkey) > nation(nationkey)',
      'supplier: suppkey',
    ]);
    expect([discovery.run.complete, discovery.skipped]).toEqual([true, []]);
    // The generator's addresses are random characters, of which the blank is one.
    const alarms = discovery.findings.filter(({ severity }) => severity !== 'info');
    expect(alarms.map(({ rule, columns }) => `${rule} ${columns}`)).toEqual(Array(2).fill('damaged-text address'));
    const readers = `SELECT DISTINCT node_id FROM system.runtime.tasks JOIN system.runtime.queries USING (query_id)
      WHERE source = 'dbdiscover' AND query LIKE '%"tiny"."lineitem"%' AND raw_input_rows > 60000`;
    expect(await runTrino(url, readers)).toEqual([['worker']]);
  });

  it('reaches on an Iceberg lake the verdicts that it reaches on SQLite, with evidence and fixes that run', async () => {
    const path = stripKeys(await createDemoShop(scratch()));
    const lake = await trinoSchema([], 'iceberg');
    await copyToTrino(path, lake.run);
    const discovery = await discoverAt(lake.readerUrl);
    expect(verdictsOf(discovery)).toEqual(verdictsOf(await discoverAt(path)));
    expect(findingsOf(discovery, 'orphan-rows')).not.toEqual([]);
    for (const { evidence } of discovery.findings.filter(({ rowsAtFault }) => rowsAtFault)) {
      expect([evidence.sql, Number((await lake.run(evidence.sql))[0][0])]).toEqual([evidence.sql, evidence.value]);
    }
    const [{ fix, evidence }] = findingsOf(discovery, 'inconsistent-spelling');
    await lake.run(fix.replace(/;$/, ''));
    expect(await lake.run(evidence.sql)).toEqual([[0]]);
  });

  it('reports a key and an address that repeat, which nothing there prevents, and advises no constraint', async () => {
    const { url } = await trinoSchema([
      `CREATE TABLE members AS SELECT IF(n = 7, 8, n) AS member_id, 'm' || CAST(IF(n = 20, 21, n) AS varchar) || '@example.com' AS email,
        n * 37 % 101 AS points FROM UNNEST(sequence(1, 300)) AS t (n)`,
    ]);
    const faults = (await discoverAt(url)).findings.filter(({ rowsAtFault }) => rowsAtFault);
    expect(faults.map(({ rule, columns, rowsAtFault }) => `${rule} ${columns} ${rowsAtFault}`).sort()).toEqual([
      'missing-primary-key member_id 1',
      'missing-unique email 1',
    ]);
    expect(JSON.stringify(faults.map(({ title, advice, fix }) => [title, advice, fix]))).not.toMatch(
      /constraint|declare/i,
    );
  });

  it('samples a huge table in a lake by whole files, and stops at the scan limit', async () => {
    const events = `CREATE TABLE events WITH (partitioning = ARRAY['shard']) AS
      SELECT id, id % 40 AS shard FROM UNNEST(sequence(1, 4000)) AS t (id)`;
    const lake = await trinoSchema([events], 'iceberg');
    const connection = await openConnection(lake.url);
    const [table] = (await connection.structure()).tables;
    expect(table).toMatchObject({ estimatedRows: 4000, traits: { connector: 'iceberg' } });
    const from = d.from({ ...table, estimatedRows: 1e12 }, { share: 0.25 });
    const { rows } = await connection.query(`SELECT count(*) FROM ${from} GROUP BY shard`);
    expect([rows.length < 40, rows.every(([count]) => count === 100)]).toEqual([true, true]);

    const { sql } = trinoDdl.comment(table, 'id', "It's the key") as { sql: string };
    await lake.run(sql.replace(/;$/, ''));
    const frugal = await openConnection(lake.url, { limits: { scan_bytes: 2000 } });
    const endless = 'SELECT max(id + orderkey) FROM tpch.sf100.lineitem, events';
    await expect(frugal.query(endless)).rejects.toMatchObject({ failure: 'too-costly' });
    expect((await frugal.structure()).tables[0].columns[0].comment).toBe("It's the key");
  });

  it('says with --dry-run what would be scanned, and what is not known', async () => {
    const { code, stdout } = await runCli(['-d', `${url}/tpch/sf1`, '--dry-run']);
    expect([code, stdout]).toEqual([
      0,
      expect.stringMatching(/sf1\.lineitem +6,001,215 .*a sample of \d+%, picked from all rows/),
    ]);
    expect(stdout).toMatch(/One pass over them scans about 8,661,245 rows, and 850 MB/);
    const unknown = await runCli(['-d', `${url}/tpch/sf100`, '--include', 'orders', '--dry-run']);
    expect(unknown.stdout).toContain('1 table has no statistics');
  });
});
