import { expect, test } from 'vitest';
import { renderMarkdown } from '../../src/report/markdown/index.js';
import { shop } from './results.js';

const reportWith = (sql: string) =>
  renderMarkdown(
    shop({ metrics: [{ name: 'Number of loans', schema: 'main', table: 'loans', evidence: { sql, value: 7 } }] }),
  );

test("a metric's statement stands beside it, or is folded away whole when it is long", () => {
  expect(reportWith('SELECT 7')).toContain('| Number of loans | 7 | `SELECT 7` |');
  const long = `SELECT 7${' + 0'.repeat(200)}`;
  expect(reportWith(long)).toContain('| Number of loans | 7 |\n');
  expect(reportWith(long)).toContain(
    `<summary>SQL of each metric</summary>\n\nNumber of loans\n\n\`\`\`sql\n${long}\n`,
  );
});
