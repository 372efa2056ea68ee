import { Readable } from 'node:stream';
import { describe, expect, it } from 'vitest';
import { parseAddress } from '../../../../src/database/engines/clickhouse/address.js';
import { readAnswer } from '../../../../src/database/engines/clickhouse/answer.js';
import { engineFor } from '../../../../src/database/engines/index.js';
import type { Remedy } from '../../../../src/domain/finding.js';
import { columnOf, type Table } from '../../../../src/domain/structure.js';
import { clickhouseDatabase, hasClickHouse } from '../../../support/clickhouse.js';
import { openConnection, openDriver } from '../../../support/databases.js';

const SCRIPT = `CREATE TABLE visits (
    id UInt64 COMMENT 'The visit', at DateTime('Asia/Tokyo'), site LowCardinality(Nullable(String)),
    kind Enum8('a' = 1, 'it''s' = 2), tags Array(Nullable(String)), props Map(String, UInt8), code FixedString(4),
    key UUID, ip IPv4, ok Bool, price Decimal(18, 4), doc JSON, pair Tuple(Int8, String), day Date MATERIALIZED toDate(at),
    state AggregateFunction(uniq, UInt8), total SimpleAggregateFunction(sum, UInt64), scratch String EPHEMERAL,
    INDEX by_site site TYPE bloom_filter GRANULARITY 1, CONSTRAINT positive CHECK id > 0
  ) ENGINE = MergeTree PARTITION BY toYYYYMM(at) ORDER BY (kind, intHash32(id)) SAMPLE BY intHash32(id) COMMENT 'Visits';
  INSERT INTO visits (id, at, site, kind, tags, props, code) SELECT number + 1, '2024-04-01 01:00:00', 's', 'a', ['x', NULL], map('k', 1), 'ab' FROM numbers(2000);
  CREATE TABLE people (id UInt32, name String, age Nullable(Int8)) ENGINE = ReplacingMergeTree ORDER BY id;
  SYSTEM STOP MERGES people; INSERT INTO people VALUES (1, 'old', 1), (2, 'b', NULL); INSERT INTO people VALUES (1, 'new', 1);
  CREATE MATERIALIZED VIEW daily ENGINE = SummingMergeTree ORDER BY day AS SELECT day, count() AS n FROM visits GROUP BY day;
  CREATE MATERIALIZED VIEW feed TO people AS SELECT id, '' AS name FROM visits;
  CREATE TABLE outside (id UInt8) ENGINE = File(CSV)`;

async function open(script = SCRIPT) {
  const database = await clickhouseDatabase(script);
  const connection = await openConnection(database.url);
  const structure = await connection.structure();
  const table = (name: string) => structure.tables.find((candidate) => candidate.name === name) as Table;
  return { database, connection, structure, table, d: connection.dialect };
}

