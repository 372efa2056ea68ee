-- right: Eight people typed zeros to get past the required phone number.
-- check: values(found('placeholder-values', 'callers', 'phone')).join() === '8'
CREATE TABLE callers (id INTEGER PRIMARY KEY, phone TEXT);
WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 200)
INSERT INTO callers SELECT i, CASE WHEN i % 25 = 0 THEN '0000000000' ELSE 2125550000 + i * 37 END FROM n;
