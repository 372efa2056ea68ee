-- right: The notices of one channel go to a number and not to an address, which may well be meant, however many they are.
-- check: found('invalid-format', 'notices').map((f) => `${f.certainty} ${f.rowsAtFault}`).join() === 'unsure 1500'
-- check: found('invalid-format', 'notices')[0].question.includes('channel')
CREATE TABLE notices (id INTEGER PRIMARY KEY, email TEXT, channel INTEGER, desk INTEGER, lane INTEGER, shift INTEGER);
WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 4500)
INSERT INTO notices
SELECT i, CASE WHEN i % 3 = 0 THEN 'pager ' || i ELSE 'user' || i || '@example.org' END, i % 3, i / 3 % 11, i / 33 % 11, i / 363 % 11 FROM n;
