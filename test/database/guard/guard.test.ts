import { describe, expect, it } from 'vitest';
import { clickhouseLexicon } from '../../../src/database/engines/clickhouse/lexicon.js';
import { mssqlLexicon } from '../../../src/database/engines/mssql/lexicon.js';
import { mysqlLexicon } from '../../../src/database/engines/mysql/lexicon.js';
import { postgresLexicon } from '../../../src/database/engines/postgres/lexicon.js';
import { sqliteLexicon } from '../../../src/database/engines/sqlite/lexicon.js';
import { trinoLexicon } from '../../../src/database/engines/trino/lexicon.js';
import { assertCondition } from '../../../src/database/guard/condition.js';
import { assertReadOnly } from '../../../src/database/guard/guard.js';
import { BAD, GOOD } from './statements.js';

const refused = expect.objectContaining({ failure: 'refused' });

describe.each([
  ['sqlite', sqliteLexicon],
  ['postgres', postgresLexicon],
  ['mysql', mysqlLexicon],
  ['mssql', mssqlLexicon],
  ['clickhouse', clickhouseLexicon],
  ['trino', trinoLexicon],
] as const)('the guard for %s', (engine, lexicon) => {
  it.each([...GOOD.all, ...GOOD[engine]])('passes %j', (sql) => {
    expect(() => assertReadOnly(sql, lexicon)).not.toThrow();
  });

  it.each([...BAD.all, ...BAD[engine]])('refuses %j', (sql) => {
    expect(() => assertReadOnly(sql, lexicon)).toThrow(refused);
  });

  it.each([
    'total < 0',
    "a IS DISTINCT FROM b AND c IN (SELECT c FROM d WHERE e = ')')",
    'CASE WHEN a THEN 1 ELSE 0 END = 1',
  ])('takes %j for a condition', (condition) => {
    expect(() => assertCondition(condition, lexicon)).not.toThrow();
  });

  it.each(['', '1=1) OR (1=1', 'a -- b', 'a; b', 'a UNION SELECT b', 'a THEN b END, CASE WHEN c', '(a', 'a, b'])(
    'does not take %j for a condition',
    (condition) => {
      expect(() => assertCondition(condition, lexicon)).toThrow(refused);
    },
  );
});

it('says what to do instead', () => {
  expect(() => assertReadOnly('EXPLAIN SELECT 1', sqliteLexicon)).toThrow(/explain_sql/);
  expect(() => assertReadOnly('SHOW TABLES', mysqlLexicon)).toThrow(/list_tables/);
});
