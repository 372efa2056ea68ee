-- right: Everyone still has one of two first passwords, and nothing is ever hashed.
-- check: found('cleartext-password').map((f) => `${f.severity} ${f.rowsAtFault}`).join() === 'critical 60'
CREATE TABLE logins (id INTEGER PRIMARY KEY, password VARCHAR(80));
WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 60)
INSERT INTO logins SELECT i, CASE WHEN i % 4 = 0 THEN 'Welcome1' ELSE 'Spring2024!' END FROM n;
