import { describe, expect, it } from 'vitest';
import type { Dialect } from '../../../src/database/dialect.js';
import { type Column, columnOf, isNumeric, isTemporal, type Table } from '../../../src/domain/structure.js';
import { fixture } from '../../support/cli.js';
import {
  hasMariadb,
  mysqlDatabase,
  openConnection,
  postgresDatabase,
  sqliteDatabase,
  testEngines,
} from '../../support/databases.js';

/** Every aggregate that an agent could ask for over one column. */
function aggregates(d: Dialect, column: Column) {
  const text = d.text(column);
  const conditions = [
    d.isNumberText(text),
    d.isDateText(text),
    d.like(text, 'a%'),
    d.wrongType(column),
    d.zeroDate(column),
  ];
  const select = [
    d.countDistinct(d.comparable(column)),
    d.countDistinct(d.lower(d.trim(text))),
    `max(${d.length(text)})`,
    d.extreme('min', column),
    ...conditions.map((condition) => condition && d.countIf(condition)),
  ];
  if (isNumeric(column)) select.push(d.sum(column), d.mean(column), d.countIf(`${d.number(column)} - 5 > 0`));
  if (isTemporal(column) || column.family === 'text') {
    const days = d.daysBetween(d.instant(column), d.instantLiteral('2024-01-01'));
    select.push(`min(${d.month(column)})`, `min(${d.day(column)})`, `max(${days})`);
  }
  return select.filter((expression) => expression !== undefined);
}

describe.each(testEngines)('the $engine dialect on awkward types', ({ engine, create }) => {
  it('can aggregate, group, preview, sample and join every column', async () => {
    const connection = await openConnection((await create(fixture(`awkward/${engine}.sql`))).url);
    const d = connection.dialect;
    const tables = (await connection.structure()).tables.filter(
      ({ kind, unreadable }) => kind === 'table' && !unreadable,
    );
    const ends = tables.flatMap((table) => table.columns.slice(0, 20).map((column) => ({ table, columns: [column] })));
    const ofEachType = [
      ...new Map(ends.map((end) => [`${end.columns[0].type} ${end.columns[0].collation}`, end])).values(),
    ];
    const statements = ends.flatMap(({ table, columns: [column] }) => [
      d.select({ select: aggregates(d, column), from: d.from(table) }),
      d.select({ select: [d.preview(column, 5)], from: d.from(table, { share: 0.9 }) }),
      d.select({
        select: [d.comparable(column)],
        from: d.from(table),
        groupBy: [d.comparable(column)],
        orderBy: ['1'],
      }),
    ]);
    for (const child of ofEachType) {
      const counts = ofEachType.map(
        (parent) => `(SELECT count(*) FROM ${d.from(child.table)} WHERE ${d.isOrphan(child, parent)})`,
      );
      statements.push(`SELECT ${counts.join(', ')}`);
    }
    const failures = await Promise.all(
      statements.map((sql) =>
        connection.query(sql).then(
          () => [],
          (error) => `${error.message}: ${sql.slice(0, 200)}`,
        ),
      ),
    );
    expect(statements.length).toBeGreaterThan(50);
    expect(failures.flat()).toEqual([]);
  });
});

/** The rows of one select list over the only table, `t`, of a database. */
async function over(url: string, write: (d: Dialect, c: (name: string) => Column, table: Table) => string) {
  const connection = await openConnection(url);
  const [table] = (await connection.structure()).tables;
  return (await connection.query(write(connection.dialect, (name) => columnOf(table, name), table))).rows;
}

