// What users stored with a release opens, whole, in every later one. The fixtures are never regenerated.
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Ajv2020 } from 'ajv/dist/2020.js';
import Sqlite from 'better-sqlite3';
import { beforeEach, describe, expect, it } from 'vitest';
import { Catalog } from '../src/catalog/catalog.js';
import { readResult } from '../src/config/result-file.js';
import { renderHtml } from '../src/report/html/index.js';
import { renderMarkdown } from '../src/report/markdown/index.js';
import { discoverCli, fixture, runCli, scratch, sqliteFile } from './support/cli.js';
import { findingsOf, tableNamed } from './support/discover.js';

const stored = JSON.parse(fixture('stored/v1/result.json'));
const library = () => sqliteFile(fixture('stored/v1/library.sql'), 'library.sqlite');

let cwd: string;
beforeEach(() => {
  cwd = scratch();
  for (const name of ['catalog.db', 'result.json']) cpSync(join('test/fixtures/stored/v1', name), join(cwd, name));
});

async function printed(...args: string[]) {
  const { code, stdout, stderr } = await runCli(args, { cwd });
  expect(code, stderr).toBe(0);
  return stdout;
}

describe('a catalog of format 1', () => {
  it('gives back every entry and result that it holds', () => {
    const raw = new Sqlite(join(cwd, 'catalog.db'));
    expect(raw.pragma('user_version', { simple: true })).toBe(1);
    const rows = raw
      .prepare('SELECT kind, key, document, max(round) FROM entries WHERE run_id = 2 GROUP BY key, kind')
      .all() as { kind: string; key: string; document: string }[];
    raw.close();
    expect(rows.length).toBeGreaterThan(20);

    const catalog = Catalog.open(join(cwd, 'catalog.db'));
    expect(catalog.entries(2).list()).toMatchObject(
      rows.map(({ kind, key, document }) => ({ kind, key, document: JSON.parse(document) })),
    );
    expect(catalog.runs.result(2)).toMatchObject(stored);
    catalog.close();
  });

  it('serves history, diff and search', async () => {
    const run = (...args: string[]) => printed(...args, '--catalog', 'catalog.db');
    expect(JSON.parse(await run('history', '--json'))).toMatchObject([
      { run: 2, state: 'complete', score: stored.qualityScore },
      { run: 1, state: 'complete' },
    ]);
    expect(JSON.parse(await run('diff', '--json'))).toContainEqual(
      expect.objectContaining({ kind: 'column-added', table: 'members', column: 'joined_on' }),
    );
    expect(await run('search', 'late', 'fee')).toContain('late_fee');
  });

  it('takes a new run beside the old ones', async () => {
    const { result } = await discoverCli(library(), ['--catalog', join(cwd, 'catalog.db')]);
    expect(result.run).toMatchObject({ id: 3, complete: true });
    expect(JSON.parse(await printed('history', '--json', '--catalog', 'catalog.db'))).toHaveLength(3);
  });
});

describe('a JSON result of format 1', () => {
  it('opens whole, fits the published schema, and can be rendered', async () => {
    const result = readResult(join(cwd, 'result.json'));
    expect(result).toMatchObject(stored);
    const schema = JSON.parse(readFileSync('schema/discovery.schema.json', 'utf8'));
    expect(new Ajv2020({ strict: false }).validate(schema, stored)).toBe(true);
    expect(renderMarkdown(result)).toContain('joined_on');
    expect(await renderHtml(result)).toContain('joined_on');
  });

  it('is a baseline whose findings are not news', async () => {
    const flags = ['--baseline', join(cwd, 'result.json'), '--fail-on', 'medium'];
    const { code, result } = await discoverCli(library(), flags);
    expect(findingsOf(result, 'orphan-rows').map(({ id }) => id)).toEqual([findingsOf(stored, 'orphan-rows')[0].id]);
    expect(code).toBe(0);
  });

  it('can be verified', async () => {
    expect(await printed('verify', 'result.json', '--database', library())).toMatch(/unchanged.*orphan-rows/);
  });

  it('is refused, and left untouched, when its format is newer', async () => {
    const newer = JSON.stringify({ ...stored, formatVersion: 99 });
    writeFileSync(join(cwd, 'newer.json'), newer);
    const { code, stderr } = await runCli(['diff', 'result.json', 'newer.json'], { cwd });
    expect([code, stderr]).toEqual([2, expect.stringContaining('newer.json has format 99')]);
    expect(readFileSync(join(cwd, 'newer.json'), 'utf8')).toBe(newer);
  });
});

it('obeys the settings of the first release', async () => {
  const flags = ['--config', join(process.cwd(), 'test/fixtures/stored/v1/discover.yaml'), '--fail-on', 'critical'];
  const { code, result } = await discoverCli('library', flags, { env: { LIBRARY_URL: library() } });
  expect(result.domain.name).toBe('library');
  expect(tableNamed(result, 'loans').description?.text).toBe('One row per book lent.');
  expect(tableNamed(result, 'members').columns.find(({ name }) => name === 'branch')?.sensitive).toBe(true);
  expect(findingsOf(result, 'broken-rule')).toMatchObject([{ severity: 'low', evidence: { value: 30 } }]);
  // Critical by the settings, and accepted by them.
  expect(findingsOf(result, 'orphan-rows')).toMatchObject([{ severity: 'critical' }]);
  expect(code).toBe(0);
});
