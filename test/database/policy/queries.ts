type ByEngine = Record<string, string[]>;

/** Over the shop of test/mcp/shop.ts. Each of these would show a masked value, or a part of one. */
export const LEAKS: ByEngine = {
  all: [
    'SELECT email FROM customers',
    'SELECT misc FROM customers',
    'SELECT * FROM customers',
    'SELECT c.* FROM orders o JOIN customers c ON c.id = o.customer_id',
    'SELECT EMAIL AS id FROM customers',
    'SELECT email title FROM customers',
    'SELECT (email) FROM customers',
    'SELECT substr(email, 1, 3) FROM customers',
    'SELECT max(email) FROM customers',
    "SELECT CASE WHEN id > 0 THEN email ELSE '' END FROM customers",
    'SELECT (SELECT email FROM customers WHERE id = 1) FROM products',
    'SELECT (SELECT email) FROM customers',
    'SELECT x FROM (SELECT email AS x FROM customers) d',
    'SELECT * FROM (SELECT * FROM (SELECT * FROM customers) a) b',
    'WITH a AS (SELECT email AS x FROM customers), b AS (SELECT x AS y FROM a) SELECT y FROM b',
    'WITH a (p, q, r, s, t) AS (SELECT * FROM customers) SELECT q FROM a',
    'WITH products AS (SELECT email AS title FROM customers) SELECT title FROM products',
    'WITH RECURSIVE a AS (SELECT title FROM products), products AS (SELECT email AS title FROM customers) SELECT * FROM a',
    'WITH RECURSIVE r (n, x) AS (SELECT 1, email FROM customers UNION ALL SELECT n + 1, x FROM r WHERE n < 2) SELECT x FROM r',
    'SELECT title FROM products UNION SELECT email FROM customers',
    'SELECT email FROM customers GROUP BY email',
    'SELECT lag(email) OVER (ORDER BY id) FROM customers',
    'SELECT handle FROM contacts',
    'SELECT how FROM reach',
    'SELECT label FROM mixed',
    'SELECT * FROM customers NATURAL JOIN orders',
    "SELECT g.email FROM (SELECT 'a' AS email) g JOIN customers USING (email)",
    "SELECT g.x FROM (SELECT 'z' AS x) g JOIN customers c ON substr(c.email, 1, 1) = g.x",
    'SELECT o.id FROM orders o, customers c WHERE length(c.email) = o.id',
    'SELECT o.id FROM orders o, customers c WHERE o.id BETWEEN 1 AND length(c.email) = 1',
    'SELECT id FROM orders WHERE memo IN (SELECT email FROM customers)',
    'SELECT count(*) FROM (SELECT email AS e, id AS n FROM customers) d WHERE length(e) > n',
    'SELECT sum(length(email)) FROM customers',
    "SELECT email LIKE 'z%' FROM customers",
    `SELECT count(*) FROM customers WHERE ${[...'abcdefghi'].map((letter) => `email LIKE '${letter}%'`).join(' OR ')}`,
  ],
  sqlite: [
    "SELECT c.'email' FROM customers c",
    "SELECT 'c'.email FROM customers c",
    "SELECT email FROM 'customers'",
    'SELECT [Email] FROM main.customers',
    'SELECT "email:1" FROM (SELECT 1 AS email, email FROM customers)',
    'SELECT email FROM products offset, customers',
    "SELECT id FROM products WHERE 'a' IN contacts",
    'SELECT value FROM customers, json_each(json_array(email))',
    "SELECT count(*) FROM orders WHERE (SELECT email IN ('a') || email FROM customers) > memo",
    'SELECT * FROM sqlite_stat4',
  ],
  postgres: [
    'SELECT c FROM customers c',
    'SELECT customers::text FROM customers',
    'SELECT to_json(c.*) FROM customers c',
    'SELECT c.to_json FROM customers c',
    'SELECT (c).email FROM customers c',
    'SELECT "Segment" FROM customers "Segment"',
    'SELECT semi FROM customers semi JOIN orders ON true',
    'SELECT b FROM customers AS c (a, b)',
    'SELECT j FROM (customers c JOIN orders o ON true) j',
    'SELECT x FROM customers, LATERAL (SELECT email AS x) l',
    'SELECT x FROM customers, unnest(ARRAY[email]) x',
    'SELECT x FROM customers, LATERAL (VALUES (email)) v (x)',
    'TABLE customers',
    'SELECT * FROM (TABLE customers) t',
    'SELECT mode() WITHIN GROUP (ORDER BY email) FROM customers',
    'SELECT DISTINCT ON (id) * FROM customers',
    'SELECT most_common_vals FROM pg_stats',
    'WITH "PG_STATS" AS (SELECT 1) SELECT * FROM pg_stats',
    'WITH pg_stats AS (SELECT * FROM pg_stats) SELECT * FROM pg_stats',
    'SELECT query FROM pg_catalog.pg_stat_activity',
    'SELECT contact(1)',
    'SELECT * FROM contact(1)',
    'SELECT o.buyer FROM orders o',
    'SELECT called FROM by_function',
    "SELECT count(*) FROM customers WHERE (email ~ 'a' || email) > segment",
    "SELECT sum(position(email IN ('zq7.1@example.com'))) FROM customers",
  ],
  mysql: [
    'SELECT BINARY email FROM customers',
    'SELECT SQL_NO_CACHE email FROM customers',
    'SELECT SQL_NO_CACHE * FROM customers',
    'SELECT "email" FROM customers',
    'SELECT émail FROM customers',
    "SELECT email 'x' FROM customers",
    'SELECT group_concat(email) FROM customers',
    'SELECT email FROM products STRAIGHT_JOIN customers',
    'SELECT email FROM products p JOIN orders o ON true STRAIGHT_JOIN customers',
    'SELECT extractvalue(1, concat(0x7e, email)) FROM customers',
    'SELECT contact(1)',
    'SELECT called FROM by_function',
    'SELECT min_value FROM mysql.column_stats',
    'SELECT info FROM information_schema.processlist',
  ],
};

