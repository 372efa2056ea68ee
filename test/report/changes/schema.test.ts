import { describe, expect, it } from 'vitest';
import { compare } from '../../../src/report/changes/index.js';
import { columnOf, resultOf, shop, tableOf } from '../results.js';

const told = (before, after) => compare(before, after).map(({ kind, description }) => `${kind}: ${description}`);
const withTable = (columns, more = {}) => resultOf({ tables: [tableOf('t', columns, more)] });
const index = (name: string, columns: string[]) => ({
  name,
  columns,
  unique: false,
  backsConstraint: false,
  method: 'btree',
});

describe('changes to the schema', () => {
  it('are none for the same database', () => {
    expect(compare(shop(), shop({}, { id: 2, startedAt: '2026-01-01T00:00:00Z' }))).toEqual([]);
  });

  it('name tables that came and went', () => {
    const [before, after] = [resultOf({ tables: [tableOf('old')] }), resultOf({ tables: [tableOf('new')] })];
    expect(told(before, after)).toEqual(['table-removed: old (1,000 rows)', 'table-added: new (1,000 rows)']);
  });

  it('name columns that came, went and changed', () => {
    const after = withTable([columnOf('b', { type: 'bigint', nullable: false }), columnOf('c')]);
    expect(compare(withTable([columnOf('a'), columnOf('b')]), after)).toMatchObject([
      { kind: 'column-removed', schema: 'main', table: 't', column: 'a' },
      { kind: 'column-changed', column: 'b', description: 't.b is now bigint (was integer) and no longer allows NULL' },
      { kind: 'column-added', column: 'c' },
    ]);
  });

  it('name keys, checks and indexes, but not an index that was only renamed', () => {
    const foreignKeys = [
      { columns: ['a'], references: { schema: 'main', table: 't', columns: ['id'] }, enforced: true },
    ];
    const before = withTable([columnOf('a')], {
      indexes: [index('one', ['a']), index('twin', ['a']), index('x', ['id', 'a'])],
      foreignKeys,
    });
    const after = withTable([columnOf('a')], {
      indexes: [index('one', ['a']), index('y', ['id', 'a'])],
      primaryKey: null,
      checks: [{ expression: 'a > 0' }],
    });
    expect(told(before, after)).toEqual([
      'primary-key-changed: t no longer has a primary key; it had (id)',
      'relationship-removed: t.a to t.id (declared)',
      'index-removed: twin on t(a)',
      'check-added: a > 0 on t',
    ]);
  });

  const orders = { schema: 'main', table: 'orders' };
  it.each([
    ['excluded', {}, { scope: { schemas: [], include: [], exclude: ['ord*'] } }],
    ['not included', {}, { scope: { schemas: [], include: ['customers'], exclude: [] } }],
    ['skipped', { skipped: [{ ...orders, reason: 'permission denied' }] }, {}],
    ['not reached', {}, { complete: false }],
  ])('are none when a table was only %s', (_, more, run) => {
    const narrow = shop(
      { tables: [shop().tables[0]], relationships: [], findings: [], qualityScore: 100, ...more },
      run,
    );
    expect(compare(shop(), narrow)).toEqual([]);
    expect(compare(narrow, shop()).map(({ kind }) => kind)).toEqual(['finding-new']);
  });
});
