import { describe, expect, it, vi } from 'vitest';
import type { Limits } from '../../../src/config/limits.js';
import { databaseOver } from '../../../src/database/database.js';
import { SAMPLE_ROWS } from '../../../src/database/profiling/sampler.js';
import { QueryError } from '../../../src/domain/errors.js';
import { columnProfileOf } from '../../../src/domain/profile.js';
import type { Table } from '../../../src/domain/structure.js';
import { day, engines, keyed, scriptFor, type TestTable, times } from '../../agents/statistical/tables.js';
import { fixture } from '../../support/cli.js';
import { openConnection, postgresDatabase, sqliteDatabase } from '../../support/databases.js';

async function open(url: string, { exact = false, limits }: { exact?: boolean; limits?: Partial<Limits> } = {}) {
  const connection = await openConnection(url, { limits });
  const database = databaseOver(connection, {
    exact,
    budgetSeconds: 300,
    privacy: { sensitive: [], not_sensitive: [] },
  });
  const { tables } = await connection.structure();
  const table = (name: string) => tables.find((candidate) => candidate.name === name) as Table;
  const figures = async (name: string, column: string) =>
    columnProfileOf(await database.profiler.profile(table(name)), column);
  return { ...database, table, figures };
}

const SMALL: TestTable = {
  name: 'small',
  columns: { id: 'key', size: 'text', price: 'money', sold: 'date', extra: 'long' },
  rows: keyed([
    ['small', 1, '2024-01-05', '{"a": {"b": 1}, "c": "d"}'],
    ['Small', 2, '2024-01-20', `{"a": "${'x'.repeat(400)}"}`],
    ['small', 3, '2024-04-01', null],
    ['größe', 10, null, null],
    [null, null, null, null],
  ]),
};

const BIG: TestTable = {
  name: 'big',
  columns: { id: 'key', size: 'text', sold: 'date' },
  rows: keyed(times(20_000, (n) => [n % 4 === 0 ? null : `size ${n % 3}`, day(n % 365)])),
};

describe.each(engines)('profiles on $engine', ({ engine, create }) => {
  let made: ReturnType<typeof create> | undefined;
  const url = async () => {
    made ??= create(scriptFor(engine, [SMALL, BIG]));
    return (await made).url;
  };

  it('are the same for the same small table, and exact', async () => {
    const { figures } = await open(await url());
    expect(await figures('small', 'size')).toEqual({
      nulls: 1,
      distinct: 3,
      min: 'Small',
      max: 'small',
      lengths: { min: 5, max: 5, mean: 5 },
      topValues: [
        { value: 'small', count: 2 },
        { value: 'Small', count: 1 },
        { value: 'größe', count: 1 },
      ],
      estimated: [],
    });
    expect(await figures('small', 'price')).toMatchObject({
      min: 1,
      max: 10,
      mean: 4,
      stddev: expect.closeTo(4.0825, 3),
      quantiles: { p25: 1.75, p50: 2.5, p75: 4.75 },
    });
    expect(await figures('small', 'sold')).toMatchObject({
      min: '2024-01-05',
      coverage: { months: 4, emptyMonths: 2 },
    });
    expect(await figures('small', 'extra')).toMatchObject({
      distinct: 2,
      lengths: { min: 25, max: 409, mean: 217 },
      jsonKeys: [
        { key: 'a', share: 1 },
        { key: 'c', share: 0.5 },
      ],
      estimated: ['jsonKeys'],
    });
  });

  it('count a big table exactly, and name what comes from its sample', async () => {
    const { figures } = await open(await url());
    expect(await figures('big', 'size')).toMatchObject({
      nulls: 5000,
      distinct: 3,
      estimated: ['lengths', 'topValues'],
    });
    const id = await figures('big', 'id');
    expect(id).toMatchObject({ distinct: 20_000, mean: 10_000.5, estimated: ['stddev', 'quantiles', 'histogram'] });
    expect(Math.abs(Number(id?.quantiles?.p50) - 10_000)).toBeLessThan(600);
  });

  it('hold no estimate when they must be exact', async () => {
    const { profiler, table, figures } = await open(await url(), { exact: true, limits: { scan_rows: 100 } });
    const profile = await profiler.profile(table('big'));
    expect(profile.columns.flatMap((column) => column.profile.estimated)).toEqual([]);
    expect(profile.sampledShare).toBeUndefined();
    expect((await figures('big', 'size'))?.topValues?.map(({ count }) => count)).toEqual([5000, 5000, 5000]);
  });

  it('read a share of a table above the limit, and say so', async () => {
    const { profiler, table, figures } = await open(await url(), { limits: { scan_rows: 2000 } });
    const profile = await profiler.profile(table('big'));
    const keepsACount = engine === 'clickhouse' || engine === 'duckdb';
    expect(profile).toMatchObject({ rowsEstimated: !keepsACount, sampledShare: expect.closeTo(0.1, 1) });
    expect(Math.abs(profile.rows - 20_000)).toBeLessThan(profile.rowsEstimated ? 2000 : 1);
    expect((await figures('big', 'size'))?.estimated).toEqual(expect.arrayContaining(['nulls', 'distinct', 'min']));
  });

  it.each([null, 0, 9000, 1e9])(
    'take a bounded, spread and repeatable sample when the statistics say %s',
    async (estimatedRows) => {
      const { sampler, table } = await open(await url());
      const big = { ...table('big'), estimatedRows };
      const sample = await sampler.sample(big);
      expect(sample.rows.length).toBeGreaterThan(SAMPLE_ROWS / 2);
      expect(sample.rows.length).toBeLessThan(SAMPLE_ROWS * 2);
      expect(Math.max(...sample.rows.map(([id]) => Number(id)))).toBeGreaterThan(19_900);
      sampler.forget();
      expect(await sampler.sample(big)).toEqual(sample);
      expect(await sampler.sample({ ...table('small'), estimatedRows })).toMatchObject({
        truncated: false,
        rows: { length: 5 },
      });
    },
  );
});

