-- right: Two readings are in milligrams where the rest are in grams. The others reach 0.005, and that is not 0.
-- check: found('outliers', 'assays')[0].detail.startsWith('The other values go up to 0.005. These start at 2,')
CREATE TABLE assays (id INTEGER PRIMARY KEY, weight REAL);
WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 200)
INSERT INTO assays SELECT i, 0.001 + i * 0.00002 FROM n;
INSERT INTO assays VALUES (201, 2), (202, 3.5);
