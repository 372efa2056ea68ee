import { describe, expect, it } from 'vitest';
import { compare, uncheckedFindings } from '../../../src/report/changes/index.js';
import { findingOf, hypothesisOf, shop, tableOf } from '../results.js';

const [orphans] = shop().findings;
const [customers, orders] = shop().tables;
const kinds = (before, after) => compare(before, after).map(({ kind }) => kind);
const withOrphans = (more, rest = {}) => shop({ findings: [{ ...orphans, ...more }], ...rest });
const skip = (table: string, column?: string) => ({
  skipped: [{ schema: table && 'main', table, column, reason: 'timed out' }],
});

describe('changes to findings', () => {
  it('are new or resolved, by id', () => {
    const place = { schema: 'main', table: 'orders', column: 'customer_id', finding: orphans.id };
    expect(compare(shop({ findings: [] }), shop())).toMatchObject([{ kind: 'finding-new', ...place }]);
    expect(compare(shop(), shop({ findings: [] }))).toMatchObject([{ kind: 'finding-resolved', ...place }]);
  });

  it('are worse with a higher severity or a larger share of rows', () => {
    expect(kinds(shop(), withOrphans({ severity: 'critical' }))).toEqual(['finding-worse']);
    expect(compare(shop(), withOrphans({ rowsAtFault: 6 }))[0].description).toContain('up from 5 to 6 rows');
    expect(kinds(shop(), withOrphans({ rowsAtFault: 4, severity: 'low' }))).toEqual([]);
    expect(kinds(shop(), withOrphans({ rowsAtFault: 10 }, { tables: [customers, { ...orders, rows: 2000 }] }))).toEqual(
      ['rows-grew'],
    );
  });

  it('are new again when an acceptance ends', () => {
    expect(kinds(withOrphans({ accepted: { reason: 'known' } }), shop())).toEqual(['finding-new']);
  });

  it.each([
    ['its table was skipped', skip('orders'), {}],
    ['its column was skipped', skip('orders', 'customer_id'), {}],
    ['its parent was skipped', skip('customers'), {}],
    ['a probe failed', skip(''), {}],
    ['its table is now sampled', { tables: [customers, { ...orders, sampledShare: 0.1 }] }, {}],
    [
      'its parent is out of scope',
      { tables: [orders], relationships: [] },
      { scope: { schemas: [], include: ['orders'], exclude: [] } },
    ],
    ['its agent did not run', { relationships: [] }, { agents: ['statistical'] }],
    ['the run was partial', {}, { complete: false }],
    ['no rows were read', { relationships: [] }, { schemaOnly: true }],
  ])('do not resolve one when %s, and know it again only if it was handed on', (_, more, run) => {
    const blind = shop({ findings: [], qualityScore: 99, ...more }, run);
    expect(compare(shop(), blind)).toEqual([]);
    expect(kinds(blind, shop())).toEqual(['finding-new']);
    const handedOn = { ...blind, unchecked: uncheckedFindings(shop(), blind) };
    expect(kinds(handedOn, shop())).toEqual([]);
    expect(kinds(handedOn, withOrphans({ severity: 'critical' }))).toEqual(['finding-worse']);
  });

  it('hand one on until a run looks for it, so that a fault that comes back is new', () => {
    const blind = shop({ findings: [], ...skip('orders') });
    const handedOn = { ...blind, unchecked: uncheckedFindings(shop(), blind) };
    expect(uncheckedFindings(handedOn, blind)).toMatchObject([{ id: orphans.id, rowsAtFault: 5 }]);
    expect(uncheckedFindings(handedOn, shop({ findings: [] }))).toBeUndefined();
    expect(uncheckedFindings(shop(), shop({ findings: [] }))).toBeUndefined();
  });

  it("do not resolve advice when a joined table is out of scope, or call it worse when the table's size is unknown", () => {
    const advice = findingOf('missing-index', 'orders', [], { agent: 'query', severity: 'info' });
    const before = shop({ findings: [advice] });
    const scope = { schemas: [], include: ['orders'], exclude: [] };
    expect(kinds(before, shop({ tables: [orders], relationships: [], findings: [] }, { scope }))).toEqual([]);
    const unsized = { tables: [customers, { ...orders, rows: null }], findings: [{ ...advice, severity: 'low' }] };
    expect(kinds(before, shop(unsized, { schemaOnly: true }))).toEqual([]);
  });

  it('resolve one in spite of a skip that has no bearing on it', () => {
    const skipped = [{ schema: '', table: '', reason: 'failed', agent: 'query' }];
    expect(kinds(shop(), shop({ findings: [], skipped }))).toEqual(['finding-resolved']);
    expect(kinds(shop(), shop({ findings: [], ...skip('orders', 'id') }))).toEqual(['finding-resolved']);
    expect(kinds(shop(skip('')), shop({ findings: [], ...skip('') }))).toEqual(['finding-resolved']);
  });

  it('resolve one whose column was dropped', () => {
    const after = shop({ tables: [customers, tableOf('orders')], relationships: [], findings: [] });
    expect(kinds(shop(), after)).toEqual(['column-removed', 'finding-resolved']);
  });

  it('do not resolve orphans that became too many for the link to be believed', () => {
    expect(kinds(shop(), shop({ findings: [], relationships: [] }))).toEqual(['relationship-removed']);
  });

  it('resolve a broken rule only when the rule now holds', () => {
    const broken = hypothesisOf('broken');
    const before = shop({
      hypotheses: [broken],
      findings: [findingOf('broken-rule', 'orders', [], { evidence: broken.evidence })],
    });
    const after = (...hypotheses) => shop({ hypotheses, findings: [] });
    expect(kinds(before, after(hypothesisOf('confirmed')))).toEqual(['finding-resolved']);
    expect(kinds(before, after(hypothesisOf('rejected')))).toEqual(['rule-lapsed']);
    expect(kinds(before, after())).toEqual([]);
  });

  it('do not quote an unmasked baseline in a masked run', () => {
    const before = shop({ findings: [{ ...orphans, title: 'ann@example.com is odd' }] }, { values: 'full' });
    expect(compare(before, shop({ findings: [] }))[0].description).toBe(
      'Rows whose parent is missing: orders.customer_id (high)',
    );
  });
});
