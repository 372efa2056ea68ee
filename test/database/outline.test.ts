import { describe, expect, it } from 'vitest';
import { mssqlLexicon } from '../../src/database/engines/mssql/lexicon.js';
import { postgresLexicon } from '../../src/database/engines/postgres/lexicon.js';
import { outline } from '../../src/database/outline.js';

describe('outline', () => {
  it.each([
    ['SELECT t.a, "B c" AS "from", count(*), max(x) m, a * b FROM t', ['a', 'from', 'count(*)', 'm', 'a * b']],
    ['SELECT a IS DISTINCT FROM b, ARRAY[1, 2], NULL', ['a IS DISTINCT FROM b', 'ARRAY[1, 2]', 'NULL']],
    ['SELECT percentile_cont(0.5) WITHIN GROUP (ORDER BY a) AS half, t.order FROM t', ['half', 'order']],
    ['WITH w(x) AS (SELECT 1, 2) SELECT DISTINCT ON (x) x, y FROM w UNION SELECT 1, 2', ['x', 'y']],
    ['SELECT a, t.* FROM t', undefined],
    ['VALUES (1, 2)', undefined],
  ])('finds the columns of %s', (sql, columns) => {
    expect(outline(sql, postgresLexicon)?.columns).toEqual(columns);
  });

  it('sees only the outer order and limit, and drops what surrounds the query', () => {
    const sql = 'WITH w AS (SELECT TOP 1 a FROM t ORDER BY a) SELECT a FROM w';
    const expected = { sql, bodyStart: sql.indexOf('SELECT a'), columns: ['a'], ordered: false, limited: false };
    expect(outline(`/* x */ ${sql}; -- y`, mssqlLexicon)).toEqual(expected);
    expect(outline('SELECT TOP (2) a FROM t ORDER BY a', mssqlLexicon)).toMatchObject({
      columns: ['a'],
      ordered: true,
      limited: true,
    });
    expect(outline('EXPLAIN SELECT 1', postgresLexicon)).toBeUndefined();
  });
});
