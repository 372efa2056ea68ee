import { Catalog } from '../../src/catalog/catalog.js';
import { DEFAULT_LIMITS } from '../../src/config/limits.js';
import { databaseOver } from '../../src/database/database.js';
import type { AccessPolicy } from '../../src/database/policy/policy.js';
import { ToolClient } from '../../src/mcp/client.js';
import { allTools } from '../../src/mcp/tools/all-tools.js';
import { openConnection } from '../support/databases.js';

/** In every value that has to be withheld. */
export const SECRET = 'zq7';

const rows = (count: number, row: (n: number) => string) =>
  Array.from({ length: count }, (_, at) => `(${row(at + 1)})`).join(', ');

/** `email` is sensitive by its name, and `misc` by its values. Only `order_lines` declares its parents. */
export const SHOP = `
  CREATE TABLE customers (id INT PRIMARY KEY, email VARCHAR(60), misc VARCHAR(60), segment VARCHAR(20), joined DATE);
  CREATE TABLE products (id INT PRIMARY KEY, title VARCHAR(40), misc VARCHAR(60), price DECIMAL(8, 2));
  CREATE TABLE orders (id INT PRIMARY KEY, customer_id INT, status VARCHAR(20), total DECIMAL(8, 2), memo VARCHAR(40));
  CREATE TABLE order_lines (
    id INT PRIMARY KEY, order_id INT, product_id INT, quantity INT,
    FOREIGN KEY (order_id) REFERENCES orders (id), FOREIGN KEY (product_id) REFERENCES products (id));
  CREATE TABLE vault (id INT PRIMARY KEY, phrase VARCHAR(40));
  INSERT INTO customers VALUES ${rows(30, (n) => `${n}, '${SECRET}.${n}@example.com', '${SECRET}.other${n}@example.org', '${n % 3 ? 'retail' : 'trade'}', '2024-01-${10 + (n % 9)}'`)};
  INSERT INTO products VALUES ${rows(8, (n) => `${n}, 'Lamp ${n}', 'plain', ${n}.50`)};
  INSERT INTO orders VALUES ${rows(120, (n) => `${n}, ${n === 7 ? 999 : (n % 30) + 1}, '${n % 4 ? 'paid' : 'open'}', ${n}.25, 'hush${n}'`)};
  INSERT INTO order_lines VALUES ${rows(240, (n) => `${n}, ${(n % 120) + 1}, ${(n % 8) + 1}, ${(n % 5) + 1}`)};
  INSERT INTO vault VALUES (1, 'hush'), (2, 'hush hush');
  CREATE VIEW contacts AS SELECT c.id, upper(c.email) AS handle, c.segment FROM customers c;
  CREATE VIEW reach (who, how, kind) AS SELECT id, handle, segment FROM contacts WHERE id > 0;
  CREATE VIEW mixed AS SELECT title AS label, id FROM products UNION ALL SELECT misc, id FROM customers;
  CREATE VIEW spend AS SELECT c.segment, sum(o.total) AS amount, count(c.email) AS filled
    FROM orders o JOIN customers c ON c.id = o.customer_id GROUP BY c.segment;
  CREATE VIEW remarks AS SELECT id, memo AS remark, status FROM orders;
  CREATE VIEW peek AS SELECT phrase AS seen FROM vault;`;

/** A client of all the tools, in memory, under one policy. */
export async function clientFor(url: string, policy: AccessPolicy) {
  const database = databaseOver(await openConnection(url), {
    exact: false,
    budgetSeconds: DEFAULT_LIMITS.statement_seconds,
    privacy: { sensitive: [], not_sensitive: [] },
  });
  const session = {
    sources: [{ name: 'shop', database, runId: 0 }],
    catalog: Catalog.open(':memory:'),
    policy,
    author: { agent: 'test', round: 1, measured: false },
  };
  return ToolClient.connect(session, allTools);
}
