import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { runCli, sqliteFile } from '../support/cli.js';
import { discoverAt } from '../support/discover.js';
import { type Assistant, folderWith, overHttp, startHttp } from './serving.js';
import { SECRET, SHOP } from './shop.js';

const profiles = {
  owner: { values: 'full' },
  default: {},
  narrow: {
    values: 'full',
    connections: ['shop'],
    exclude: ['vault'],
    hide_columns: ['orders.memo', 'email', 'customers.misc'],
  },
  counts: { values: 'none' },
  outline: { values: 'schema-only' },
  forms: { free_sql: false, exclude_tools: ['catalog_*', 'run_discovery'], mask_columns: ['orders.memo'] },
};
const layer = {
  tools: [
    { name: 'memos', description: 'Memos', sql: 'SELECT memo FROM orders' },
    { name: 'statuses', description: 'Statuses', sql: 'SELECT DISTINCT status FROM orders ORDER BY status' },
  ],
  cubes: [{ name: 'safe', table: 'vault', measures: { phrases: { sql: 'count(*)' } } }],
  prompts: [{ name: 'review', arguments: { state: { enum: ['paid', 'open'] } }, text: 'Review the {{state}} orders.' }],
  glossary: [
    { term: 'Trade', definition: 'A customer who buys to resell.' },
    { term: 'Phrase', definition: 'A row of the vault.' },
  ],
};
const tokenOf = (name: string) => `token-for-the-profile-${name}`;

/** All that the catalog, the resources and the descriptions hold for this client. */
async function everythingKnown(assistant: Assistant) {
  const texts: unknown[] = [assistant.tools];
  for (let offset = 0; offset !== undefined; ) {
    const page = await assistant.call('catalog_list', { offset });
    texts.push(page.entries);
    offset = page.next_offset;
  }
  for (const query of ['example', 'hush', 'orders']) texts.push(await assistant.call('catalog_search', { query }));
  for (const { uri } of (await assistant.client.listResources()).resources) texts.push(uri, await assistant.read(uri));
  return JSON.stringify(texts).toLowerCase();
}

