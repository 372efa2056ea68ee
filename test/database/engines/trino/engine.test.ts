import { setTimeout as sleep } from 'node:timers/promises';
import { beforeAll, describe, expect, it } from 'vitest';
import { PASSWORD, runTrino } from '../../../../scripts/servers/trino.mjs';
import { engines } from '../../../../src/database/engines/index.js';
import { trinoDialect as d } from '../../../../src/database/engines/trino/dialect.js';
import { asText, openRemote, standIn } from '../../../mcp/remote/servers.js';
import { overStdio } from '../../../mcp/serving.js';
import { openConnection, openDriver } from '../../../support/databases.js';
import { hasTrino, TRINO_START_MS, trinoCluster, trinoSchema } from '../../../support/trino.js';

const ODD_VALUES = `CREATE TABLE odd AS SELECT 9007199254740993 AS big, 1.50 AS price, nan() AS wild, REAL '0.1' AS small,
  X'00ff' AS bytes, CAST('ab' AS char(4)) AS padded, '12345678901234567890' AS digits, true AS flag,
  TIMESTAMP '2024-03-31 02:30:00.120000' AS seen, TIMESTAMP '2024-03-31 01:30:00 Europe/Berlin' AS zoned,
  TIME '10:00:00.000' AS hour, UUID '12151fd2-7586-11e9-8f9e-2a86e4085a59' AS code, JSON '{"a":1}' AS document,
  ARRAY[1, NULL] AS list, MAP(ARRAY[DATE '2024-01-01'], ARRAY['x']) AS pairs, IPADDRESS '10.0.0.1' AS address,
  CAST(ROW(TIMESTAMP '2024-01-01 00:00:00 UTC') AS ROW("order" timestamp(0) with time zone)) AS nested,
  ARRAY[X'00'] AS blobs`;

const PEOPLE = `CREATE TABLE people AS SELECT * FROM (VALUES (1, 'ana.secret@example.com', 'retail', DATE '2024-01-05'),
  (2, 'bo.secret@example.com', 'trade', DATE '2024-02-05'), (3, 'cy.secret@example.com', 'trade', DATE '2024-03-05'))
  AS t (id, email, segment, joined_on)`;

