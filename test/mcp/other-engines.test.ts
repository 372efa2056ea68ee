import { expect, it } from 'vitest';
import { sqliteFile } from '../support/cli.js';
import { clickhouseDatabase, hasClickHouse } from '../support/clickhouse.js';
import { dbhub, hasDbhub } from './remote/servers.js';
import { type Assistant, overStdio } from './serving.js';
import { SECRET } from './shop.js';

const ROWS = `INSERT INTO people VALUES (1, '${SECRET}@example.com', 'retail'), (2, '${SECRET}.b@example.com', 'trade'),
  (3, '${SECRET}.c@example.com', 'trade');
  CREATE VIEW contacts AS SELECT id, upper(email) AS handle FROM people;`;

async function expectServed(shop: Assistant) {
  const filters = [{ column: 'segment', value: 'trade' }];
  const page = await shop.call('select_data', { table: 'people', filters, order_by: [{ column: 'id' }], limit: 1 });
  expect(page.rows).toEqual([[2, '[masked]', 'trade']]);
  expect((await shop.call('query_next', { cursor: page.cursor })).rows).toEqual([[3, '[masked]', 'trade']]);
  expect((await shop.call('sample_distinct', { table: 'people', column: 'segment' })).values[0]).toEqual({
    value: 'trade',
    count: 2,
  });
  expect((await shop.call('find_value', { value: `${SECRET}@example.com` })).matches).toMatchObject([
    { column: 'email', rows: 1 },
  ]);
  expect((await shop.call('run_sql_readonly', { sql: 'SELECT max(id), count(handle) FROM contacts' })).rows).toEqual([
    [3, 3],
  ]);
  await expect(shop.call('run_sql_readonly', { sql: 'SELECT handle FROM contacts' })).rejects.toThrow('masked');
}

it.skipIf(!hasClickHouse)('serves ClickHouse', async () => {
  const table = 'CREATE TABLE people (id Int32, email String, segment String) ENGINE = MergeTree ORDER BY id;';
  await expectServed(await overStdio(['-d', (await clickhouseDatabase(`${table}\n${ROWS}`)).url]));
});

it.skipIf(!hasDbhub)('serves a database that stands behind another MCP server', async () => {
  const path = sqliteFile(`CREATE TABLE people (id INT, email TEXT, segment TEXT); ${ROWS}`);
  const config = { mcpServers: { hub: dbhub({ shop: `sqlite://${path}` }) } };
  await expectServed(await overStdio(['--mcp-config', JSON.stringify(config)]));
});
