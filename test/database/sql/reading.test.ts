import { describe, expect, it } from 'vitest';
import { mssqlLexicon } from '../../../src/database/engines/mssql/lexicon.js';
import { mysqlLexicon } from '../../../src/database/engines/mysql/lexicon.js';
import { postgresLexicon } from '../../../src/database/engines/postgres/lexicon.js';
import { sqliteLexicon } from '../../../src/database/engines/sqlite/lexicon.js';
import { maskLiterals } from '../../../src/database/sql/mask-literals.js';
import { openSqlReader, type Reading } from '../../../src/database/sql/reading/index.js';
import type { Table } from '../../../src/domain/structure.js';

const table = (name: string, columns: string) =>
  ({ schema: 's', name, kind: 'table', columns: columns.split(' ').map((name) => ({ name })) }) as Table;
const orders = table('orders', 'id buyer_id total placed note');
const known = {
  defaultSchema: 's',
  tables: [orders, table('buyers', 'id email note'), table('lines', 'id order_id qty')],
  routines: [{ schema: 's', name: 'rebate', kind: 'function' as const }],
};
const pg = await openSqlReader(known, postgresLexicon);
const mysql = await openSqlReader(known, mysqlLexicon);
const sqlite = await openSqlReader(known, sqliteLexicon);

const spell = (use: Reading['reads'][number]) =>
  `${use.table}(${[...use.columns.toSorted(), ...(use.everyColumn ? ['*'] : [])]})`;
const uses = ({ reads, writes }: Reading) =>
  [...reads.map(spell).sort(), ...writes.map((write) => `${write.action} ${spell(write)}`)].join(' ');
const gone = ({ missing }: Reading) => missing.map(({ table, column }) => (column ? `${table}.${column}` : table));

describe.each(Object.entries({ pg, mysql, sqlite }))('statements on %s', (_, reader) => {
  it.each([
    [
      'SELECT o.total, email FROM orders o JOIN buyers AS b ON b.id = o.buyer_id',
      'buyers(email,id) orders(buyer_id,total)',
    ],
    [
      'SELECT note FROM buyers WHERE EXISTS (SELECT * FROM orders WHERE buyer_id = buyers.id)',
      'buyers(id,note) orders(buyer_id)',
    ],
    ['WITH big AS (SELECT * FROM orders) SELECT total FROM big', 'orders(total,*)'],
    ['WITH orders AS (SELECT qty AS total FROM lines) SELECT total FROM orders', 'lines(qty)'],
    ['SELECT count(*) AS n FROM orders GROUP BY buyer_id HAVING max(total) > 1 ORDER BY n', 'orders(buyer_id,total)'],
    ['SELECT email AS e FROM buyers UNION ALL SELECT note FROM orders ORDER BY e', 'buyers(email) orders(note)'],
    [
      'SELECT CASE WHEN total > 1 THEN CAST(placed AS date) END, sum(id) OVER (PARTITION BY note ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW) FROM s.orders',
      'orders(id,note,placed,total)',
    ],
    ['SELECT qty FROM lines JOIN orders USING (id)', 'lines(id,qty) orders(id)'],
    ['INSERT INTO lines (order_id) SELECT id FROM orders', 'orders(id) insert lines(order_id)'],
    ['INSERT INTO lines VALUES (1, 2, 3)', 'insert lines(*)'],
    [
      'UPDATE orders SET total = (SELECT sum(qty) FROM lines WHERE order_id = orders.id)',
      'lines(order_id,qty) orders(id) update orders(total)',
    ],
    ['DELETE FROM lines WHERE order_id NOT IN (SELECT id FROM orders)', 'lines(order_id) orders(id) delete lines()'],
    ['TRUNCATE TABLE lines', 'truncate lines()'],
  ])('%s', (sql, expected) => {
    const reading = reader.read(sql);
    expect([uses(reading), reading.missing, reading.unknown]).toEqual([expected, [], []]);
  });

  it('finds joins, filters and the order', () => {
    const { joins, filters, orderings, calls } = reader.read(
      `SELECT rebate(total), (SELECT sum(qty) FROM lines l WHERE o.id = l.order_id) FROM orders o, buyers b
       WHERE b.id = o.buyer_id AND lower(email) = 'a' AND 5 <= total AND (b.note LIKE '%x' OR placed IS NULL)
       ORDER BY placed DESC LIMIT 5`,
    );
    expect(joins.map((join) => [join.left.column, join.right.column, join.correlated])).toEqual([
      ['order_id', 'id', true],
      ['id', 'buyer_id', false],
    ]);
    expect(filters).toMatchObject([
      {
        column: 'email',
        comparison: 'equal',
        optional: false,
        wrapper: { name: 'lower', sql: expect.stringMatching(/^lower\(.email.\)$/) },
      },
      { column: 'total', comparison: 'range', optional: false },
      { table: 'buyers', column: 'note', comparison: 'like', leadingWildcard: true, optional: true },
      { column: 'placed', comparison: 'null', optional: true },
    ]);
    expect(orderings).toMatchObject([{ keys: [{ column: 'placed', descending: true }], limited: true }]);
    expect(calls).toEqual([{ schema: 's', name: 'rebate' }]);
  });

  it('misses a column only where all columns are known', () => {
    expect(gone(reader.read('SELECT o.weight, height FROM orders o'))).toEqual(['orders.weight', 'orders.height']);
    expect(gone(reader.read('SELECT height FROM orders, elsewhere'))).toEqual(['elsewhere']);
  });

  it('reads any piece of a statement without failing, and says when it is cut short', () => {
    const sql = `WITH a (x) AS (SELECT CASE WHEN id IN (1, 2) THEN 'it''s' END FROM (orders JOIN lines USING (id)))
      INSERT INTO buyers (id) SELECT x FROM a ON CONFLICT (id) DO UPDATE SET note = -x; DECLARE c CURSOR FOR SELECT 1`;
    for (let at = 0; at < sql.length; at++) {
      for (const piece of [sql.slice(0, at), sql.slice(at)]) expect(reader.read(piece).reads.length).toBeLessThan(4);
    }
    expect(reader.read('SELECT id FROM orders WHERE total IN (SELECT').unknown).toEqual(['Its text is cut short']);
    expect(reader.read(`SELECT ${'('.repeat(5000)}`).unknown).toHaveLength(1);
  });
});

