-- right: The rows are there twice, but with no values allowed, no sum of them is written.
-- options: { values: 'none' }
-- check: some(found('duplicate-rows', 'invoices'))
-- check: !/47,?265|94,?530/.test(written)
CREATE TABLE invoices (id INTEGER PRIMARY KEY, title TEXT, issued_on DATE, total DECIMAL(10, 2));
WITH RECURSIVE n (i) AS (SELECT 0 UNION ALL SELECT i + 1 FROM n WHERE i < 59)
INSERT INTO invoices SELECT i + 1, 'Job ' || (i % 30), date('2024-01-01', '+' || (i % 30) || ' days'), 1010 + i % 30 * 39 FROM n;
