import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { describe, expect, it, vi } from 'vitest';
import * as rounds from '../../src/orchestrator/rounds.js';
import { markSensitive } from '../../src/run/marks.js';
import { overStdio } from '../mcp/serving.js';
import { scratch, sqliteFile } from '../support/cli.js';
import { discoverAt, tableNamed } from '../support/discover.js';
import { inTurn, mockModel } from '../support/model.js';
import { curiousIn, filesOf, leaks, lookingAt } from './ways-out.js';

const ROWS = 'WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 120)';

describe('a column whose telling rows were deleted', () => {
  async function afterDeletion() {
    const path = sqliteFile(`CREATE TABLE chats (id INTEGER PRIMARY KEY, line TEXT); CREATE TABLE rooms (id INTEGER);
      ${ROWS} INSERT INTO chats SELECT i, iif(i = 1, 'ann@example.org', iif(i % 2, 'qzlove you', 'qzmiss you')) FROM n`);
    const catalog = join(scratch(), 'catalog.db');
    const first = await discoverAt(path, { catalog });
    new Sqlite(path).exec('DELETE FROM chats WHERE id = 1').close();
    return { path, catalog, first };
  }

  it('stays masked by the catalog, past a run that left its table out, until the settings clear it', async () => {
    const { path, catalog } = await afterDeletion();
    await discoverAt(path, { catalog, include: ['rooms'] });
    const later = await discoverAt(path, { catalog });
    expect(tableNamed(later, 'chats').columns[1]).toMatchObject({ sensitive: true, sensitivity: { remembered: true } });
    expect(leaks(await filesOf(later, catalog), [/qz(love|miss)/])).toEqual([]);

    const cleared = await discoverAt(path, { catalog, settings: { privacy: { not_sensitive: ['chats.line'] } } });
    expect(JSON.stringify(cleared)).toContain('qzlove');
  });

  it.each([
    ['that measured nothing', { schemaOnly: true, agents: ['query'] }],
    ['that was stopped at once', { timeout: 0.001 }],
  ])('stays masked past a run %s', async (_, options) => {
    const { path, catalog } = await afterDeletion();
    const between = await discoverAt(path, { catalog, ...options });
    expect(tableNamed(between, 'chats').columns[1]?.sensitive).toBe(true);
    expect(JSON.stringify(await discoverAt(path, { catalog }))).not.toContain('qzlove');
  });

  it('stays masked by a baseline', async () => {
    const { path, first } = await afterDeletion();
    expect(JSON.stringify(await discoverAt(path))).toContain('qzlove');
    expect(JSON.stringify(await discoverAt(path, { baseline: first }))).not.toContain('qzlove');
  });

  it('stays masked in serve', async () => {
    const { path, catalog } = await afterDeletion();
    const assistant = await overStdio(['--database', path, '--catalog', catalog]);
    const { rows } = await assistant.call('sample_rows', { table: 'chats', limit: 1 });
    expect(rows[0][1]).toBe('[masked]');
  });
});

it('takes a column that is marked after the last round out of everything, and remembers it', async () => {
  const path = sqliteFile(`
    CREATE TABLE orders (id INTEGER PRIMARY KEY, status TEXT, channel TEXT, total REAL, placed_at DATE, closed_at DATE);
    ${ROWS} INSERT INTO orders SELECT i, CASE WHEN i < 3 THEN 'QZSECT' WHEN i % 2 THEN 'qzsect' ELSE 'qzcult' END,
      iif(i % 3, 'shop', 'web'), i * 1.5, date('2024-01-01', i || ' days'), iif(i % 2 AND i > 3, '2024-09-01', NULL) FROM n;
    CREATE TABLE tallies (kind TEXT, n INTEGER); INSERT INTO tallies VALUES ('qzsect', 1), ('qzcult', 2)`);
  const model = await mockModel(
    'openai',
    inTurn(
      'curious',
      2,
      ...lookingAt('orders', 'status'),
      ['add_question', { table: 'orders', question: 'Which are there?', sql: 'SELECT DISTINCT status FROM orders' }],
      ['catalog_upsert', { kind: 'note', key: 'qzcult', document: { seen: 'qzcult' } }],
      ['catalog_search', { query: 'orders' }],
    ),
  );
  const play = rounds.playRounds;
  vi.spyOn(rounds, 'playRounds').mockImplementationOnce(async (run, ...rest) => {
    await play(run, ...rest);
    markSensitive(run, { schema: 'main', table: 'orders' }, 'status', 'health');
  });
  const catalog = join(scratch(), 'catalog.db');
  const discovery = await discoverAt(path, { ...model.options({ agents: [curiousIn(2)] }), catalog });

  expect(model.resultsOf('curious', 2).join()).toContain('qzcult');
  expect(leaks(await filesOf(discovery, catalog), [/qzsect|qzcult/i])).toEqual([]);
  expect(tableNamed(discovery, 'orders').columns[1]?.sensitivity).toMatchObject({ class: 'health', basis: 'model' });
  expect(discovery.findings.map(({ rule }) => rule)).toContain('inconsistent-spelling');
  expect(JSON.stringify(discovery)).toContain('"web"');
  expect(JSON.stringify(await discoverAt(path, { catalog }))).not.toMatch(/qzsect/i);
});