describe('the profiler', () => {
  const script = "CREATE TABLE t (a INT, created_at TEXT); INSERT INTO t VALUES (1, 'x'), (2, 'y')";

  it('spends two statements at most on a small table, and none the second time', async () => {
    const { profiler, connection, table } = await open((await sqliteDatabase(script)).url);
    const before = connection.statements;
    await Promise.all([profiler.profile(table('t')), profiler.profile(table('t'))]);
    await profiler.profile(table('t'));
    expect(connection.statements - before).toBe(2);
  });

  it('measures afresh once it has forgotten, and keeps no failure', async () => {
    const database = await sqliteDatabase(script);
    const { profiler, table } = await open(database.url);
    await database.run('ALTER TABLE t RENAME TO away');
    await expect(profiler.profile(table('t'))).rejects.toThrow('no such table');
    await database.run('ALTER TABLE away RENAME TO t');
    expect((await profiler.profile(table('t'))).rows).toBe(2);
    await database.run('DELETE FROM t WHERE a = 1');
    profiler.forget(table('t'));
    expect((await profiler.profile(table('t'))).rows).toBe(1);
  });

  it('skips only the column that fails', async () => {
    const { url } = await postgresDatabase(
      'CREATE VIEW v AS SELECT i, 1 / (i - 3) AS boom FROM generate_series(1, 5) i',
    );
    const { profiler, table } = await open(url);
    expect(await profiler.profile(table('v'))).toMatchObject({
      rows: 5,
      columns: [{ name: 'i' }],
      skipped: [{ column: 'boom', reason: expect.stringContaining('division by zero') }],
    });
  });

  it('falls back on a share when its scan times out', async () => {
    const { profiler, connection, table } = await open((await sqliteDatabase(scriptFor('sqlite', [BIG]))).url);
    await profiler.sampler.sample(table('big'));
    vi.spyOn(connection, 'query').mockRejectedValueOnce(new QueryError('timeout', 'too slow'));
    expect(await profiler.profile(table('big'))).toMatchObject({ sampledShare: 0.05, rowsEstimated: true });
    expect(await profiler.scanShare(table('big'))).toBe(0.05);
  });

  it("copes with PostgreSQL's awkward types, values and shapes", async () => {
    const { profiler, table, figures } = await open((await postgresDatabase(fixture('awkward/postgres.sql'))).url);
    const typed = await profiler.profile(table('typed'));
    expect(typed.columns.map(({ profile }) => profile.nulls)).toEqual(times(16, () => 1));
    expect(await figures('extreme', 'big')).toMatchObject({ max: '9223372036854775807', distinct: 3 });
    const extreme = await profiler.profile(table('extreme'));
    expect(JSON.stringify(extreme)).not.toContain(':null');
    expect([...typed.skipped, ...extreme.skipped]).toEqual([]);
    expect((await profiler.profile(table('survey'))).columns).toHaveLength(900);
    expect(await profiler.profile(table('no_columns'))).toMatchObject({ rows: 0, columns: [] });
  });

  it("copes with SQLite's mixed types and missing collations", async () => {
    const { figures } = await open((await sqliteDatabase(fixture('awkward/sqlite.sql'))).url);
    expect(await figures('reading', 'big')).toMatchObject({ max: '9223372036854775807', distinct: 53 });
    expect(await figures('reading', 'value')).toMatchObject({ min: 0.5, max: 'Infinity', misfits: 2 });
    expect(await figures('contact', 'name')).toMatchObject({ distinct: 2 });
  });
});
