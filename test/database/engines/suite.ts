import { beforeAll, describe, expect, it } from 'vitest';
import type { Connection } from '../../../src/database/connection.js';
import { escapeLike } from '../../../src/database/dialect.js';
import { columnOf, type Table } from '../../../src/domain/structure.js';
import { ODD_TABLE, ODD_TEXT, READINGS } from './suite-data.js';

export interface SuiteOptions {
  /** A connection to a database made by `suiteStatements`. */
  open(): Promise<Connection>;
  /** A query that runs for many seconds. Without it, time limits and cancelling are not tested. */
  slowQuery?: string;
  /** The engine takes text with and without trailing spaces for equal, under every collation. */
  padsText?: boolean;
  /** Its tables cannot be given NOT NULL. */
  allNullable?: boolean;
}

/** What every engine must do alike, directly or behind another MCP server. */
export function engineSuite(name: string, { open, slowQuery, padsText, allNullable = false }: SuiteOptions) {
  describe(`the engine suite on ${name}`, () => {
    let connection: Connection;
    let tables: Table[];
    beforeAll(async () => {
      connection = await open();
      ({ tables } = await connection.structure());
    });

    /** One table, with short ways to name its columns and to query it. */
    function on(tableName: string) {
      const table = tables.find((candidate) => candidate.name === tableName) as Table;
      const d = connection.dialect;
      const c = (column: string) => columnOf(table, column);
      const rows = async (select: string[], parts: Partial<Parameters<typeof d.select>[0]> = {}) => {
        const aliased = select.map((expression, at) => `${expression} AS c${at}`);
        return (await connection.query(d.select({ select: aliased, from: d.from(table), ...parts }))).rows;
      };
      const count = async (where: string) => (await rows([d.count()], { where }))[0][0];
      const end = (...columns: string[]) => ({ table, columns: columns.map(c) });
      return { table, d, c, rows, count, end };
    }

    it('lists tables, views and columns in order, with their families', () => {
      const names = ['item', 'large', 'maker', 'moment', ODD_TABLE, 'priced', 'reading', 'shelf'];
      expect(tables.map((table) => table.name)).toEqual(names);
      expect(on('item').table.columns.slice(-3)).toMatchObject([
        { name: 'place', family: 'integer', nullable: true },
        { name: 'price', family: 'decimal' },
        { name: 'weight', family: 'float' },
      ]);
      expect(on('moment').table.columns.map(({ family }) => family)).toEqual(['integer', 'date', 'timestamp', 'text']);
      expect(on('moment').c('id').nullable).toBe(allNullable);
      expect(on('priced').table).toMatchObject({ kind: 'view', dependsOn: [{ table: 'item' }] });
    });

    it('reads keys, indexes and checks', ({ skip }) => {
      if (!connection.dialect.capabilities.constraints) skip();
      const { table } = on('item');
      expect(on('shelf').table.primaryKey).toEqual(['room', 'place']);
      expect(on('moment').table.primaryKey).toBeNull();
      expect(table.foreignKeys).toMatchObject([
        { columns: ['maker_id'], references: { table: 'maker', columns: ['id'] } },
      ]);
      const index = (fields: object) => expect.objectContaining({ method: 'btree', ...fields });
      expect(table.indexes).toContainEqual(index({ columns: ['id'], unique: true, backsConstraint: true }));
      expect(table.indexes).toContainEqual(index({ name: 'item_place', columns: ['room', 'place'], unique: false }));
      expect(table.checks).toMatchObject([{ expression: expect.stringMatching(/price.* ?> ?\(?0/) }]);
    });

    it('gives each kind of value in one form', async () => {
      const first = async (table: string, columns: string[]) => {
        const { d, c, rows } = on(table);
        return (
          await rows(
            columns.map((column) => d.column(c(column))),
            { where: 'id = 1' },
          )
        )[0];
      };
      expect(await first('item', ['id', 'price', 'weight'])).toEqual([1, 2.5, 0.5]);
      expect(await first('maker', ['boss', 'name'])).toEqual([null, 'small']);
      expect(await first('large', ['huge', 'digits'])).toEqual(['9223372036854775807', '-12']);
      expect(await first('moment', ['due', 'seen'])).toEqual(['2024-03-31', '2024-03-31 02:30:00']);
    });

    it('quotes names, and writes and binds values', async () => {
      const { table, d, c, count } = on(ODD_TABLE);
      const text = d.text(c('unit price'));
      expect(await count(`${text} = ${d.literal(ODD_TEXT)}`)).toBe(1);
      expect(await count(d.like(text, `%${escapeLike('100% a_b \\')}%`))).toBe(1);
      expect(await count(d.like(text, '%\\ g%'))).toBe(1);
      expect(await count(d.like(text, `%${escapeLike('1_0')}%`))).toBe(0);
      const where = `${text} = ${d.placeholder(1, ODD_TEXT)} AND ${d.column(c('select'))} < ${d.placeholder(2, 1.5)}`;
      const sql = d.select({ select: [d.column(c('unit price'))], from: d.from(table), where });
      expect(await connection.query(sql, { params: [ODD_TEXT, 1.5] })).toMatchObject({
        columns: ['unit price'],
        rows: [[ODD_TEXT]],
      });
    });

    it('caps rows and bytes, and says so only when there were more', async () => {
      const { table, d } = on('reading');
      const sql = d.select({ select: ['id'], from: d.from(table), orderBy: ['id'] });
      expect(await connection.query(sql, { maxRows: 2 })).toMatchObject({ rows: [[1], [2]], truncated: true });
      const whole = await connection.query(sql, { maxRows: READINGS });
      expect([whole.rows.length, whole.truncated]).toEqual([READINGS, false]);
      const cut = await connection.query(sql, { maxBytes: 400 });
      expect([cut.rows.length > 0 && cut.rows.length < 400, cut.truncated]).toEqual([true, true]);
      expect(await on('reading').rows(['id'], { orderBy: ['id'], limit: 2, offset: 5 })).toEqual([[6], [7]]);
    });

    it('aggregates without overflow or integer division', async () => {
      const { d, c, rows } = on('large');
      const square = `${d.number(c('amount'))} * ${d.number(c('amount'))}`;
      const [[sum, mean, largest, distinct, squares, hugeSum]] = await rows([
        d.sum(c('amount')),
        d.mean(c('amount')),
        d.extreme('max', c('huge')) as string,
        d.countDistinct(d.comparable(c('huge'))),
        d.countIf(`${square} > 0`),
        d.sum(c('huge')),
      ]);
      expect([sum, mean, largest, distinct, squares]).toEqual([
        4_000_000_001,
        2_000_000_000.5,
        '9223372036854775807',
        2,
        2,
      ]);
      expect(Number(hugeSum) / 2 ** 64).toBeCloseTo(1);
      expect(await rows([d.sum(c('amount'))], { where: 'id < 0' })).toEqual([[null]]);
      expect(await on('item').rows([d.round(d.mean(on('item').c('price')), 1)])).toEqual([[6.4]]);
    });

    it('tells text apart by case and by trailing spaces', async () => {
      const { d, c, rows, count } = on('maker');
      const text = d.text(c('name'));
      expect(await rows([d.countDistinct(text), d.countDistinct(d.lower(d.trim(text)))])).toEqual([
        [padsText ? 2 : 3, 1],
      ]);
      expect(await count(`${text} = ${d.literal('small')}`)).toBe(padsText ? 3 : 2);
      const joined = d.concat([d.replace(text, 'mall', 'x'), d.text(c('id'))]);
      expect(await rows([d.length(text), joined, d.preview(c('name'), 2)], { where: 'id = 3' })).toEqual([
        [6, 'sx 3', 'sm'],
      ]);
    });

    it('tests text against a pattern, and takes a part of it', async () => {
      const { d, c, rows, count } = on('large');
      const text = d.text(c('digits'));
      const number = d.matches(text, [{ set: '-.0-9' }]);
      expect(await count(`${d.isNumberText(text)} AND NOT (${number})`)).toBe(0);
      const fits = (value: string) =>
        d.matches(d.literal(value), [{ set: '0-9' }, { set: '.', length: 1 }, { set: 'a-z', length: 2 }]);
      const conditions = [fits('12.ab'), fits('1x.ab'), fits('12-ab'), d.contains(d.literal('a?b'), ['?', 'a-z'])];
      const answers = conditions.map((condition) => `CASE WHEN ${condition} THEN 1 ELSE 0 END`);
      expect(await rows([...answers, d.substring(d.literal('Åland'), 2, 3)], { limit: 1 })).toEqual([
        [1, 0, 0, 1, 'lan'],
      ]);
    });

    it('recognises numbers and dates in text', async () => {
      const { d, c, count } = on('large');
      expect(await count(d.isNumberText(d.text(c('digits'))))).toBe(2);
      expect(await on('moment').count(d.isDateText(d.text(on('moment').c('written'))))).toBe(2);
    });

    it('compares dates, timestamps and ISO text in time order', async () => {
      const { d, c, rows, count } = on('moment');
      const [due, seen, written] = [d.instant(c('due')), d.instant(c('seen')), d.instant(c('written'))];
      expect(await count(`${due} < ${seen}`)).toBe(2);
      expect(await count(`${written} = ${seen}`)).toBe(1);
      expect(await count(`${d.day(c('seen'))} = ${due}`)).toBe(1);
      expect(await count(`${due} >= ${d.instantLiteral('2024-03-31')}`)).toBe(1);
      expect(await count(`${due} < ${d.instantLiteral('2024-03-31T01:00:00')}`)).toBe(2);
      const figures = [d.month(c('due')), d.month(c('written')), d.daysBetween(due, seen)];
      expect(await rows(figures, { where: 'id = 2' })).toEqual([['2024-02', '2024-03', 1.5]]);
    });

    it('finds orphans under simple, composite, mixed and self-referring keys', async () => {
      const [item, maker, shelf] = [on('item'), on('maker'), on('shelf')];
      const { d } = item;
      expect(await item.count(d.isOrphan(item.end('maker_id'), maker.end('id')))).toBe(0);
      expect(await item.count(d.isOrphan(item.end('room', 'place'), shelf.end('room', 'place')))).toBe(1);
      expect(await item.count(d.isOrphan(item.end('room'), shelf.end('code')))).toBe(1);
      expect(await maker.count(d.isOrphan(maker.end('boss'), maker.end('id')))).toBe(1);
      const joinOn = d.joinOn([shelf.c('code')], 's', [maker.c('id')], 'm');
      const from = `${d.from(shelf.table, { alias: 's' })} JOIN ${d.from(maker.table, { alias: 'm' })} ON ${joinOn}`;
      expect(await shelf.rows([d.count()], { from })).toEqual([[2]]);
    });

    it.each([0.25, 0.02])('reads a share of %d that repeats, is spread, and follows no cycle', async (share) => {
      const { table, d, rows } = on('reading');
      const read = () => rows(['id', 'kind'], { from: d.from(table, { share }), orderBy: ['id'] });
      const sample = await read();
      expect(await read()).toEqual(sample);
      expect(Math.abs(sample.length / (READINGS * share) - 1)).toBeLessThan(0.35);
      expect(new Set(sample.map(([id]) => Math.floor(((Number(id) - 1) * 4) / READINGS))).size).toBe(4);
      expect(new Set(sample.map(([, kind]) => kind)).size).toBeGreaterThan(7);
    });

    it('explains a statement', async () => {
      const { table, d } = on('reading');
      const plan = await connection.explain(`SELECT id FROM ${d.table(table)} WHERE kind = 3`);
      expect(plan).toMatchObject({ fullScan: true, summary: expect.stringContaining('reading') });
    });

    it('reports a failure, and goes on', async () => {
      await expect(connection.query('SELECT 1 AS one FROM no_such_table')).rejects.toMatchObject({ failure: 'failed' });
      await expect(connection.query('DELETE FROM reading')).rejects.toMatchObject({ failure: 'refused' });
      expect(await on('reading').count('1 = 1')).toBe(READINGS);
    });

    it.runIf(slowQuery)('ends a statement at its time limit or when told to, and goes on', async () => {
      const sql = slowQuery as string;
      await expect(connection.query(sql, { timeoutMs: 200 })).rejects.toMatchObject({ failure: 'timeout' });
      await expect(connection.query(sql, { signal: AbortSignal.timeout(200) })).rejects.toMatchObject({
        failure: 'stopped',
      });
      expect(await on('reading').count('1 = 1')).toBe(READINGS);
    });
  });
}
