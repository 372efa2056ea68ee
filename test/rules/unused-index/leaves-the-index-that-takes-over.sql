-- engine: postgres
-- right: Lookups by code use the narrow index, and would use the wide one without it. One of the two can go, and never both.
-- check: found('redundant-index').map((f) => f.remedy.name).join() === 'narrow'
-- check: some(dismissed('unused-index', 'parcels'))
CREATE TABLE parcels (id INT PRIMARY KEY, code INT, label TEXT);
INSERT INTO parcels SELECT i, i % 997, repeat(md5(i::text), 4) FROM generate_series(1, 5000) AS i;
CREATE INDEX wide ON parcels (code, label);
CREATE INDEX narrow ON parcels (code);
ANALYZE;
DO $$ BEGIN FOR n IN 1..1100 LOOP PERFORM id FROM parcels WHERE code = n; END LOOP; END $$;
SELECT pg_stat_force_next_flush();
