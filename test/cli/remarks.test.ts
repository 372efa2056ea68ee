import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { baselineRemarks } from '../../src/cli/baseline-remarks.js';
import { fileRemarks, unmatchedSettings } from '../../src/cli/settings-remarks.js';
import { settingsSchema } from '../../src/config/settings.js';
import { shop } from '../report/results.js';
import { discoverCli, runCli, scratch, sqliteFile } from '../support/cli.js';

const remarksOn = (settings: object, discovery = shop()) =>
  unmatchedSettings(discovery, settingsSchema.parse(settings));
const accepting = (finding: string, until?: string) => ({ accept: [{ finding, reason: 'known', until }] });

test.each([
  [accepting('outliers:*'), 'accept: "outliers:*" matches no finding.'],
  [accepting('orphan-rows'), 'accept: "orphan-rows" matches no finding. Did you mean "orphan-rows*"?'],
  [accepting('orphan-rows:*', '2020-01-31'), 'accept: "orphan-rows:*" ended on 2020-01-31.'],
  [
    { privacy: { sensitive: ['custmers.age'] } },
    'privacy.sensitive: "custmers.age" matches no column. Did you mean "customers.age"?',
  ],
  [{ privacy: { not_sensitive: ['custmers.age'] } }, 'privacy.not_sensitive: "custmers.age" matches no column.'],
  [{ privacy: { not_sensitive: ['age'] } }, 'privacy.not_sensitive: "age" matches no column. Write table.column.'],
])('a setting with no effect is pointed out: %j', (settings, remark) => {
  expect(remarksOn(settings)).toEqual([remark]);
});

test('settings that took effect are not remarked on, nor acceptances that a stopped run could not use', () => {
  const accepted = shop({ findings: [{ ...shop().findings[0], accepted: { reason: 'known' } }] });
  expect(remarksOn({ ...accepting('orphan-*'), privacy: { sensitive: ['*.AGE'] } }, accepted)).toEqual([]);
  expect(remarksOn(accepting('outliers:*'), shop({}, { complete: false }))).toEqual([]);
});

test('a scope that misses is pointed out', () => {
  const scope = { schemas: [], include: ['orders', 'invoices'], exclude: [] };
  expect(remarksOn({}, shop({}, { scope }))).toEqual(['--include "invoices" matches no table.']);
  expect(remarksOn({}, shop({ tables: [] }))).toEqual([expect.stringContaining('No table')]);
});

test('a baseline that is partial, or of another database, is pointed out', () => {
  const other = shop({ database: { ...shop().database, name: 'crm' } });
  expect(baselineRemarks(shop(), shop())).toEqual([]);
  expect(baselineRemarks(other, shop())).toEqual([expect.stringMatching(/crm .* shop /)]);
  expect(baselineRemarks(shop({}, { complete: false }), shop())).toEqual([expect.stringContaining('partial')]);
});

test("a team's rule that cannot be tested is named, even under --quiet", async () => {
  const cwd = scratch();
  writeFileSync(join(cwd, 'discover.yaml'), 'rules:\n  - { name: paid in full, table: t, violated_when: owed > 0 }');
  const { code, stderr } = await discoverCli(sqliteFile('CREATE TABLE t AS SELECT 1 AS id'), ['--quiet'], { cwd });
  expect({ code, stderr }).toEqual({
    code: 0,
    stderr: expect.stringMatching(/^discover: t: .*"paid in full".*owed\n$/),
  });
});

test('flags that end up unused are pointed out', async () => {
  const env = { DATABASE_URL: sqliteFile('CREATE TABLE t (id INT)') };
  const server = JSON.stringify({ mcpServers: { db: { command: 'never-started' } } });
  const { code, stderr } = await runCli(['--dry-run', '--mcp-config', server, '--provider', 'openai'], { env });
  expect({ code, stderr }).toEqual({
    code: 0,
    stderr: expect.stringMatching(/--model.*\n.*MCP server is not used.*DATABASE_URL/),
  });
});

test('a file that was not read is pointed out, whatever its name', () => {
  const [table] = shop().tables;
  const reason = 'The Sales.xlsx is a workbook.';
  const tables = [{ ...table, file: { path: 'customers.csv' } }];
  expect(fileRemarks(shop({ tables, skipped: [{ schema: '', table: '', reason }] }))).toEqual([reason]);
});
