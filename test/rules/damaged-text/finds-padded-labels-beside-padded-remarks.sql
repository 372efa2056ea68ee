-- right: Nobody searches for a visit's whole note, so a blank at its end does no harm. The same in a short label does.
-- check: none(found('damaged-text', 'visits', 'notes'))
-- check: values(found('damaged-text', 'visits', 'description')).join() === '30'
CREATE TABLE visits (id INTEGER PRIMARY KEY, notes VARCHAR(60) NOT NULL, description VARCHAR(20) NOT NULL);
WITH RECURSIVE s(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM s WHERE i < 120)
INSERT INTO visits SELECT i,
  'Rang twice and left card ' || i || CASE WHEN i % 3 = 0 THEN ' ' ELSE '' END,
  'Meter ' || i || CASE WHEN i % 4 = 0 THEN ' ' ELSE '' END
FROM s;