describe.skipIf(!hasClickHouse)('ClickHouse', () => {
  it('reads engines, keys, types and materialized views', async () => {
    const { structure, table } = await open();
    expect(structure.tables.map(({ name, kind }) => `${name} ${kind}`)).toEqual([
      'daily materialized-view',
      'feed materialized-view',
      'outside table',
      'people table',
      'visits table',
    ]);
    expect(table('visits')).toMatchObject({
      comment: 'Visits',
      primaryKey: null,
      estimatedRows: 2000,
      traits: { engine: 'MergeTree', 'partition key': 'toYYYYMM(at)', 'sampling key': 'intHash32(id)' },
      indexes: [
        { method: 'sorting-key', columns: ['kind', 'intHash32(id)'], unique: false, hasExpression: true },
        { name: 'by_site', method: 'bloom_filter', columns: ['site'] },
        { method: 'partition-key', columns: ['at'] },
      ],
      checks: [{ name: 'positive', expression: 'id > 0' }],
    });
    expect(table('visits').columns.slice(0, 6)).toMatchObject([
      { family: 'integer', largest: '18446744073709551615', comment: 'The visit' },
      { family: 'timestamp' },
      { family: 'text', nullable: true, baseType: 'String' },
      { family: 'text', enumValues: ['a', "it's"] },
      { family: 'array', nullable: false },
      { family: 'json' },
    ]);
    const unreadable = table('visits').columns.filter((column) => column.unreadable);
    expect(unreadable.map(({ name }) => name)).toEqual(['state', 'scratch']);
    expect(table('daily')).toMatchObject({ dependsOn: [{ table: 'visits' }], traits: { engine: 'SummingMergeTree' } });
    expect(table('feed').unreadable).toMatch(/writes to .*people/);
    expect(table('outside').unreadable).toMatch(/File/);
    expect(structure.writeAccess).toMatch(/INSERT/);
  });

  it('has working expressions for every type, also in a share', async () => {
    const { connection, table, d } = await open();
    const visits = table('visits');
    const readable = visits.columns.filter((column) => !column.unreadable);
    for (const column of readable) {
      const select = [
        d.countDistinct(d.comparable(column)),
        d.approximateDistinct(d.text(column)) as string,
        `any(${d.preview(column, 5)})`,
      ];
      const from = d.from({ ...visits, traits: {}, columns: [column] }, { share: 1 });
      const [[distinct]] = (await connection.query(d.select({ select, from }))).rows;
      expect([column.name, distinct]).toEqual([column.name, column.name === 'id' ? 2000 : 1]);
    }
    const [at, props, code, tags] = ['at', 'props', 'code', 'tags'].map((name) => columnOf(visits, name));
    const select = [
      d.month(at),
      d.day(at),
      d.preview(props, 20),
      d.column(code),
      d.column(tags),
      "unhex('ff00')",
      'nan',
      '-inf',
    ];
    expect((await connection.query(d.select({ select, from: d.from(visits), limit: 1 }))).rows).toEqual([
      ['2024-04', '2024-04-01 00:00:00.000000', '{"k":1}', 'ab', "['x',NULL]", '0xff00', 'NaN', '-Infinity'],
    ]);
  });

  it('uses SAMPLE where the table allows it', async () => {
    const { connection, table, d } = await open();
    const from = d.from(table('visits'), { share: 0.1 });
    expect(from).toContain('SAMPLE');
    const [[rows]] = (await connection.query(`SELECT count() FROM ${from}`)).rows;
    expect(Math.abs(Number(rows) - 200)).toBeLessThan(50);
  });

  it('reads a Replacing table as it will be once merged', async () => {
    const { database, connection, table, d } = await open();
    expect(await database.run('SELECT count() FROM people')).toEqual([[3]]);
    for (const options of [{}, { alias: 'p' }, { share: 1 }]) {
      const sql = d.select({ select: ['name'], from: d.from(table('people'), options), orderBy: ['id'] });
      expect((await connection.query(sql)).rows).toEqual([['new'], ['b']]);
    }
  });

  it('sends read-only mode and both limits with each query, and the engine keeps them', async () => {
    const database = await clickhouseDatabase(SCRIPT);
    const driver = await openDriver(database.url, { limits: { scan_bytes: 1000 } });
    const run = (sql: string) => driver.query({ sql, maxRows: 9, timeoutMs: 5000 });
    await run('SELECT 1');
    const parameters = { readonly: '1', max_execution_time: '5', max_bytes_to_read: '1000' };
    expect((await database.received()).at(-1)).toMatchObject({ parameters });
    await expect(run('SELECT sum(id) FROM visits')).rejects.toThrow(/Raise limits.scan_bytes/);
    for (const sql of ['TRUNCATE TABLE people', 'SELECT 1 SETTINGS max_bytes_to_read = 0']) {
      await expect(run(sql)).rejects.toMatchObject({ failure: 'refused' });
    }
    expect(await database.run('SELECT count() FROM people')).toEqual([[3]]);
  });

  it("never loosens a user's own limit, and cancels for a user who can send none", async () => {
    const database = await clickhouseDatabase();
    const limited = await openConnection(database.url.replace('default', 'limited'));
    expect((await limited.query("SELECT getSetting('max_execution_time')")).rows).toEqual([[7]]);
    const reader = await openConnection(database.readerUrl);
    expect((await reader.structure()).writeAccess).toBeUndefined();
    await expect(reader.query('SELECT sleep(1)', { timeoutMs: 100 })).rejects.toMatchObject({ failure: 'timeout' });
    const [query, kill] = (await database.received()).slice(-2);
    expect(kill.sql).toContain(`KILL QUERY WHERE query_id = '${query.parameters.query_id}'`);
  });

  it('says which key or index a plan uses', async () => {
    const { connection, database } = await open();
    const plan = (where: string) => connection.explain(`SELECT id FROM visits WHERE ${where}`);
    expect(await plan("kind = 'a'")).toMatchObject({
      fullScan: false,
      summary: `${database.name}.visits by sorting key`,
    });
    expect(await plan("site = 's'")).toMatchObject({
      fullScan: false,
      summary: expect.stringMatching(/skipping index/),
    });
    expect(await plan('price = 0')).toMatchObject({ fullScan: true });
  });

  it('reads a query log, for which chdb needs a stand-in', async () => {
    const { connection, database } = await open('');
    expect((await connection.workload()).unavailable).toEqual([expect.stringContaining('system.query_log')]);
    await database.run(`CREATE VIEW system.query_log AS SELECT today() AS event_date, 'QueryFinish' AS type,
      'Select' AS query_kind, 1 AS is_initial_query, ['${database.name}'] AS databases, 1 AS normalized_query_hash,
      if(number = 0, 'dbdiscover x', 'app') AS http_user_agent, 'SELECT a FROM t WHERE b = 42' AS query,
      10 AS query_duration_ms, 1 AS result_rows FROM numbers(3)`);
    const statement = { sql: 'SELECT a FROM t WHERE b = ?', calls: 2, totalMs: 20, rows: 2 };
    expect((await connection.workload()).statements).toEqual([statement]);
  });

  it('writes fixes that the engine takes', async () => {
    const { connection, database, table } = await open(`CREATE TABLE t (id UInt8, a Nullable(Int8), b Nullable(Int8))
      ENGINE = MergeTree ORDER BY id SETTINGS index_granularity = 1; INSERT INTO t VALUES (1, NULL, 1), (2, 2, 2)`);
    const { ddl } = connection.engine;
    const remedies: Remedy[] = [
      { action: 'change-type', column: 'b', type: 'Int64' },
      { action: 'create-index', columns: ['a'] },
      { action: 'add-check', columns: ['a'], condition: 'a > 0' },
      { action: 'update-rows', column: 'b', value: '7', where: 'id = 1' },
      { action: 'delete-rows', where: 'id = 2' },
    ];
    const fixes = [...remedies.map((remedy) => ddl.remedy(table('t'), remedy)), ddl.comment(table('t'), 'a', "it's")];
    for (const fix of fixes) await database.run(`SET mutations_sync = 1; ${(fix as { sql: string }).sql}`);
    await database.run('INSERT INTO t VALUES (3, NULL, NULL)');
    expect(await database.run('SELECT id, b FROM t ORDER BY id')).toEqual([
      [1, 7],
      [3, null],
    ]);
    expect((await connection.explain('SELECT id FROM t WHERE a = 5')).summary).toMatch(/skipping index/);
    expect(ddl.remedy(table('t'), { action: 'add-primary-key', columns: ['id'] })).toHaveProperty('unsupported');
  });

  it('says why it cannot connect, without the password', async () => {
    const { url } = await clickhouseDatabase();
    await expect(openDriver(url.replace('throwaway', 'hunter2'))).rejects.toThrow(/^(?!.*hunter2).*Check the user/);
    await expect(openDriver(`${url}_absent`)).rejects.toThrow(/does not exist.*Check the database/);
  });
});