describe('what is particular to an engine', () => {
  it.each(
    [
      [pg, 'SELECT extract($1 FROM placed) FROM orders WHERE total > interval $2', 'orders(placed,total)'],
      [pg, 'SELECT to_json(b), count(*) FROM buyers b ORDER BY count', 'buyers(*)'],
      [
        pg,
        'INSERT INTO buyers (id) VALUES ($1) ON CONFLICT (email) DO UPDATE SET note = excluded.note',
        'buyers(email,note) insert buyers(id) update buyers(note)',
      ],
      [
        pg,
        'MERGE INTO buyers b USING orders o ON b.id = buyer_id WHEN MATCHED THEN UPDATE SET note = o.note',
        'buyers(id) orders(buyer_id,note) update buyers(note)',
      ],
      [
        mysql,
        'SELECT `o` . `total` FROM `orders` `o` FORCE INDEX ( `i` ) WHERE `id` IN (...) AND `placed` > NOW ( ) - INTERVAL ? SQL_TSI_DAY',
        'orders(id,placed,total)',
      ],
      [
        mysql,
        "select group_concat(distinct `b`.`email` order by `b`.`id` separator ',') AS `x` from ((`s`.`buyers` `b` left join `s`.`orders` on((`s`.`orders`.`buyer_id` = `b`.`id`))))",
        'buyers(email,id) orders(buyer_id)',
      ],
      [
        mysql,
        'UPDATE orders o JOIN lines l ON l.order_id = o.id SET qty = 0, o.note = NULL',
        'lines(order_id) orders(id) update lines(qty) update orders(note)',
      ],
      [mysql, 'DELETE l FROM lines l JOIN orders ON orders.id = order_id', 'lines(order_id) orders(id) delete lines()'],
      [
        mysql,
        'INSERT INTO lines (id) SELECT id FROM orders o ON DUPLICATE KEY UPDATE qty = o.total',
        'orders(id,total) insert lines(id) update lines(qty)',
      ],
      [
        mysql,
        'SELECT TIMESTAMPDIFF(DAY, placed, CURRENT_DATE), CONVERT(note USING utf8mb4) FROM orders FOR UPDATE',
        'orders(note,placed)',
      ],
      [sqlite, 'INSERT OR REPLACE INTO [lines] (qty) VALUES (1)', 'insert lines(qty)'],
    ].map(([reader, sql, expected]) => ({ reader: reader as typeof pg, sql: sql as string, expected })),
  )('$sql', ({ reader, sql, expected }) => {
    const reading = reader.read(sql);
    expect([uses(reading), reading.missing]).toEqual([expected, []]);
  });

  it('reads PL/pgSQL, with its variables and rows', () => {
    const body = `<<main>> DECLARE o orders%ROWTYPE; mail buyers.email%TYPE; n int := (SELECT max(qty) FROM lines);
      c CURSOR (k int) FOR SELECT id FROM lines WHERE id = k;
      BEGIN
        SELECT id, 1 INTO STRICT o.id, n FROM buyers WHERE id = wanted;
        IF CASE WHEN n > 1 THEN true END THEN o.total := 5; ELSIF NOT FOUND THEN RAISE EXCEPTION 'no %', o.placed; END IF;
        FOR r IN SELECT order_id FROM lines WHERE qty > n LOOP PERFORM rebate(r.order_id); END LOOP;
        FOR i IN 1..5000 LOOP DELETE FROM lines WHERE id = i; END LOOP;
        CREATE TEMP TABLE scratch ON COMMIT DROP AS SELECT note FROM buyers;
        RETURN QUERY SELECT anything FROM scratch;
      EXCEPTION WHEN others THEN UPDATE orders SET note = SQLERRM; END`;
    const reading = pg.read(maskLiterals(body, postgresLexicon, 'short'), {
      language: 'plpgsql',
      parameters: 'wanted integer',
    });
    expect(uses(reading)).toBe(
      'buyers(email,id,note) lines(id,order_id,qty) orders(id,placed,total) delete lines() update orders(note)',
    );
    expect([reading.missing, reading.unknown, reading.calls.length]).toEqual([[], [], 1]);
  });

  it('reads T-SQL, which needs no semicolons', async () => {
    const body = `BEGIN SET NOCOUNT ON DECLARE @n int
      SELECT TOP 1 mail = b.email FROM [s].[buyers] b WITH (NOLOCK) JOIN inserted i ON i.buyer_id = b.id
      IF EXISTS (SELECT 1 FROM lines) UPDATE l SET qty = DATEDIFF(dd, 0, d.placed) FROM lines l, deleted d
      SELECT buyers.note FROM buyers EXEC (@text) END`;
    const reading = (await openSqlReader(known, mssqlLexicon)).read(body, { firedBy: orders });
    expect(uses(reading)).toBe('buyers(email,id,note) lines() orders(buyer_id,placed) update lines(qty)');
    expect([reading.missing, reading.unknown.length]).toEqual([[], 1]);
  });

  it("reads MySQL's compound statements", () => {
    const body = `main: BEGIN DECLARE a, b INT DEFAULT 0; DECLARE c CURSOR FOR SELECT email FROM buyers;
      DECLARE CONTINUE HANDLER FOR NOT FOUND UPDATE lines SET qty = b;
      SELECT total INTO a FROM orders WHERE id = NEW.buyer_id; SET b = (SELECT max(id) FROM lines);
      WHILE a > 0 DO CALL rebate; END WHILE; REPEAT SET a = a + 1; UNTIL a > OLD.weight END REPEAT;
      PREPARE s FROM @q; EXECUTE s; END main`;
    const reading = mysql.read(body, { firedBy: orders });
    expect(uses(reading)).toBe('buyers(email) lines(id) orders(buyer_id,id,total) update lines(qty)');
    expect([gone(reading), reading.unknown, reading.calls.length]).toEqual([
      ['orders.weight'],
      ['It runs SQL that it builds as text'],
      1,
    ]);
  });
});

it('masks strings, numbers and comments', () => {
  const sql = "SELECT $k$key$k$, E'a\\'b', 12, 4111111111111111::varchar(4000) -- hunter2\n  FROM t WHERE a = 'cut";
  expect(maskLiterals(sql, postgresLexicon, 'short')).toBe(
    "SELECT '[masked]', '[masked]', 12, '[masked]'::varchar(4000)\n  FROM t WHERE a = '[masked]'",
  );
  expect(maskLiterals('SELECT 12, "x" # y', mysqlLexicon)).toBe("SELECT '[masked]', '[masked]'");
});

it('keeps the positions of GROUP BY and ORDER BY, and masks a list of small numbers of any length', () => {
  expect(maskLiterals('SELECT a, 7, 8 FROM t GROUP BY 1, 2 ORDER BY 2, a, 3', postgresLexicon)).toBe(
    "SELECT a, '[masked]', '[masked]' FROM t GROUP BY 1, 2 ORDER BY 2, a, '[masked]'",
  );
  const lookup = `SELECT ARRAY[${Array(20_000).fill(7)}]`;
  expect(maskLiterals(lookup, postgresLexicon, 'short')).toBe(lookup);
});