describe('profiles, over a catalog written with full values', () => {
  const as = {} as Record<keyof typeof profiles, Assistant>;

  beforeAll(async () => {
    const connections = { shop: sqliteFile(SHOP), other: sqliteFile('CREATE TABLE stars (id INT)') };
    const tokens = Object.keys(profiles).map((name) => ({ name, token: tokenOf(name), profile: name }));
    const settings = { connections, profiles, serve: { tokens, layers: ['layer.yaml'] } };
    const folder = folderWith({ 'discover.yaml': settings, 'layer.yaml': layer });
    await discoverAt(connections.shop, { values: 'full', catalog: join(folder, '.discover/catalog.db') });
    const { url } = await startHttp([], folder);
    for (const name of Object.keys(profiles)) as[name as keyof typeof profiles] = await overHttp(url, tokenOf(name));
    await as.owner.call('catalog_upsert', { kind: 'note', key: 'seen', document: `${SECRET}.1@example.com said hush` });
    await as.counts.call('catalog_upsert', { kind: 'note', key: 'counted', document: 'There are 120 rows' });
  });

  it('shows the owner everything', async () => {
    const known = await everythingKnown(as.owner);
    for (const text of [SECRET, 'hush', 'vault', 'retail']) expect(known).toContain(text);
  });

  it('withholds masked values, and keeps the rest of the report', async () => {
    expect(await everythingKnown(as.default)).not.toContain(SECRET);
    const report = await as.default.read('discover://connections/shop/report');
    expect(report).toContain('## 5. Anomalies & Issues');
    expect(report).toMatch(/customer_id/);
    expect((await as.default.call('describe_table', { table: 'orders' })).references).toHaveLength(1);
  });

  it('withholds hidden names and their values', async () => {
    const known = await everythingKnown(as.narrow);
    expect(known).not.toMatch(/zq7|hush|vault|\bmemos?\b|stars/);
    expect(known).toContain('retail');
  });

  it.each(['counts', 'outline'] as const)('withholds every value from %s', async (name) => {
    expect(await everythingKnown(as[name])).not.toMatch(/zq7|hush|retail|lamp \d|2024-01-1/);
  });

  it('shows a note only to those who see as much as its writer', async () => {
    await expect(as.default.call('catalog_get', { kind: 'note', key: 'seen' })).rejects.toThrow('no entry');
    await expect(as.default.call('catalog_merge', { keys: ['seen'], target_key: 'mine' })).rejects.toThrow('no entry');
    await expect(as.default.call('catalog_delete', { kind: 'note', key: 'seen' })).rejects.toThrow('cannot be changed');
    expect(await as.default.call('catalog_get', { kind: 'note', key: 'counted' })).toMatchObject({ tags: [] });
  });

  it('serves several connections, and only those of the profile', async () => {
    expect((await as.default.call('list_tables', { connection: 'other' })).tables).toMatchObject([{ name: 'stars' }]);
    await expect(as.narrow.call('list_tables', { connection: 'other' })).rejects.toThrow('no connection');
    await expect(as.narrow.read('discover://connections/other/summary')).rejects.toThrow('no such resource');
  });

  it('offers only the tools that the profile allows', async () => {
    for (const name of ['run_sql_readonly', 'explain_sql', 'count_rows', 'catalog_list', 'run_discovery']) {
      expect(as.forms.names).not.toContain(name);
      await expect(as.forms.call(name, { sql: 'SELECT 1', table: 'orders', where: '1 = 1' })).rejects.toThrow();
    }
    expect((await as.forms.call('statuses')).rows).toEqual([['open'], ['paid']]);
    expect((await as.forms.call('select_data', { table: 'remarks', limit: 1 })).rows).toEqual([
      [1, '[masked]', 'paid'],
    ]);
    await expect(as.forms.read('discover://connections/shop/report')).rejects.toThrow('no such resource');
    expect(as.outline.names).not.toContain('sample_rows');
    await expect(as.outline.call('sample_rows', { table: 'orders' })).rejects.toThrow('no rows are read');
  });

  it("keeps one client's cursor from another", async () => {
    const { cursor } = await as.owner.call('run_sql_readonly', { sql: 'SELECT email FROM customers', max_rows: 1 });
    await expect(as.default.call('query_next', { cursor })).rejects.toThrow('unknown');
  });

  it('offers the briefs and the layer as prompts, with completion', async () => {
    const { client } = as.narrow;
    const names = (await client.listPrompts()).prompts.map(({ name }) => name);
    expect(names).toEqual(expect.arrayContaining(['structural', 'statistical', 'semantic', 'query', 'review']));
    const text = async (name: string, args: Record<string, string>) =>
      JSON.stringify((await client.getPrompt({ name, arguments: args })).messages);
    expect(await text('structural', { round: '2' })).toMatch(/^(?!.*Round 1).*structural_discovery.*Round 2/);
    expect(await text('review', { state: 'open' })).toContain('Review the open orders.');
    await expect(text('review', { state: 'lost' })).rejects.toThrow('paid or open');

    const complete = async (name: string, value: string) =>
      (await client.complete({ ref: { type: 'ref/prompt', name: 'structural' }, argument: { name, value } })).completion
        .values;
    expect(await complete('table', 'ORD')).toEqual(['order_lines', 'orders']);
    expect(await complete('table', 'v')).toEqual([]);
    expect(await complete('connection', '')).toEqual(['shop']);
    expect(await as.narrow.read('discover://glossary')).toContain('buys to resell');
  });
});

describe('a mistake stops the start', () => {
  const tool = { name: 'a', description: 'b', sql: 'SELECT 1' };
  it.each([
    [{}, {}, ['--profile', 'analyts'], /no profile "analyts"/],
    [{ profiles: { default: { exclude_tools: ['run_sql'] } } }, {}, [], /tool "run_sql", which does not exist/],
    [{ profiles: { default: { hide_columns: ['orders.mmeo'] } } }, {}, [], /"orders.mmeo"/],
    [{ serve: { tokens: [{ name: 'a', token: 'short' }] } }, {}, ['--http', '0'], /16 or more/],
    [{}, {}, ['--http', '0', '--host', '0.0.0.0'], /needs tokens/],
    [{}, { tools: [{ ...tool, sql: 'DELETE FROM orders' }] }, [], /tool "a".*Only a query/],
    [{}, { tools: [{ ...tool, sql: 'SELECT :n' }] }, [], /uses :n/],
    [{}, { tools: [{ ...tool, name: 'list_tables' }] }, [], /Two tools/],
    [
      {},
      { cubes: [{ name: 'a', table: 'ordres', measures: { n: { sql: 'count(*)' } } }] },
      [],
      /Did you mean "orders"/,
    ],
  ])('%j %j %j', async (settings, mistaken, flags, message) => {
    const cwd = folderWith({ 'discover.yaml': settings, 'layer.yaml': mistaken });
    const run = await runCli(['serve', '-d', sqliteFile(SHOP), '--layer', 'layer.yaml', ...flags], { cwd });
    expect(run).toMatchObject({ code: 2, stdout: '', stderr: expect.stringMatching(message) });
  });
});