describe('ClickHouse addresses', () => {
  it.each([
    ['clickhouse://u:p@ss@db/shop', { url: 'http://db:8123', username: 'u', password: 'p@ss', database: 'shop' }],
    ['clickhouse+native://db:9000/shop', { url: 'http://db:8123', username: 'default', password: 'from env' }],
    ['clickhouse://db:9440', { url: 'https://db:8443' }],
    ['clickhouses://db', { url: 'https://db:8443' }],
    ['clickhouse://[::1]:1234/?secure=true', { url: 'https://[::1]:1234' }],
    ['jdbc:ch:https://db:99/shop?user=u&password=p', { url: 'https://db:99', username: 'u', password: 'p' }],
  ])('reads %s', (text, address) => {
    expect(engineFor(text).name).toBe('clickhouse');
    expect(parseAddress(text, { CLICKHOUSE_PASSWORD: 'from env' })).toMatchObject(address);
  });
});

it.each([
  'Code: 241. DB::Exception: Memory limit exceeded. (MEMORY_LIMIT_EXCEEDED) (version 24.8.1.1)\n',
  '\r\n__exception__\r\nabc\r\nCode: 241. DB::Exception: Memory limit exceeded\n12 abc\r\n__exception__\r\n',
])('takes an error after the first rows for an error, and not for a row', async (error) => {
  const body = Readable.from([Buffer.from('a\nString\nfir'), Buffer.from(`st\n${error}`)]);
  await expect(readAnswer(body, { sql: '', maxRows: 9, timeoutMs: 1 })).rejects.toThrow(/Memory limit/);
});
