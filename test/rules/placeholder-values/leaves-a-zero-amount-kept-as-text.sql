-- right: A rate of 0.000000 and a balance of 000000000 are zero, and are known. NULL would erase that.
CREATE TABLE plots (id INTEGER PRIMARY KEY, runoff TEXT, balance TEXT);
WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 200)
INSERT INTO plots
SELECT i, printf('%.6f', CASE WHEN i % 25 = 0 THEN 0 ELSE i * 0.013717 END), printf('%09d', CASE WHEN i % 25 = 1 THEN 0 ELSE i * 1371 END) FROM n;
