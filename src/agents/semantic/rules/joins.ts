import type { Dialect } from '../../../database/dialect.js';
import type { StatementTest } from './rule.js';

export const PARENT = 'p';
export const CHILD = 'c';

/** A join on about this many rows shows whether the whole join is worth its cost. */
export const SCREENED_ROWS = 2000;

/** One statement that counts the rows at fault, and then the rows tested. */
export function countingTest(
  dialect: Dialect,
  from: string,
  violatedWhen: string,
  sampled: boolean,
  where?: string,
): StatementTest {
  const select = [`${dialect.countIf(violatedWhen)} AS at_fault`, `${dialect.count()} AS tested`];
  return { sql: dialect.select({ select, from, where }), sampled };
}
