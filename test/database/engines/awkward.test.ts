// Each "Expect" in test/fixtures/awkward, held against a whole discovery.
import { beforeAll, describe, expect, it } from 'vitest';
import { type Discovery, discoverySchema } from '../../../src/domain/discovery.js';
import { renderMarkdown } from '../../../src/report/markdown/index.js';
import { fixture } from '../../support/cli.js';
import {
  hasMariadb,
  mysqlDatabase,
  postgresDatabase,
  sqliteDatabase,
  type TestDatabase,
} from '../../support/databases.js';
import { discoverAt, findingsOf, tableNamed } from '../../support/discover.js';

let result: Discovery;

const names = (table: string) => tableNamed(result, table).columns.map(({ name }) => name);
const profiles = (table: string) =>
  Object.fromEntries(tableNamed(result, table).columns.map(({ name, profile }) => [name, profile]));
const skipped = () => result.skipped.map(({ table, column }) => (column ? `${table}.${column}` : table)).sort();
const counts = (rule: string) =>
  findingsOf(result, rule).map(({ table, columns, evidence }) => [table, columns, evidence?.value]);
const keysFrom = (table: string) => result.relationships.filter(({ from }) => from.table === table);
const listed = () => result.tables.map(({ name }) => name);

/** Discovers one fixture for the tests of a group, and adds the tests that hold for every fixture. */
function discovering(open: () => Promise<TestDatabase>, badViews: string[]) {
  let database: TestDatabase;
  beforeAll(async () => {
    database = await open();
    result = await discoverAt(database.url);
  });

  it('finishes, with no failed check and with valid JSON', () => {
    expect(result.run.complete).toBe(true);
    expect(result.skipped.filter(({ agent }) => agent)).toEqual([]);
    expect(discoverySchema.safeParse(JSON.parse(JSON.stringify(result))).error).toBeUndefined();
  });

  it('gives evidence that another client confirms', async () => {
    const claims = [...result.findings, ...result.hypotheses].flatMap(({ evidence }) => evidence ?? []);
    expect(claims.length).toBeGreaterThan(0);
    for (const { sql, value } of claims.filter(({ sql }) => !sql.includes('"survey"'))) {
      expect(Number((await database.run(sql))[0][0]), sql).toBeCloseTo(Number(value));
    }
  });

  it('goes on past the views that fail or never end, when asked to read views', async () => {
    const settings = { limits: { statement_seconds: 1 } };
    const withViews = await discoverAt(database.url, { views: true, include: badViews, settings });
    expect(withViews.run.complete).toBe(true);
    expect([...new Set(withViews.skipped.map(({ table }) => table))].sort()).toEqual(badViews);
  });
}

describe('an awkward SQLite file', () => {
  discovering(() => sqliteDatabase(fixture('awkward/sqlite.sql')), ['broken', 'never_ends']);

  it('follows a key that names no column and spells its table in capitals', () => {
    expect(keysFrom('book')).toMatchObject([
      { from: { columns: ['author'] }, to: { table: 'author', columns: ['id'] } },
    ]);
    expect(counts('orphan-rows')).toEqual([['book', ['author'], 1]]);
  });

  it('finds text among numbers, and the largest integer', () => {
    expect(counts('wrong-type')).toEqual([['reading', ['value'], 2]]);
    expect(profiles('reading').big?.max).toBe('9223372036854775807');
  });

  it('keeps names as they are', () => {
    expect(names('Order Details')).toEqual(['index', 'a.b', 'say "hi"', '']);
    expect(tableNamed(result, 'Order Details').rows).toBe(1);
  });

  it('lists a virtual table without its shadow tables', () => {
    expect(listed().filter((name) => name.startsWith('note_search'))).toEqual(['note_search']);
  });

  it('reads past a missing collation, module, parent or source', () => {
    expect(listed()).toEqual(expect.arrayContaining(['dangling', 'never_ends']));
    expect([tableNamed(result, 'contact').rows, profiles('contact').name?.distinct]).toEqual([2, 2]);
    expect(skipped().filter((name) => !name.startsWith('dangling'))).toEqual(['broken', 'places']);
  });
});

