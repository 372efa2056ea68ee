import { afterEach, describe, expect, test, vi } from 'vitest';
import { CUT_SHORT, ProbeContext } from '../../src/agents/core/context.js';
import { Deadline } from '../../src/run/deadline.js';
import { discoverScript } from '../support/discover.js';

const TABLES = 80;
const WIDE = Array.from(
  { length: TABLES },
  (_, n) => `CREATE TABLE part${n} (id INT, label TEXT); INSERT INTO part${n} VALUES (1, 'a'), (2, 'b');`,
).join('\n');

/** The clock stands still, but for the test's own hand. */
function stoppedClock() {
  const clock = { seconds: 0 };
  vi.spyOn(performance, 'now').mockImplementation(() => clock.seconds * 1000);
  return clock;
}

afterEach(() => vi.restoreAllMocks());

describe('the deadline', () => {
  function at(seconds: number, outputMs: number) {
    const clock = stoppedClock();
    const deadline = new Deadline(100);
    clock.seconds = seconds;
    const works = deadline.leavesTime(outputMs);
    deadline.dispose();
    return { reads: !deadline.signal.aborted, works };
  }

  test.each([
    [99, 0, { reads: true, works: true }],
    [100, 0, { reads: false, works: true }],
    [115, 0, { reads: false, works: false }],
    [77, 30_000, { reads: true, works: true }],
    [79, 30_000, { reads: false, works: true }],
    [85, 30_000, { reads: false, works: false }],
    [49, 500_000, { reads: true, works: true }],
  ])('after %i of 100 seconds, with outputs of %i ms', (seconds, outputMs, expected) => {
    expect(at(seconds, outputMs)).toEqual(expected);
  });
});

test('work that waits for nothing still lets answers and signals in', async () => {
  let now = performance.now();
  vi.spyOn(performance, 'now').mockImplementation(() => now);
  const parts = { structure: { tables: [] }, engine: {}, pace: { hasTimeFor: () => true } };
  const tables = Array.from({ length: 1000 }, (_, n) => ({ schema: 'main', table: `part${n}` }));
  let done = 0;
  const doneAtNextTurn = new Promise((resolve) => setImmediate(() => resolve(done)));
  const work = async () => {
    now += 10;
    done++;
  };
  await Promise.all([1, 2].map(() => new ProbeContext(parts, 'work').each(tables, (table) => table, work)));
  expect(await doneAtNextTurn).toBeLessThan(20);
  expect(done).toBe(2000);
});

test('a stopped run works only on the tables that it has read, and lists the others once', async () => {
  const controller = new AbortController();
  const result = await discoverScript(WIDE, {
    signal: controller.signal,
    onProgress: (event) => event.type === 'statement' && event.sql.includes('part20') && controller.abort(),
  });
  const unread = result.tables.filter(({ rows }) => rows === null).map(({ name }) => name);
  expect(unread.length).toBeGreaterThan(TABLES / 2);
  expect(result.qualityScore).toBeNull();
  expect(result.findings.length).toBeGreaterThan(0);
  expect(result.findings.filter(({ table }) => unread.includes(table))).toEqual([]);
  const listed = result.skipped.filter(({ table }) => unread.includes(table));
  expect(listed.map(({ table, reason }) => [table, reason]).sort()).toEqual(
    unread.map((name) => [name, CUT_SHORT]).sort(),
  );
});

test('once only the time for the outputs is left, no round does any work', async () => {
  const clock = stoppedClock();
  const result = await discoverScript(WIDE, {
    timeout: 1000,
    onProgress(event) {
      if (event.type === 'agent-started' && event.round === 2) clock.seconds = 1104;
    },
  });
  expect(result.run.stopped).toContain('time limit');
  expect(result.tables.map(({ rows }) => rows)).toEqual(Array(TABLES).fill(2));
  expect(result).toMatchObject({ findings: [], qualityScore: null, quality: undefined });
  expect(result.skipped).toEqual([{ schema: '', table: '', reason: CUT_SHORT }]);
});
