import { describe, expect, it } from 'vitest';
import { estimateDistinct } from '../../../src/database/profiling/distinct.js';
import { formatOf } from '../../../src/database/profiling/formats.js';
import { topLevelKeys } from '../../../src/database/profiling/json-keys.js';
import { SampleCache } from '../../../src/database/profiling/sample-cache.js';
import { shareToScan } from '../../../src/database/profiling/scan-share.js';
import { tally } from '../../../src/database/profiling/tally.js';
import type { Column } from '../../../src/domain/structure.js';
import { seeded, times } from '../../agents/statistical/tables.js';

describe('the estimate of distinct values', () => {
  const random = seeded(4);
  it.each([5, 500, 5000, 100_000])('is within a fifth for %i values spread evenly over a million rows', (distinct) => {
    const estimate = estimateDistinct(tally(times(5000, () => random.upTo(distinct))), 1e6);
    expect(Math.abs(estimate / distinct - 1)).toBeLessThan(0.2);
  });

  it('is every row when no value came up twice', () => {
    expect(estimateDistinct(tally(times(5000, Number)), 1e6)).toBe(1e6);
  });
});

describe('the share to scan', () => {
  const table = { columns: times(10, () => ({}) as Column) };
  const settings = { exact: false, budgetSeconds: 300, limits: { statement_seconds: 60 }, cellsPerSecond: 8e6 };
  it('is all of a table that fits the time, and otherwise what fits', () => {
    expect(shareToScan(table, 5e6, settings)).toBeUndefined();
    expect(shareToScan(table, 1e9, settings)).toBe(0.008);
    expect(shareToScan(table, 1e9, { ...settings, budgetSeconds: 30 })).toBe(0.0008);
    expect(shareToScan(table, 1e9, { ...settings, exact: true })).toBeUndefined();
  });
});

describe('the sample cache', () => {
  it('keeps the first samples and the latest as they are, and packs the others', () => {
    const cache = new SampleCache();
    const cells = [null, 1.5, 'NaN', true, 'é', 'x'.repeat(3_200_000)];
    const sample = { columns: times(cells.length, String), rows: [cells], truncated: true };
    const tables = times(40, (n) => ({ schema: 'main', name: `t${n}` }));
    for (const table of tables) cache.set(table, sample);
    expect(cache.get(tables[0])).toBe(sample);
    expect(cache.get(tables[39])).toBe(sample);
    expect(cache.get(tables[29])).not.toBe(sample);
    expect(cache.get(tables[29])).toEqual(sample);
    cache.forget(tables[29]);
    expect(cache.get(tables[29])).toBeUndefined();

    for (const table of times(70, (n) => ({ schema: 'main', name: `u${n}` }))) cache.set(table, sample);
    expect(cache.get(tables[0])).not.toBe(sample);
    expect(cache.get(tables[0])).toEqual(sample);
  });
});

it.each([
  ['a@example.com', 'email'],
  ['https://example.com/a', 'url'],
  ['a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11', 'uuid'],
  ['-12.5', 'number'],
  ['2024-03-31', 'date'],
  ['2024-03-31T02:30:00Z', 'timestamp'],
  ['02:30:00', 'time'],
  ['31/03/2024', 'local-date'],
  ['fe80::1', 'ip-address'],
  ['+1 (555) 010-9999', 'phone'],
  ['{"a": 1}', 'json'],
  ['[untitled]', undefined],
  ['two words', undefined],
])('the format of %s is %s', (text, format) => {
  expect(formatOf(text)).toBe(format);
});

it('reads the top-level keys of JSON that was cut short', () => {
  expect([...topLevelKeys('{"a": {"inner": "}"}, "b\\u00e9": ["x", {"y": 1}], "c": "cut he')]).toEqual([
    'a',
    'bé',
    'c',
  ]);
});