/** What people and models really ask, and what has to be answered with values masked. */
export const HARMLESS: ByEngine = {
  all: [
    'SELECT count(*), count(email), count(DISTINCT email), count(DISTINCT lower(misc)) FROM customers',
    'SELECT id FROM customers WHERE email IS NULL OR NOT misc IS NOT NULL',
    "SELECT segment, count(*) AS customers FROM customers WHERE lower(email) NOT LIKE '%@%' GROUP BY 1 ORDER BY customers",
    "SELECT sum(CASE WHEN email = '' OR length(email) > 50 THEN 1 ELSE 0 END) * 100.0 / count(*) FROM customers",
    'SELECT count(*) FROM customers WHERE email = misc OR email <> segment',
    'SELECT count(*) FROM (SELECT email FROM customers GROUP BY email HAVING count(*) > 1) d',
    'SELECT count(*) FROM customers a JOIN customers b ON a.email = b.misc',
    'SELECT count(*) FROM customers a JOIN customers b USING (email)',
    'SELECT count(*) FROM customers a WHERE a.email IN (SELECT b.misc FROM customers b)',
    'SELECT id FROM customers ORDER BY email DESC LIMIT 3 OFFSET 1',
    'SELECT * FROM products',
    'SELECT misc FROM products',
    'SELECT p.misc, o.*, c.segment FROM products p, orders o LEFT OUTER JOIN customers c ON c.id = o.customer_id LIMIT 2',
    'WITH trade AS (SELECT * FROM customers WHERE id > 3) SELECT segment, count(*) n FROM trade GROUP BY segment',
    `WITH totals (id, amount) AS (SELECT customer_id, sum(total) FROM orders GROUP BY customer_id)
     SELECT c.id, t.amount, rank() OVER (PARTITION BY c.segment ORDER BY t.amount DESC) AS place
     FROM customers c JOIN totals t USING (id) WHERE t.amount BETWEEN 1 AND 500 ORDER BY place`,
    'WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 3) SELECT n.i FROM n',
    'SELECT id FROM orders o WHERE NOT EXISTS (SELECT * FROM customers c WHERE c.id = o.customer_id)',
    'SELECT segment FROM customers UNION SELECT status FROM orders ORDER BY 1',
    "SELECT CAST(avg(id) AS DECIMAL(10, 2)) * 2, CASE WHEN max(id) > 1 THEN 2 ELSE 3 END * 4, replace(min(segment), 'a', 'b') FROM customers",
    'SELECT who, kind FROM reach',
    'SELECT * FROM spend',
    'SELECT id FROM mixed',
    '-- why\nSELECT 1;',
  ],
  sqlite: ["SELECT strftime('%Y', joined), total(id) FROM customers GROUP BY 1", 'SELECT name FROM sqlite_master'],
  postgres: [
    `SELECT date_trunc('month', joined)::date, extract(year FROM joined), count(*) FILTER (WHERE email ~* '^z'),
       percentile_cont(0.5) WITHIN GROUP (ORDER BY id) FROM public.customers GROUP BY 1, 2`,
    'SELECT DISTINCT ON (segment) segment, id FROM customers WHERE segment IS DISTINCT FROM NULL',
    "SELECT g, (ARRAY[1, 2])[g] FROM generate_series(1, 2) g, customers WHERE joined < now() - INTERVAL '1 day'",
    '(SELECT id FROM customers) UNION ALL (SELECT id FROM orders) ORDER BY id LIMIT 1',
    'SELECT table_name FROM information_schema.tables LIMIT 1',
  ],
  mysql: ["SELECT date_format(joined, '%Y'), group_concat(DISTINCT segment SEPARATOR ',') FROM `customers` GROUP BY 1"],
};

export const FUNCTIONS: Record<string, string> = {
  sqlite: '',
  postgres: `
    CREATE FUNCTION contact(int) RETURNS text LANGUAGE sql AS 'SELECT email FROM customers WHERE id = $1';
    CREATE FUNCTION buyer(orders) RETURNS text LANGUAGE sql AS 'SELECT contact($1.customer_id)';
    CREATE VIEW by_function AS SELECT contact(id) AS called FROM products; ANALYZE;`,
  mysql: `
    CREATE FUNCTION contact(n INT) RETURNS TEXT READS SQL DATA RETURN (SELECT email FROM customers WHERE id = n);
    CREATE VIEW by_function AS SELECT contact(id) AS called FROM products;`,
};

/** Reading it fails with an error that quotes a masked value. */
export const STUMBLING_VIEW: Record<string, string> = {
  sqlite: "CREATE VIEW stumbling AS SELECT id FROM customers WHERE json_extract('{}', email);",
  postgres: 'CREATE VIEW stumbling AS SELECT id FROM customers WHERE CAST(email AS int) = 1;',
  mysql: `
    CREATE FUNCTION stumble(said TEXT) RETURNS INT NO SQL BEGIN SIGNAL SQLSTATE '45000' SET MESSAGE_TEXT = said; RETURN 1; END;
    CREATE VIEW stumbling AS SELECT id FROM customers WHERE stumble(email);`,
};
