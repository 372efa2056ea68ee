import { expect, test } from 'vitest';
import { databaseOver } from '../../src/database/database.js';
import { openConnection, sqliteDatabase } from '../support/databases.js';

async function numbers() {
  const { url } = await sqliteDatabase('CREATE TABLE t (n INT); INSERT INTO t VALUES (1), (2), (3), (NULL)');
  const connection = await openConnection(url);
  const { counter, profiler } = databaseOver(connection, {
    exact: false,
    budgetSeconds: 60,
    privacy: { sensitive: [], not_sensitive: [] },
  });
  const [table] = (await connection.structure()).tables;
  await profiler.profile(table);
  return { connection, count: (condition: string) => counter.count(table, condition) };
}

test('checks that arrive together share one statement, and each has evidence of its own', async () => {
  const { connection, count } = await numbers();
  const before = connection.statements;
  const counted = await Promise.all(['n > 1', 'n IS NULL', 'n > 9'].map(count));
  expect(counted.map(({ value }) => value)).toEqual([2, 1, 0]);
  expect(connection.statements - before).toBe(1);
  for (const { sql, value } of counted) expect((await connection.query(sql)).rows).toEqual([[value]]);
});

test('a condition that fails is an error, never zero, and does not take the others with it', async () => {
  const { count } = await numbers();
  const [good, bad] = await Promise.allSettled([count('n > 1'), count('missing > 1')]);
  expect(good).toMatchObject({ value: { value: 2 } });
  expect(bad).toMatchObject({ status: 'rejected', reason: { message: expect.stringContaining('missing') } });
});
