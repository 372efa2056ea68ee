import { expect, test } from 'vitest';
import { postgresDatabase } from '../../support/databases.js';
import { discoverAt } from '../../support/discover.js';

test('a child within a gapless key needs no join, and one gap brings the join back', async () => {
  const database = await postgresDatabase(`
    CREATE TABLE meters AS SELECT i AS id FROM generate_series(1, 500) i;
    CREATE TABLE readings AS SELECT i AS id, 1 + i % 500 AS meter_id FROM generate_series(1, 1000) i;
    ANALYZE;`);
  async function orphans() {
    const sent: string[] = [];
    const onProgress = (event) => event.type === 'statement' && sent.push(event.sql);
    const [link] = (await discoverAt(database.url, { agents: ['structural'], onProgress })).relationships;
    const { sql = '', value } = link.orphans ?? {};
    expect(await database.run(sql)).toEqual([[String(value)]]);
    return { value, joined: sent.includes(sql) };
  }
  expect(await orphans()).toEqual({ value: 0, joined: false });
  await database.run('DELETE FROM meters WHERE id = 250');
  expect(await orphans()).toEqual({ value: 2, joined: true });
});