describe('an awkward PostgreSQL database', () => {
  discovering(async () => {
    const database = await postgresDatabase(fixture('awkward/postgres.sql'));
    return { ...database, url: database.url.replace(/\/\/.*@/, '//awkward_reader:p@ss/w#rd@') };
  }, ['fails_when_read', 'never_ends', 'not_filled']);

  it('keeps two tables of one name apart, and shows their keys to a role that can only read', () => {
    expect(result.tables.filter(({ name }) => name === 'account')).toMatchObject([
      { schema: 'Archive 2020', rows: 2, primaryKey: { declared: true } },
      { schema: 'sales', rows: 3, primaryKey: { declared: true } },
    ]);
    expect(keysFrom('account')).toMatchObject([
      { from: { schema: 'Archive 2020' }, to: { schema: 'sales' }, declared: true },
    ]);
  });

  it('keeps names as they are, and shows markup as text', () => {
    expect(names('Order.Items')).toEqual(['select', 'unit price', 'a|b', 'say "hi"', 'größe/尺寸']);
    expect(tableNamed(result, 'Order.Items').rows).toBe(2);
    const prose = renderMarkdown(result)
      .replace(/^(`{3,}).*?^\1$/gms, '')
      .replace(/(`+).+?\1/g, '');
    expect(prose).toContain('alert');
    expect(prose).not.toMatch(/(?<!\\)<(script|img)/);
  });

  it('takes a partitioned table for one, and pairs the columns of a key to it', () => {
    expect(listed().filter((name) => name.startsWith('event'))).toEqual(['event', 'event_note']);
    expect(tableNamed(result, 'event').rows).toBe(400);
    expect(keysFrom('event_note')).toMatchObject([
      { from: { columns: ['ev_id', 'ev_day'] }, to: { table: 'event', columns: ['id', 'day'] } },
    ]);
  });

  it('profiles every type, extreme values and 900 columns', () => {
    expect(Object.values(profiles('typed')).map((profile) => profile?.nulls)).toEqual(Array(16).fill(1));
    expect(profiles('extreme').big).toMatchObject({ max: '9223372036854775807', distinct: 3 });
    expect(Object.values(profiles('survey')).filter(Boolean)).toHaveLength(900);
  });

  it('lists what has no columns, no rows yet or no end', () => {
    expect(listed()).toEqual(expect.arrayContaining(['no_columns', 'not_filled', 'fails_when_read', 'never_ends']));
  });

  it('skips what the role cannot see, and draws nothing from it', () => {
    expect(skipped()).toEqual(['not_filled', 'payroll', 'staff.salary', 'tenant']);
    expect(tableNamed(result, 'tenant').rows).toBeNull();
    expect(findingsOf(result, 'empty-table').map(({ table }) => table)).not.toContain('tenant');
    expect(counts('orphan-rows')).toEqual([]);
    expect(profiles('staff')).toMatchObject({ name: { nulls: 1 }, salary: undefined });
  });

  it('calls one index redundant', () => {
    expect(findingsOf(result, 'redundant-index')).toMatchObject([{ remedy: { name: 'invoice_tenant' } }]);
  });
});

describe.skipIf(!hasMariadb)('an awkward MariaDB database', () => {
  discovering(() => mysqlDatabase(fixture('awkward/mysql.sql')), ['broken']);

  it('reports zero dates as placeholders', () => {
    expect([tableNamed(result, 'legacy_dates').rows, profiles('legacy_dates').seen?.nulls]).toEqual([3, 0]);
    expect(counts('placeholder-values')).toEqual([
      ['legacy_dates', ['born'], 2],
      ['legacy_dates', ['seen'], 1],
    ]);
  });

  it('profiles every type', () => {
    expect(profiles('typed').big?.max).toBe('18446744073709551615');
    expect(Object.values(profiles('typed')).map((profile) => profile?.nulls)).toEqual([0, ...Array(9).fill(1)]);
  });

  it('keeps names as they are', () => {
    expect(names('order')).toEqual(['group', 'unit price', 'tick`name', 'größe']);
    expect(tableNamed(result, 'order').rows).toBe(2);
  });

  it('finds a key between two collations, and spellings that a collation ignores', () => {
    expect(keysFrom('city')).toMatchObject([
      { from: { columns: ['country_code'] }, to: { table: 'country', columns: ['code'] } },
    ]);
    expect(counts('inconsistent-spelling')).toEqual([['city', ['size'], 3]]);
  });

  it('skips only the broken view', () => {
    expect(skipped()).toEqual(['broken']);
  });
});
