import { beforeAll, describe, expect, it } from 'vitest';
import { testEngines } from '../support/databases.js';
import { type Assistant, folderWith, overStdio } from './serving.js';
import { SECRET, SHOP } from './shop.js';

const layer = {
  tools: [
    {
      name: 'orders_over',
      description: 'Orders over an amount',
      sql: "SELECT id, ':least' AS said FROM orders WHERE total > :least AND (:status IS NULL OR status = :status) ORDER BY id",
      parameters: {
        least: { type: 'number', min: 0, max: 500, default: 118 },
        status: { enum: ['paid', 'open'], required: false },
      },
    },
    {
      name: 'product',
      description: 'A product by its title',
      sql: 'SELECT id FROM products WHERE title = :title',
      parameters: { title: { pattern: "[\\w '=]+" } },
    },
    { name: 'addresses', description: 'Masked', sql: 'SELECT email FROM customers' },
  ],
  cubes: [
    {
      name: 'people',
      table: 'customers',
      dimensions: {
        segment: { column: 'segment' },
        month: { column: 'joined', grain: 'month' },
        mail: { column: 'email' },
      },
      measures: { customers: { sql: 'count(*)' } },
    },
  ],
};

describe.each(testEngines)('the tools over stdio on $engine', ({ create }) => {
  let shop: Assistant;

  beforeAll(async () => {
    const settings = { profiles: { default: { limits: { rows: 100, bytes: 20_000, cell_characters: 40 } } } };
    const folder = folderWith({ 'discover.yaml': settings, 'layer.yaml': layer });
    shop = await overStdio(['-d', (await create(SHOP)).url, '--layer', 'layer.yaml'], folder);
  });

  it('offers the tools of the contract, each described and marked', () => {
    const contract = `list_connections list_schemas list_tables describe_schema describe_table get_constraints
      describe_view table_profile column_profile sample_rows sample_distinct select_data find_value run_sql_readonly
      query_next explain_sql suggest_joins find_reference_candidates catalog_upsert catalog_get catalog_list
      catalog_search catalog_merge catalog_delete run_discovery`;
    expect(shop.names).toEqual(expect.arrayContaining(contract.split(/\s+/)));
    expect(shop.tools.filter((tool) => !tool.description || !tool.outputSchema)).toEqual([]);
    const writing = shop.tools.filter(({ annotations }) => !annotations?.readOnlyHint).map(({ name }) => name);
    expect(writing).toEqual(['catalog_upsert', 'catalog_merge', 'catalog_delete', 'run_discovery']);
  });

  it('lists and describes', async () => {
    expect((await shop.call('list_connections')).connections).toHaveLength(1);
    expect((await shop.call('list_schemas')).schemas).toContainEqual(expect.objectContaining({ tables: 5, views: 6 }));
    expect((await shop.call('describe_schema')).tables).toHaveLength(11);
    const page = await shop.call('list_tables', { pattern: 'ORDER', limit: 1 });
    expect(page).toMatchObject({ total: 2, next_offset: 1, tables: [{ name: 'order_lines' }] });
    expect((await shop.call('get_constraints', { table: 'order_lines' })).tables[0].foreign_keys).toHaveLength(2);
    const view = await shop.call('describe_view', { view: 'reach' });
    expect(view.columns.filter((column: { masked?: boolean }) => column.masked)).toMatchObject([{ name: 'how' }]);
    await expect(shop.call('describe_table', { table: 'custmers' })).rejects.toThrow('Did you mean "customers"?');
  });

  it('profiles and samples, masked before any discovery', async () => {
    expect(await shop.call('column_profile', { table: 'orders', column: 'id' })).toMatchObject({ rows: 120, max: 120 });
    expect(await shop.call('column_profile', { table: 'customers', column: 'misc' })).toMatchObject({ masked: true });
    expect((await shop.call('table_profile', { table: 'customers' })).rows).toBe(30);
    const { rows } = await shop.call('sample_rows', { table: 'customers', limit: 2 });
    expect(rows.map((row: unknown[]) => row.slice(1, 3))).toEqual(Array(2).fill(['[masked]', '[masked]']));
    expect((await shop.call('sample_distinct', { table: 'orders', column: 'status' })).values).toEqual([
      { value: 'paid', count: 90 },
      { value: 'open', count: 30 },
    ]);
  });

  it('caps rows, bytes and cells, and pages through every row once', async () => {
    const wide = "SELECT id, 'aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa' AS a";
    const cell = `${'a'.repeat(40)}… [cut]`;
    for (const sql of [wide, `${wide}${[...'bcdefg'].map((name) => `, '${'a'.repeat(50)}' AS ${name}`).join('')}`]) {
      let page = await shop.call('run_sql_readonly', { sql: `${sql} FROM order_lines ORDER BY id`, max_rows: 5000 });
      expect(page.rows[0][1]).toBe(cell);
      const ids = [];
      for (;;) {
        expect(page.rows.length).toBeLessThanOrEqual(100);
        expect(Buffer.byteLength(JSON.stringify(page.rows))).toBeLessThan(20_200);
        ids.push(...page.rows.map(([id]: number[]) => id));
        if (!page.truncated) break;
        page = await shop.call('query_next', { cursor: page.cursor });
      }
      expect(ids).toEqual(Array.from({ length: 240 }, (_, at) => at + 1));
    }
    await expect(shop.call('query_next', { cursor: 'made-up' })).rejects.toThrow('Run the query again');
  });

  it('selects with checked names and bound values', async () => {
    const filters = [
      { column: 'status', op: 'in', value: ['open', "x' OR '1'='1"] },
      { column: 'total', op: '>', value: 10.5 },
      { column: 'memo', op: 'contains', value: 'HUSH1' },
    ];
    const order_by = [{ column: 'id', direction: 'desc' }];
    const page = await shop.call('select_data', {
      table: 'orders',
      columns: ['id'],
      filters,
      order_by,
      limit: 2,
      offset: 1,
    });
    expect(page.rows).toEqual([[116], [112]]);
    expect((await shop.call('query_next', { cursor: page.cursor })).rows).toEqual([[108], [104]]);
    const byMail = [{ column: 'email', value: `${SECRET}.3@example.com` }];
    const found = await shop.call('select_data', { table: 'customers', columns: ['id', 'email'], filters: byMail });
    expect(found.rows).toEqual([[3, '[masked]']]);
    await expect(shop.call('select_data', { table: 'orders', where: 'id = 1' })).rejects.toThrow('where');
  });

  it('finds a value in the columns whose type fits', async () => {
    const places = async (args: object) =>
      (await shop.call('find_value', args)).matches.map(
        (m: Record<string, unknown>) => `${m.table}.${m.column}:${m.rows}`,
      );
    expect(await places({ value: `${SECRET}.3@EXAMPLE.com` })).toEqual(['customers.email:1']);
    expect(await places({ value: 999 })).toEqual(['orders.customer_id:1']);
    expect(await places({ value: '2024-01-10' })).toEqual(['customers.joined:3']);
    expect(await places({ value: 'hush', match: 'partial' })).toEqual(['orders.memo:120', 'vault.phrase:2']);
    expect(await places({ value: '%', match: 'partial' })).toEqual([]);
    expect((await shop.call('find_value', { value: "it's \\" })).skipped).toEqual([]);
    await expect(shop.call('find_value', { value: ' ' })).rejects.toThrow('empty');
  });

  it('tests the keys that a column may refer to', async () => {
    const { candidates } = await shop.call('find_reference_candidates', { table: 'orders', column: 'customer_id' });
    expect(candidates[0]).toMatchObject({ to: { table: 'customers', columns: ['id'] }, orphans: 1 });
  });

  it('runs the tools and cubes of a semantic layer, under the policy', async () => {
    expect((await shop.call('orders_over')).rows).toEqual([118, 119, 120].map((id) => [id, ':least']));
    expect((await shop.call('orders_over', { least: 115.5, status: 'open' })).rows).toHaveLength(2);
    expect((await shop.call('product', { title: "x' OR '1'='1" })).rows).toEqual([]);
    for (const args of [{ least: -1 }, { least: '5' }, { status: 'lost' }, { other: 1 }]) {
      await expect(shop.call('orders_over', args)).rejects.toThrow('arguments');
    }
    await expect(shop.call('product', { title: 'a;b' })).rejects.toThrow('pattern');
    await expect(shop.call('product')).rejects.toThrow('title');
    await expect(shop.call('addresses')).rejects.toThrow('masked');

    const measures = ['customers'];
    const filters = [{ dimension: 'month', value: '2024-01' }];
    const split = { measures, dimensions: ['segment', 'month'], filters, order_by: 'customers' };
    expect(await shop.call('query_people', split)).toEqual({
      columns: ['segment', 'month', 'customers'],
      rows: [
        ['trade', '2024-01', 10],
        ['retail', '2024-01', 20],
      ],
      truncated: false,
    });
    await expect(shop.call('query_people', { measures, dimensions: ['mail'] })).rejects.toThrow('masked');
  });

  it('learns from a discovery, and keeps the notes from before it', async () => {
    const pair = { table_a: 'products', table_b: 'customers' };
    expect((await shop.call('suggest_joins', pair)).paths).toEqual([]);
    await shop.call('catalog_upsert', { kind: 'note', key: 'vat', document: 'Totals include value added tax' });

    const steps: number[] = [];
    const onprogress = ({ progress }: { progress: number }) => steps.push(progress);
    const run = await shop.client.callTool({ name: 'run_discovery' }, undefined, { onprogress });
    expect(run.structuredContent).toMatchObject({ complete: true, relationships: { declared: 2, inferred: 1 } });
    expect(steps.slice(0, 3)).toEqual([1, 2, 3]);

    const [path] = (await shop.call('suggest_joins', pair)).paths;
    expect(path.tables).toEqual(['products', 'order_lines', 'orders', 'customers']);
    expect((await shop.call('run_sql_readonly', { sql: `SELECT count(*) ${path.sql}` })).rows).toEqual([[238]]);
    const orders = await shop.call('describe_table', { table: 'orders' });
    expect(orders.references).toMatchObject([{ to: { table: 'customers' }, declared: false, orphans: 1 }]);
    expect(orders.findings).toContainEqual(expect.objectContaining({ rule: 'orphan-rows' }));
    expect((await shop.call('catalog_search', { query: 'value added tax' })).entries[0].key).toBe('vat');
  });

  it('merges and deletes notes, and leaves measured entries alone', async () => {
    const [measured] = (await shop.call('catalog_list', { kind: 'structural_discovery', limit: 1 })).entries;
    const place = { kind: measured.kind, key: measured.key };
    await expect(shop.call('catalog_upsert', { ...place, document: 'x' })).rejects.toThrow('measured');
    await expect(shop.call('catalog_delete', place)).rejects.toThrow('measured');

    await shop.call('catalog_upsert', { kind: 'note', key: 'a', document: { says: 1 }, tags: ['x'] });
    await shop.call('catalog_merge', { keys: ['a', measured.key], target_key: 'both' });
    const both = await shop.call('catalog_get', { kind: 'note', key: 'both' });
    expect(both.document.merged).toMatchObject([{ document: { says: 1 } }, place]);
    expect(await shop.call('catalog_delete', { kind: 'note', key: 'a' })).toEqual({ deleted: true });
    await expect(shop.call('catalog_get', { kind: 'note', key: 'a' })).rejects.toThrow('no entry');
  });
});
