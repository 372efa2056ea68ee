-- engine: postgres
-- right: The dump was restored twice, ids and all, into a table with no key. A delete by id would take the originals too. The loans are sound.
-- check: values(found('duplicate-rows', 'members')).join() === '40'
-- check: found('duplicate-rows').map((f) => f.fix ?? '').join('') === ''
-- check: none(found('duplicate-rows', 'loans'))
CREATE TABLE members (id serial, name text, town text);
INSERT INTO members SELECT i, 'Member ' || i, 'Town ' || i % 7 FROM generate_series(1, 40) AS i;
INSERT INTO members SELECT * FROM members;
CREATE TABLE loans (id serial PRIMARY KEY, member_id int, lent_on date);
INSERT INTO loans SELECT i, 1 + i % 40, DATE '2024-01-01' + i / 3 FROM generate_series(1, 120) AS i;
