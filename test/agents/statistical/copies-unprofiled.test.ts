import { afterEach, expect, test, vi } from 'vitest';
import { Measurements } from '../../../src/agents/core/measurements.js';
import { discoverScript, findingsOf } from '../../support/discover.js';

/** Thirty letters, each there twice but for its last column. */
function letters(last: string, value: string) {
  return `
    CREATE TABLE letters (id INTEGER PRIMARY KEY, name TEXT, issued_on DATE, ${last});
    WITH RECURSIVE n (i) AS (SELECT 0 UNION ALL SELECT i + 1 FROM n WHERE i < 59)
    INSERT INTO letters SELECT i + 1, 'Letter ' || (i % 30), date('2024-01-01', (i % 30) || ' days'), ${value} FROM n;`;
}

async function surplusWithout(column: string, script: string) {
  const { profile } = Measurements.prototype;
  vi.spyOn(Measurements.prototype, 'profile').mockImplementation(async function (this: Measurements, table) {
    const whole = await profile.call(this, table);
    const columns = whole.columns.filter(({ name }) => name !== column);
    return { ...whole, columns, skipped: [{ column, reason: 'It could not be read.' }] };
  });
  const result = await discoverScript(script);
  expect(result.skipped).toMatchObject([{ table: 'letters', column }]);
  return findingsOf(result, 'duplicate-rows').map(({ rowsAtFault }) => rowsAtFault);
}

afterEach(() => vi.restoreAllMocks());

test('rows that differ only in a column that could not be profiled are no copies', async () => {
  expect(await surplusWithout('wording', letters('wording TEXT', "'Text ' || i"))).toEqual([]);
});

test('copies are still found where that column only says when they were written', async () => {
  const script = letters('created_at DATETIME', "datetime('2024-03-01', i || ' minutes')");
  expect(await surplusWithout('created_at', script)).toEqual([30]);
});