describe('SQLite', () => {
  it('reads a date however it was stored', async () => {
    const { url } = await sqliteDatabase(`CREATE TABLE t (at DATETIME); INSERT INTO t VALUES
      ('2024-03-01'), ('2024-03-01T00:00:00.000Z'), ('2024-03-01 01:00+01:00'), (1709251200), (2460370.5), ('n.a.')`);
    const rows = await over(
      url,
      (d, c) =>
        `SELECT ${d.countIf(`${d.instant(c('at'))} = ${d.instantLiteral('2024-03-01')}`)}, ${d.countIf(`${d.wrongType(c('at'))}`)} FROM t`,
    );
    expect(rows).toEqual([[5, 1]]);
  });

  it('follows an indexed key whose collation this build lacks', async () => {
    const { url } =
      await sqliteDatabase(`CREATE TABLE t (code TEXT COLLATE NOCASE UNIQUE, up TEXT COLLATE NOCASE UNIQUE);
      CREATE TABLE u (code TEXT COLLATE NOCASE PRIMARY KEY) WITHOUT ROWID; INSERT INTO t VALUES ('a', 'b'), ('b', 'c');
      PRAGMA writable_schema = ON; UPDATE sqlite_schema SET sql = replace(sql, 'NOCASE', 'LOCALIZED')`);
    const rows = await over(url, (d, c, table) => {
      return `SELECT up FROM t WHERE ${d.isOrphan({ table, columns: [c('up')] }, { table, columns: [c('code')] })}`;
    });
    expect(rows).toEqual([['c']]);
    expect((await (await openConnection(url)).structure()).tables[1].unreadable).toMatch(/collation LOCALIZED/);
  });

  it('does not take text for a large number', async () => {
    const { url } = await sqliteDatabase("CREATE TABLE t (n REAL); INSERT INTO t VALUES (1), ('n.a.'), (500)");
    expect(await over(url, (d, c) => `SELECT count(*) FROM t WHERE ${d.number(c('n'))} > 100`)).toEqual([[1]]);
  });

  it.each([
    ['far apart', '(id INTEGER PRIMARY KEY)', 'i * 4194304'],
    ['in a clump with one far away', '(id INTEGER PRIMARY KEY)', 'iif(i = 1, 9223372036854775807, i - 5000)'],
    ['not row ids', '(id TEXT PRIMARY KEY) WITHOUT ROWID', "'k' || i"],
  ])('samples the right share of ids that are %s', async (_, definition, id) => {
    const { url } = await sqliteDatabase(`CREATE TABLE t ${definition}; INSERT INTO t
      WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 20000) SELECT ${id} FROM n`);
    const [[rows]] = await over(url, (d, _c, table) => `SELECT count(*) FROM ${d.from(table, { share: 0.01 })}`);
    expect(Math.abs(Number(rows) - 200)).toBeLessThan(50);
  });
});

describe('PostgreSQL', () => {
  it('leaves NaN out of a mean, reads money as a number, and skips dates that the calendar lacks', async () => {
    const { url } = await postgresDatabase(`CREATE TABLE t (f float8, cash money, written text);
      INSERT INTO t VALUES (1, 1234.5, '2024-02-29'), ('NaN', -1, '2023-02-29'), (3, 0, '2024-13-01')`);
    const rows = await over(
      url,
      (d, c) => `SELECT ${d.mean(c('f'))}, ${d.sum(c('cash'))}, max(cash), count(${d.instant(c('written'))}) FROM t`,
    );
    expect(rows).toEqual([[2, 1233.5, 1234.5, 1]]);
  });
});

describe.skipIf(!hasMariadb)('MySQL', () => {
  it('keeps zero dates as stored, and out of comparisons', async () => {
    const { url } = await mysqlDatabase(`SET sql_mode = ''; CREATE TABLE t (at date);
      INSERT INTO t VALUES ('0000-00-00'), ('1999-05-00'), ('2001-02-03')`);
    const rows = await over(url, (d, c) => {
      const early = `${d.instant(c('at'))} < ${d.instantLiteral('2020-01-01')}`;
      return `SELECT ${d.extreme('min', c('at'))}, ${d.countIf(`${d.zeroDate(c('at'))}`)}, ${d.countIf(early)} FROM t`;
    });
    expect(rows).toEqual([['0000-00-00', 2, 1]]);
  });

  it("matches TEXT keys by the parent's collation", async () => {
    const { url } = await mysqlDatabase(
      "CREATE TABLE t (code text, up text); INSERT INTO t VALUES ('a', 'A '), ('b', 'c')",
    );
    const rows = await over(
      url,
      (d, c, table) =>
        `SELECT up FROM t WHERE ${d.isOrphan({ table, columns: [c('up')] }, { table, columns: [c('code')] })}`,
    );
    expect(rows).toEqual([['c']]);
  });

  it('samples a big table by ranges of its key', async () => {
    const { url } = await mysqlDatabase(
      'CREATE TABLE t (id int AUTO_INCREMENT PRIMARY KEY); INSERT INTO t SELECT seq FROM seq_1_to_50000',
    );
    const [[rows, last]] = await over(url, (d, c, table) => {
      const big = { ...table, estimatedRows: 5e6, columns: [{ ...c('id'), lastIssued: '5000000' }] };
      return `SELECT count(*), max(id) FROM ${d.from(big, { share: 0.01 })}`;
    });
    expect([rows, last]).toEqual([500, 31_092]);
  });
});
