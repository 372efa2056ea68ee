-- right: Most accounts sign in through the directory, and hold a word that says so. The rest have hashes. No password can be read.
-- check: found('cleartext-password').map((f) => `${f.severity}/${f.certainty}`).join() === 'low/unsure'
CREATE TABLE logins (id INTEGER PRIMARY KEY, password VARCHAR(80));
WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 60)
INSERT INTO logins
SELECT i, CASE WHEN i % 4 = 0 THEN '$2b$12$abcdefghijklmnopqrstuvABCDEFGHIJKLMNOPQRSTUVWXYZ' || (10000 + i) WHEN i % 4 = 1 THEN 'locked' ELSE 'external' END FROM n;
