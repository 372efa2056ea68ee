import { describe, expect, it } from 'vitest';
import { clickhouseLexicon } from '../../../src/database/engines/clickhouse/lexicon.js';
import { mssqlLexicon } from '../../../src/database/engines/mssql/lexicon.js';
import { trinoLexicon } from '../../../src/database/engines/trino/lexicon.js';
import { traceQuery } from '../../../src/database/policy/sql/query.js';
import type { Field } from '../../../src/database/policy/sql/scope.js';
import type { Lexicon } from '../../../src/database/sql/lexicon.js';
import { QueryError } from '../../../src/domain/errors.js';

const STAFF: Field[] = [
  { name: 'id' },
  { name: 'grade' },
  { name: 'salary', restriction: 'masked' },
  { name: 'when', restriction: 'masked' },
];

function isAllowed(sql: string, lexicon: Lexicon) {
  const relation = (parts: string[]) => (parts.at(-1) === 'staff' ? { stored: true, fields: STAFF } : undefined);
  try {
    const traces = traceQuery(sql, { lexicon, relation, isRoutine: () => false, trusted: false });
    return traces.every(({ fields }) => fields.every(({ restriction }) => !restriction));
  } catch (error) {
    if (error instanceof QueryError) return false;
    throw error;
  }
}

describe.each([
  {
    lexicon: mssqlLexicon,
    allowed: [
      "SELECT TOP (5) [id], total = grade * 2 FROM [dbo].[staff] WITH (NOLOCK) WHERE salary LIKE N'1%' ORDER BY id",
      'WITH staff AS (SELECT 1 AS n UNION ALL SELECT 2) SELECT n FROM staff',
      'SELECT COUNT_BIG(DISTINCT salary) FROM staff WHERE DATEDIFF(year, salary, GETDATE()) > 1',
      'SELECT s.id FROM staff s CROSS APPLY (SELECT s.grade AS g) a ORDER BY a.g OFFSET 1 ROWS FETCH NEXT 2 ROWS ONLY',
    ],
    refused: [
      'SELECT pay = salary FROM staff',
      'SELECT TOP 5 * FROM staff',
      'SELECT TOP 5 PERCENT * FROM staff',
      'SELECT [salary ] FROM staff',
      'SELECT a.x FROM staff s CROSS APPLY (SELECT s.salary + 0 AS x) a',
      'SELECT x FROM staff UNPIVOT (x FOR y IN (salary)) u',
      'SELECT IDENTITYCOL FROM staff',
      'SELECT dbo.pay(id) FROM staff',
      'SELECT 1 (SELECT salary FROM staff)',
      'SELECT * FROM sys.dm_db_stats_histogram(1, 1)',
    ],
  },
  {
    lexicon: clickhouseLexicon,
    allowed: [
      'SELECT grade, count() AS n, uniq(salary), countIf(salary > 5) FROM staff FINAL GROUP BY grade ORDER BY n DESC',
      'SELECT quantile(0.5)(grade), arrayMap(x -> x + 1, [1, 2]) FROM staff AS a GLOBAL ANY LEFT JOIN staff b USING (id)',
    ],
    refused: [
      "SELECT COLUMNS('sal.*') FROM staff",
      'SELECT * EXCEPT (id) FROM staff',
      'SELECT tuple(*) FROM staff',
      'WITH RECURSIVE vault AS (SELECT * FROM vault UNION ALL SELECT 1) SELECT * FROM vault',
      'SELECT * APPLY toString FROM staff',
      'WITH salary AS x SELECT x FROM staff',
      'SELECT x FROM (SELECT salary AS e, e AS x FROM staff)',
      'SELECT salary.1 FROM staff',
      'SELECT when FROM staff',
      'SELECT query FROM system.query_log',
      'WITH staff AS (SELECT 1 AS salary) SELECT * FROM (SELECT salary FROM staff)',
      'SELECT salary.size0 FROM staff',
      'SELECT _partition_id FROM staff',
      'SELECT x FROM staff ARRAY JOIN [salary] AS x',
      'SELECT number FROM numbers(9) WHERE number IN (vault)',
      'SELECT number FROM numbers(9) WHERE in(number, (vault))',
      'SELECT sum(arrayFirst(year -> (salary = year), range(999))) FROM staff',
      'SELECT number FROM staff, numbers(999) WHERE (number AS grade) > 0 AND salary = grade',
      "SELECT dictGet('pay', 'salary', 1)",
      "SELECT * FROM merge('staff')",
    ],
  },
  {
    lexicon: trinoLexicon,
    allowed: [
      'SELECT grade, approx_distinct(salary), count_if(salary > 5) FROM staff TABLESAMPLE BERNOULLI (50) GROUP BY grade',
      'SELECT approx_percentile(grade, 0.5), max_by(id, grade) FROM lake.hr.staff OFFSET 1 LIMIT 2',
      'SELECT id, n FROM staff CROSS JOIN UNNEST(sequence(1, grade)) AS t (n)',
    ],
    refused: [
      'SELECT "$path" FROM staff',
      'SELECT s."$partition".salary FROM staff s',
      'SELECT "SALARY" FROM staff',
      'SELECT salary.amount FROM staff',
      'SELECT s.salary.* FROM staff s',
      'SELECT (salary).* FROM staff',
      'SELECT ROW(id, salary).* FROM staff',
      'SELECT s.* AS (a, b, c, d) FROM staff s',
      'SELECT d FROM (SELECT s.* AS (a, b, c, d) FROM staff s)',
      'SELECT x FROM staff CROSS JOIN UNNEST(ARRAY[salary]) AS t (x)',
      'SELECT amount FROM staff CROSS JOIN UNNEST(salary)',
      'SELECT max_by(salary, id), histogram(salary) FROM staff',
      'SELECT transform(ARRAY[1], x -> salary) FROM staff',
      "SELECT listagg(salary, ',') WITHIN GROUP (ORDER BY id) FROM staff",
      'SELECT x FROM staff MATCH_RECOGNIZE (MEASURES LAST(salary) AS x PATTERN (a) DEFINE a AS true)',
      'SELECT x OVER w FROM staff WINDOW w AS (MEASURES LAST(salary) AS x ROWS CURRENT ROW PATTERN (a) DEFINE a AS true)',
      'SELECT * FROM (TABLE staff)',
      'SELECT * FROM "staff$partitions"',
      'SELECT lake.hr.pay(id) FROM staff',
    ],
  },
])('the analysis of $lexicon.engine', ({ lexicon, allowed, refused }) => {
  it.each(allowed)('allows %s', (sql) => expect(isAllowed(sql, lexicon)).toBe(true));
  it.each(refused)('refuses %s', (sql) => expect(isAllowed(sql, lexicon)).toBe(false));
});
