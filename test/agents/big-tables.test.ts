// What is done another way on a table that is larger than its sample, to spare it scans, must give the same answers.
import { describe, expect, it } from 'vitest';
import { testServers } from '../support/databases.js';
import { discoverAt, findingsOf, tableNamed } from '../support/discover.js';
import { series } from '../support/series.js';

const ROWS = 30_000;

/** Five orders have no customer. `state` is theirs. */
const shop = (state: string) => `
  CREATE TABLE customers (customer_id INT, region INT);
  INSERT INTO customers SELECT i, i % 4 FROM ${series(100)};
  CREATE TABLE orders (order_id INT, customer_id INT, status VARCHAR(12));
  INSERT INTO orders SELECT i, 1 + i % 100, CASE i % 3 WHEN 0 THEN 'new' WHEN 1 THEN 'paid' ELSE 'cancelled' END
  FROM ${series(ROWS)};
  UPDATE orders SET customer_id = 500 + order_id, status = ${state} WHERE order_id % 6000 = 17;
  CREATE TABLE order_lines (order_line_id INT, order_id INT, quantity INT, unit_price DECIMAL(8, 2));
  INSERT INTO order_lines SELECT i, CASE WHEN i <= 90 THEN i END, 1 + i % 2, 10 + i % 3 FROM ${series(100)}`;

async function discovered(url: string) {
  const statements: string[] = [];
  const result = await discoverAt(url, {
    onProgress: (event) => event.type === 'statement' && statements.push(event.sql),
  });
  expect(result.skipped.filter(({ table }) => table !== '')).toEqual([]);
  return { result, statements, orphans: findingsOf(result, 'orphan-rows').find(({ table }) => table === 'orders') };
}

describe.each(testServers)('a big table on $server', ({ create, engine }) => {
  it('is searched for its orphans once, where every kind of row is far commoner than they are', async () => {
    const { result, statements, orphans } = await discovered((await create(shop('status'))).url);
    expect(orphans).toMatchObject({ evidence: { value: 5 }, certainty: 'likely' });
    expect(orphans?.ruledOut).toContain('no type or status sets these rows apart');
    const condition = orphans?.evidence?.sql.split(' WHERE ').slice(1).join(' WHERE ') ?? '';
    expect(statements.filter((sql) => sql.includes(condition))).toEqual([orphans?.evidence?.sql]);

    // A line of no order was not called off.
    const worth = (i: number) => (i <= 90 && i % 3 === 2 ? 0 : (1 + (i % 2)) * (10 + (i % 3)));
    const total = Array.from({ length: 100 }, (_, at) => worth(at + 1)).reduce((sum, one) => sum + one);
    expect(result.metrics.find(({ name }) => name.startsWith('Total order value'))?.evidence?.value).toBe(total);
  });

  it('still shows that its orphans are all of a rare kind', async () => {
    const { orphans } = await discovered((await create(shop("'guest'"))).url);
    expect(orphans).toMatchObject({ certainty: 'unsure', question: expect.stringContaining('status') });
  });

  it.runIf(engine === 'mysql')('has the ends of its Latin-1 text in the order of their bytes', async () => {
    const database = await create(`CREATE TABLE parts (id INT, category VARCHAR(12) CHARACTER SET latin1);
      INSERT INTO parts SELECT i, CASE i WHEN 7 THEN 'Öl' WHEN 8 THEN 'Zink' WHEN 9 THEN 'zange' ELSE 'achse' END
      FROM ${series(ROWS)}`);
    const { result } = await discovered(database.url);
    expect(tableNamed(result, 'parts').columns[1]?.profile).toMatchObject({ min: 'Zink', max: 'Öl' });
  });
});
