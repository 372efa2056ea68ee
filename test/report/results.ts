import type { DiscoveredColumn, DiscoveredTable, Discovery } from '../../src/domain/discovery.js';
import type { Finding } from '../../src/domain/finding.js';
import type { Hypothesis } from '../../src/domain/hypothesis.js';
import type { Relationship } from '../../src/domain/keys.js';
import type { ColumnProfile } from '../../src/domain/profile.js';

export function columnOf(name: string, more: Partial<DiscoveredColumn> = {}): DiscoveredColumn {
  return { name, type: 'integer', family: 'integer', nullable: true, sensitive: false, ...more };
}

export function profileOf(more: Partial<ColumnProfile> = {}): ColumnProfile {
  return { nulls: 0, estimated: [], ...more };
}

export function tableOf(
  name: string,
  columns: DiscoveredColumn[] = [],
  more: Partial<DiscoveredTable> = {},
): DiscoveredTable {
  return {
    schema: 'main',
    name,
    kind: 'table',
    rows: 1000,
    estimatedRows: null,
    role: 'master',
    primaryKey: { columns: ['id'], declared: true },
    columns: [columnOf('id'), ...columns],
    foreignKeys: [],
    indexes: [],
    checks: [],
    triggers: [],
    ...more,
  };
}

export function linkOf(child: string, column: string, parent: string, more: Partial<Relationship> = {}): Relationship {
  const side = (table: string, name: string) => ({ schema: 'main', table, columns: [name] });
  return { from: side(child, column), to: side(parent, 'id'), declared: false, confidence: 0.9, reasons: [], ...more };
}

export function findingOf(rule: string, table: string, columns: string[] = [], more: Partial<Finding> = {}): Finding {
  return {
    id: `${rule}:${table}(${columns})`,
    rule,
    agent: 'structural',
    severity: 'medium',
    schema: 'main',
    table,
    columns,
    title: `${[table, ...columns].join('.')} has ${rule}`,
    impact: `Reports suffer from ${rule}.`,
    advice: `Mend the ${rule}.`,
    ...more,
  };
}

export function hypothesisOf(status: Hypothesis['status'], more: Partial<Hypothesis> = {}): Hypothesis {
  return {
    id: 'date-order:orders',
    kind: 'date-order',
    statement: 'Orders ship after they are placed',
    agent: 'semantic',
    source: 'probe',
    status,
    schema: 'main',
    table: 'orders',
    columns: [],
    rowsTested: 1000,
    evidence: { sql: 'SELECT count(*) FROM orders WHERE early', value: status === 'confirmed' ? 0 : 5 },
    ...more,
  };
}

export function resultOf(more: Partial<Discovery> = {}, run: Partial<Discovery['run']> = {}): Discovery {
  return {
    formatVersion: 1,
    database: { name: 'shop', engine: 'sqlite', version: 'SQLite 3.50', defaultSchema: 'main' },
    qualityScore: 90,
    domain: { name: 'unknown', source: 'probe', reasons: [], missingCapabilities: [] },
    tables: [],
    routines: [],
    relationships: [],
    candidates: [],
    polymorphicLinks: [],
    subjectAreas: [],
    patterns: [],
    lifecycles: [],
    metrics: [],
    questions: [],
    hypotheses: [],
    findings: [],
    skipped: [],
    ...more,
    run: {
      id: 1,
      version: '1.0.0',
      startedAt: '2025-03-03T06:00:00.000Z',
      seconds: 1.5,
      complete: true,
      queries: 40,
      rounds: [],
      agents: ['structural', 'statistical', 'semantic', 'query', 'security'],
      values: 'masked',
      schemaOnly: false,
      scope: { schemas: [], include: [], exclude: [] },
      ...more.run,
      ...run,
    },
  };
}

/** Customers and their orders, five of which have lost their customer. */
export function shop(more: Partial<Discovery> = {}, run: Partial<Discovery['run']> = {}): Discovery {
  const evidence = { sql: 'SELECT count(*) FROM orders WHERE customer_id NOT IN (SELECT id FROM customers)', value: 5 };
  const base = {
    tables: [tableOf('customers', [columnOf('age')]), tableOf('orders', [columnOf('customer_id')])],
    relationships: [linkOf('orders', 'customer_id', 'customers')],
    findings: [findingOf('orphan-rows', 'orders', ['customer_id'], { severity: 'high', rowsAtFault: 5, evidence })],
  };
  return resultOf({ ...base, ...more }, run);
}

/** A tree of tables, each with an inferred key and a finding. */
export function wide(count: number): Discovery {
  const names = Array.from({ length: count }, (_, at) => `t${at}`);
  return resultOf({
    tables: names.map((name) => tableOf(name, [columnOf('parent_id')])),
    relationships: names.slice(1).map((name, at) => linkOf(name, 'parent_id', `t${Math.floor(at / 3)}`)),
    findings: names.map((name) => findingOf('undeclared-foreign-key', name, ['parent_id'])),
  });
}
