import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { postgresDatabase, testEngines } from '../../support/databases.js';
import { discoverAt, findingsOf } from '../../support/discover.js';
import { CUSTOMERS, discoverKeys, orders, pick, table, written } from './tables.js';

const agents = ['structural'];

describe.each(testEngines)('on $engine', ({ engine, create }) => {
  it('finds the same keys and orphans, and each figure is what its SQL gives', async () => {
    const lines = table('order_lines (order_id int, line_no int)', 120, (n) => [Math.ceil(n / 3), n % 3]);
    const returns = table('returns (id int, order_id int, line_no int)', 30, (n) => [
      n,
      pick(n, 40),
      n === 1 ? 9 : n % 3,
    ]);
    const letters = table('letters (id int, customer_id varchar(10))', 50, (n) => [n, String(pick(n, 40))]);
    const database = await create(CUSTOMERS + orders(3) + lines + returns + letters);
    const found = await discoverAt(database.url, { agents });

    expect(found.skipped).toEqual([]);
    expect(written(found.relationships)).toEqual([
      'letters.customer_id > customers.id',
      'order_lines.order_id > orders.id',
      'orders.customer_id > customers.id',
      'returns.order_id > orders.id',
      'returns.order_id+line_no > order_lines.order_id+line_no',
    ]);
    expect(findingsOf(found, 'orphan-rows').map(({ table, evidence }) => [table, evidence?.value])).toEqual([
      ['orders', 3],
      ['returns', 1],
    ]);
    expect(findingsOf(found, 'key-type-mismatch')).toMatchObject([{ table: 'letters', severity: 'medium' }]);
    const blocked = findingsOf(found, 'undeclared-foreign-key').filter(({ remedyBlocked }) => remedyBlocked);
    expect(blocked.map(({ table }) => table).sort()).toEqual(['letters', 'orders', 'returns']);
    for (const { evidence } of [...found.findings, ...found.hypotheses]) {
      if (evidence) expect(Number((await database.run(evidence.sql))[0]?.[0]), evidence.sql).toBe(evidence.value);
    }
    for (const { rowsSql = '', rowsAtFault } of findingsOf(found, 'orphan-rows')) {
      expect(await database.run(rowsSql), rowsSql).toHaveLength(rowsAtFault ?? -1);
    }
  });

  it('selects the surplus rows of a key that repeats', async () => {
    const database = await create(`${CUSTOMERS} INSERT INTO customers SELECT * FROM customers WHERE id <= 3;`);
    const found = await discoverAt(database.url, { agents });
    const [finding] = findingsOf(found, 'missing-primary-key');
    // ClickHouse has no keys to declare.
    if (engine === 'clickhouse') return expect(finding).toBeUndefined();
    const rows = await database.run(finding?.rowsSql ?? '');
    expect(rows.map(([id]) => Number(id)).sort()).toEqual([1, 2, 3]);
  });
});

describe('orphan-rows', () => {
  it('does not look for them under a declared key when the rule is off', async () => {
    const script = CUSTOMERS + orders(3, ', FOREIGN KEY (customer_id) REFERENCES customers (id)');
    async function joinsSent(settings = {}) {
      const joins: string[] = [];
      const found = await discoverKeys(script, {
        settings,
        onProgress: (event) => event.type === 'statement' && event.sql.includes('NOT IN') && joins.push(event.sql),
      });
      expect(written(found.relationships)).toEqual(['orders.customer_id > customers.id']);
      return joins.length;
    }
    // The count alone: the profile answers the challenges.
    expect(await joinsSent()).toBe(1);
    expect(await joinsSent({ severity: { 'orphan-rows': 'off' } })).toBe(0);
  });

  it('finds none where row-level security hides the parent, and sends nothing for an enforced key', async () => {
    const database = await postgresDatabase(`${CUSTOMERS}${orders()}
      ALTER TABLE customers ADD PRIMARY KEY (id), ENABLE ROW LEVEL SECURITY;
      ALTER TABLE orders ADD PRIMARY KEY (id), ADD FOREIGN KEY (customer_id) REFERENCES customers NOT VALID;
      ${table('refunds (order_id int REFERENCES orders)', 5)}
      CREATE ROLE structural_reader LOGIN PASSWORD 'pw';
      GRANT SELECT ON ALL TABLES IN SCHEMA public TO structural_reader;`);
    const found = await discoverAt(database.urlFor('structural_reader', 'pw'), { agents });
    expect(found.relationships.map(({ declared, orphans }) => [declared, orphans])).toEqual([
      [true, undefined],
      [true, undefined],
    ]);
    expect(findingsOf(found, 'orphan-rows')).toEqual([]);
  });
});

it('links each schema to its own tables', async () => {
  const shop = (schema: string) => `CREATE SCHEMA ${schema}; SET search_path = ${schema}; ${CUSTOMERS}${orders()}`;
  const found = await discoverAt((await postgresDatabase(shop('east') + shop('west'))).url, { agents });
  expect(found.relationships.map(({ from, to }) => [from.schema, to.schema])).toEqual([
    ['east', 'east'],
    ['west', 'west'],
  ]);
});

it('finds the three undeclared keys of the shop that was loaded three times', async () => {
  const found = await discoverKeys(readFileSync('test/fixtures/workloads/tripled-shop.sql', 'utf8'));
  expect(findingsOf(found, 'undeclared-foreign-key').map(({ table, columns }) => `${table}.${columns}`)).toEqual([
    'order_items.order_id',
    'order_items.product_id',
    'orders.customer_id',
  ]);
});

it('sends one statement for each key of a wide schema, and finds no other key', async () => {
  const count = 120;
  const tables = Array.from({ length: count }, (_, at) =>
    table(`entity${at + 1} (id int, entity${Math.ceil(at / 2)}_id int, quantity int)`, 30, (n) => [
      n,
      at === 0 ? null : pick(n, 29),
      pick(n, 20),
    ]),
  );
  const joins: string[] = [];
  const found = await discoverKeys(tables.join(''), {
    onProgress: (event) => event.type === 'statement' && event.sql.includes('NOT IN') && joins.push(event.sql),
  });
  expect(found.relationships.filter(({ from, to }) => from.columns[0] === `${to.table}_id`)).toHaveLength(count - 1);
  expect([found.relationships.length, found.candidates.length, joins.length]).toEqual([count - 1, 0, count - 1]);
  expect(found.subjectAreas.flatMap((area) => area.tables)).toHaveLength(count);
  expect(Math.max(...found.subjectAreas.map((area) => area.tables.length))).toBeLessThan(25);
});