describe.skipIf(!hasTrino)('the Trino engine', () => {
  let cluster: Awaited<ReturnType<typeof trinoCluster>>;
  let schema: Awaited<ReturnType<typeof trinoSchema>>;
  beforeAll(async () => {
    cluster = await trinoCluster();
    schema = await trinoSchema([
      ODD_VALUES,
      PEOPLE,
      'CREATE VIEW contacts AS SELECT id, upper(email) AS handle FROM people',
      'CREATE TABLE denied AS SELECT 1 AS id',
      'CREATE TABLE partly AS SELECT 1 AS id, 2 AS denied',
    ]);
  }, TRINO_START_MS);

  const secure = (credentials: string, options = `sslrootcert=${cluster.tls.ca}`, host = 'localhost') =>
    `trino://${credentials}${host}:${cluster.tls.port}/tpch/tiny?${options}`;

  it('signs in over TLS with a password or a token', async () => {
    const ways = [
      openConnection(secure(`admin:${PASSWORD}@`)),
      openConnection(secure(''), { env: { TRINO_TOKEN: cluster.tls.token } }),
      openConnection(secure(`admin:${PASSWORD}@`, `sslmode=verify-ca&sslrootcert=${cluster.tls.ca}`, '127.0.0.1')),
    ];
    for (const connection of await Promise.all(ways)) {
      expect((await connection.query('SELECT current_user, (SELECT count(*) FROM region)')).rows).toEqual([
        ['admin', 5],
      ]);
      expect(connection.identity).toMatch(/^trino:\/\/[\w.]+:\d+\/tpch\/tiny$/);
    }
  });

  it('says in one line why it cannot connect, with no secret', async () => {
    const failures: [string, RegExp][] = [
      [secure('admin:hunter2@'), /HTTP 401.*Check the user, and the password or the token/],
      [secure('', `sslrootcert=${cluster.tls.ca}&accessToken=hunter2`), /HTTP 401/],
      [secure('admin:hunter2@', ''), /not trusted.*sslrootcert/],
      [secure('admin:hunter2@', undefined, '127.0.0.1'), /for another host name/],
      [secure('admin@', 'ssl=false'), /\?ssl=true/],
      [`${cluster.url.replace('admin@', 'admin:hunter2@')}/tpch`, /does not speak TLS/],
      [cluster.url, /names no catalog.*tpch/],
      [`${cluster.url}/nowhere/at_all`, /no catalog "nowhere".*tpch/],
    ];
    for (const [url, expected] of failures) {
      const { name, message } = await openDriver(url).then(
        () => new Error(`${url} connects`),
        (error) => error,
      );
      expect([name, message]).toEqual(['StartError', expect.stringMatching(expected)]);
      expect(message).not.toMatch(/hunter2|\n/);
    }
  });

  /** How the coordinator says that the one query with this mark ended. */
  async function endOf(mark: string) {
    const sql = `SELECT error_code FROM system.runtime.queries
      WHERE source = 'dbdiscover' AND query LIKE '%${mark}%' AND state IN ('FAILED', 'FINISHED')`;
    for (; ; await sleep(100)) {
      const [row] = await runTrino(cluster.url, sql);
      if (row) return row[0];
    }
  }

  it('leaves nothing running when stopped, out of time or full, also for a user who may set no limit', async () => {
    const connection = await openConnection(schema.readerUrl);
    const slow = (mark: string) => `SELECT max(comment) AS ${mark} FROM tpch.sf100.lineitem`;
    await expect(connection.query(slow('late'), { timeoutMs: 3000 })).rejects.toMatchObject({ failure: 'timeout' });
    const signal = AbortSignal.timeout(3000);
    await expect(connection.query(slow('halted'), { signal })).rejects.toMatchObject({ failure: 'stopped' });
    const some = await connection.query('SELECT orderkey AS plenty FROM tpch.sf100.lineitem', { maxRows: 3 });
    expect([some.rows.length, some.truncated]).toEqual([3, true]);
    for (const mark of ['late', 'halted', 'plenty']) expect(await endOf(` AS ${mark} `)).toBe('USER_CANCELED');
  });

  it('sends its limits with each statement', async () => {
    const connection = await openConnection(schema.url, { limits: { scan_bytes: 123_456 } });
    const sql = `SELECT ${['id', 'email', 'segment', 'joined_on'].map((name) => d.countDistinct(name))} FROM people`;
    await connection.query(sql, { timeoutMs: 54_321 });
    const [[id]] = await schema.run(`SELECT query_id FROM system.runtime.queries WHERE query = '${sql}'`);
    const info = await fetch(`http://${new URL(cluster.url).host}/v1/query/${id}`, {
      headers: { 'X-Trino-User': 'admin' },
    });
    expect(((await info.json()) as { session: object }).session).toMatchObject({
      systemProperties: {
        query_max_run_time: '54321ms',
        query_max_scan_physical_bytes: '123456B',
        mark_distinct_strategy: 'NONE',
      },
    });
  });

  it('gives each type in one form, and can sample, hash and group it', async () => {
    const connection = await openConnection(schema.url);
    const table = (await connection.structure()).tables.find(({ name }) => name === 'odd');
    const columns = table.columns.filter(({ unreadable }) => !unreadable);
    expect(table.columns.filter(({ unreadable }) => unreadable)).toMatchObject([{ name: 'blobs' }]);
    const row = async (select: string[], from = d.from(table)) =>
      (await connection.query(d.select({ select, from }))).rows[0];
    expect(await row(columns.map((column) => d.preview(column, 300)))).toEqual([
      ...['9007199254740993', 1.5, 'NaN', 0.1, '0x00ff', 'ab', '12345678901234567890', true],
      ...['2024-03-31 02:30:00.12', '2024-03-31 00:30:00', '10:00:00', '12151fd2-7586-11e9-8f9e-2a86e4085a59'],
      ...['{"a":1}', '[1,null]', '{"2024-01-01":"x"}', '10.0.0.1', '{"order":"2024-01-01 00:00:00 UTC"}'],
    ]);
    const sketches = columns.map((column) => d.approximateDistinct(d.comparable(column)));
    const texts = columns.map((column) => d.count(d.text(column)));
    expect(new Set(await row([...sketches, ...texts]))).toEqual(new Set([1]));
    const shares = columns.map(
      (column) => `(SELECT count(*) FROM ${d.from({ ...table, columns: [column] }, { share: 0.999_999 })})`,
    );
    expect(new Set(await row(shares))).toEqual(new Set([1]));
  });

  it('matches characters beyond ASCII by their code, and a pattern to the very end', async () => {
    const conditions = [
      d.contains('chr(150)', ['\x01-\x08\x96']),
      d.contains("'$'", ['$']),
      d.isNumberText("'1' || chr(10)"),
    ];
    expect(await schema.run(`SELECT ${conditions.join(', ')}`)).toEqual([[true, true, false]]);
  });

  it('samples a table whose rows are mostly alike by chance, and not by their hash', async () => {
    const connection = await openConnection(`${cluster.url}/tpch/tiny`);
    const table = (await connection.structure()).tables.find(({ name }) => name === 'lineitem');
    const columns = table.columns.filter(({ name }) => name === 'linestatus');
    const from = d.from({ ...table, columns }, { share: 0.1 });
    const { rows } = await connection.query(`SELECT count(*) FROM ${from} GROUP BY linestatus`);
    // Each state has 30,000 rows, and this allows ten standard deviations.
    expect(rows.map(([count]) => Math.round(Number(count) / 1000))).toEqual([3, 3]);
  });

  it('describes what a user is denied, and reads the rest', async () => {
    const { tables, unavailable } = await (await openConnection(schema.readerUrl)).structure();
    expect(tables.find(({ name }) => name === 'denied')?.unreadable).toMatch(/denied|may not read/i);
    expect(tables.find(({ name }) => name === 'partly')).toMatchObject({ columns: [{ name: 'id' }], estimatedRows: 1 });
    expect(unavailable).toBeUndefined();
  });

  it("takes sizes from the statistics, and keeps a partition's values out of a plan", async () => {
    const connection = await openConnection(`${cluster.url}/tpch/tiny`);
    const orders = (await connection.structure()).tables.find(({ name }) => name === 'orders');
    expect(orders).toMatchObject({ estimatedRows: 15_000, bytes: expect.any(Number) });
    expect(orders.columns[1]).toMatchObject({ name: 'custkey', nullable: false, estimatedDistinct: 1000 });
    const sql = 'SELECT orderstatus FROM orders';
    expect(String(await runTrino(`${cluster.url}/tpch/tiny`, `EXPLAIN ${sql}`))).toContain('[F]');
    const plan = await connection.explain(sql);
    expect(plan.summary).toMatch(/^scan of tiny.orders \(about 15,000 rows, /);
    expect(plan.text).not.toContain('[F]');
  });

  it('is told from the other engines behind an MCP server, and gives the same there', async () => {
    const passes = ({ fingerprint }) =>
      schema.run(`${fingerprint} FROM (SELECT 1 AS one) AS one_row`).then(
        () => true,
        () => false,
      );
    const passed = await Promise.all(engines.map(passes));
    expect(engines.filter((_, at) => passed[at]).map(({ name }) => name)).toEqual(['trino']);

    const call = (sql: string) =>
      schema.run(sql).then(
        (rows) => asText({ rows }),
        (error) => asText(`Error: ${error.message}`),
      );
    const remote = await openRemote((await standIn({ tool: 'query', call })).server);
    const sql = 'SELECT big, price, wild, small, padded, digits, flag, seen, zoned, hour, code FROM odd';
    expect(await remote.query(sql)).toEqual(await (await openConnection(schema.url)).query(sql));
    expect((await remote.query('SELECT id FROM people ORDER BY id DESC')).rows).toEqual([[3], [2], [1]]);
  });

  it('is served under the access policy', async () => {
    const shop = await overStdio(['-d', schema.url]);
    const filters = [
      { column: 'joined_on', op: '>=', value: '2024-02-01' },
      { column: 'id', op: 'in', value: ['2', 3] },
    ];
    const page = await shop.call('select_data', { table: 'people', filters, order_by: [{ column: 'id' }], limit: 1 });
    expect(page.rows).toEqual([[2, '[masked]', 'trade', '2024-02-05']]);
    expect((await shop.call('query_next', { cursor: page.cursor })).rows).toEqual([
      [3, '[masked]', 'trade', '2024-03-05'],
    ]);
    expect((await shop.call('find_value', { value: 'bo.secret@example.com' })).matches).toMatchObject([
      { column: 'email', rows: 1 },
    ]);
    const run = (sql: string) => shop.call('run_sql_readonly', { sql });
    expect((await run(`SELECT max(id), count(handle) FROM memory.${schema.name}.contacts;`)).rows).toEqual([[3, 3]]);
    await expect(run('SELECT handle FROM contacts')).rejects.toThrow('masked');
    await expect(run('SELECT "EMAIL" FROM people')).rejects.toThrow('masked');
    await expect(run('SELECT phone FROM tpch.tiny.customer')).rejects.toThrow('There is no table');
    await expect(run('SELECT * FROM "people$partitions"')).rejects.toThrow('There is no table');
  });
});
