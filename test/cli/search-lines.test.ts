import { expect, test } from 'vitest';
import { searchLines } from '../../src/cli/search-lines.js';
import type { Entry } from '../../src/domain/entry.js';

const loans = { schema: 'main', table: 'loans' };
const entry = (key: string, summary: string, document: object) =>
  ({ kind: 'semantic_discovery', key, summary, document: { ...loans, ...document }, measured: true }) as Entry;

const outline = entry('table:main.loans', '', {
  kind: 'table',
  comment: 'Books that are out',
  columns: [
    { name: 'id', type: 'INT' },
    { name: 'late_fee', type: 'DECIMAL(6, 2)' },
  ],
});
const meanings = entry('meanings:main.loans', '', { columns: [{ name: 'late_fee', meaning: 'money' }] });
const metric = entry('metric:fee', 'Total fee: round(sum("late_fee"), 2) over loans', {});

test("a table's two lists of columns make one line, and other entries stay whole", () => {
  expect(searchLines([outline, metric, meanings], 'late fee')).toEqual([
    ['column', 'loans.late_fee (DECIMAL(6, 2); money)'],
    ['metric', metric.summary],
  ]);
});

test.each(['loan', 'books'])('a table found as a whole, by %s, shows its comment and all its columns', (query) => {
  expect(searchLines([meanings, outline], query)).toEqual([['table', 'loans (Books that are out): id, late_fee']]);
});
