import type { AccessPolicy } from './policy.js';
import { refuse } from './sql/tree.js';

/** What one call asks of masked columns. */
export interface MaskedTests {
  /** Yes-or-no questions. */
  count: number;
  /** One of them is a range, a pattern, a part of a value or a sort, each of which rules out many values at once. */
  narrows: boolean;
}

export const NO_TESTS: MaskedTests = { count: 0, narrows: false };
export const NARROWING: MaskedTests = { count: 1, narrows: true };

/** Enough to check every masked column of a table, and too few to spell out a value. */
const MAX_TESTS = 20;
/** A longer list could hold half of all salaries or birthdays, as a range does. */
const MAX_LISTED = 10;

/** Asks whether a column is one of so many whole values. */
export function lookUpOf(values: number): MaskedTests {
  return values > MAX_LISTED ? NARROWING : { count: values, narrows: false };
}

export function together(all: MaskedTests[]): MaskedTests {
  return { count: all.reduce((sum, { count }) => sum + count, 0), narrows: all.some(({ narrows }) => narrows) };
}

/**
 * Throws a `refused` QueryError unless the policy lets a call put these tests. An answer with rows tells of each row
 * which way a test went, so a few narrowing calls would give a whole column away. Totals tell it once.
 */
export function admitTests(policy: AccessPolicy, { count, narrows }: MaskedTests, answer: 'totals' | 'rows'): void {
  if (count === 0 || policy.maskedFilters === true) return;
  if (policy.maskedFilters === false) {
    refuse('Masked columns cannot be compared or sorted here. Count them, or test for NULL.');
  }
  if (narrows && answer === 'rows') {
    refuse(
      'Rows cannot be picked or sorted by a range, a pattern or a part of a masked column, which would give its values ' +
        `away. Count the matching rows, with no GROUP BY, or look up as many as ${MAX_LISTED} whole values with = or IN.`,
    );
  }
  if (count > MAX_TESTS) refuse(`A statement can test masked columns at most ${MAX_TESTS} times. Split it.`);
  if (policy.testAllowance?.take(count) === false) refuse(policy.testAllowance.refusal(count));
}
