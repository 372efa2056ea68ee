import { beforeAll, describe, expect, it } from 'vitest';
import type { Discovery } from '../../../src/domain/discovery.js';
import type { Cell } from '../../../src/domain/value.js';
import { discoverAt, discoverScript } from '../../support/discover.js';
import { day, engines, expectRowsAtFault, keyed, scriptFor, seeded, type TestTable, times } from './tables.js';

const random = seeded(5);
const around = (middle: number, spread: number) => Math.round((middle + random.normal() * spread) * 10) / 10;

/** `faults` replace the first values of their columns. */
function checkups(name: string, faults: Record<string, Cell[]> = {}): TestTable {
  const columns = {
    tracking_number: ['text', (n) => `T${n * 7}`],
    surname: ['text', (n) => `${random.pick(['Müller', 'SÃO JOÃO', 'Chloé'])} ${n}`],
    email: ['text', (n) => `Person${n}@example.org`],
    phone: ['text', (n) => `212-555-${1000 + n}`],
    country: [
      'text',
      (n) => (n % 50 ? random.pick(['Ireland', 'Nigeria', 'Australia']) : random.pick(['Iceland', 'Niger', 'Austria'])),
    ],
    status: ['text', () => random.pick(['canceled', 'shipped'])],
    insured: ['text', () => random.pick(['Y', 'N'])],
    temperature: ['money', () => around(36.8, 0.4)],
    height: ['money', () => around(170, 9)],
    unit: ['text', (n) => (n % 40 ? 'mg/dL' : '/uL')],
    reading: ['money', (n) => (n % 40 ? around(95, 9) : around(250_000, 9000))],
    closed_on: ['date', (n) => (n % 10 ? '2099-12-31' : day(n))],
  } satisfies Record<string, [TestTable['columns'][string], (n: number) => Cell]>;
  const entries = Object.entries(columns);
  return {
    name,
    columns: { id: 'key', ...Object.fromEntries(entries.map(([column, [kind]]) => [column, kind])) },
    rows: keyed(times(400, (n) => entries.map(([column, [, make]]) => faults[column]?.[n - 1] ?? make(n)))),
  };
}

const TABLES = [
  checkups('clean'),
  checkups('faulty', {
    tracking_number: ['T700', 'T707'],
    surname: ['MÃ¼ller', 'Oâ€™Neil', 'ChloÃ©'],
    email: ['person100@example.org'],
    phone: ['000-000-0000', '(999) 999-9999', '0000000000'],
    status: ['cancelled', 'cancelled', 'shiped'],
    insured: ['1', 'no'],
    temperature: [98.6, 99.1],
    height: [1.72, 1.8, 0],
  }),
];

/** That a column could be declared unique is advice, and no fault in its rows. */
function faultsIn({ findings }: Discovery, table: string) {
  return findings
    .filter((finding) => finding.agent === 'statistical' && finding.table === table && finding.rowsAtFault)
    .map(({ rule, columns, evidence }) => `${rule} ${columns} ${evidence?.value}`)
    .sort();
}

describe.each(engines)('everyday faults on $engine', ({ engine, create }) => {
  const agents = ['statistical', 'semantic'];
  let database: Awaited<ReturnType<typeof create>>;
  let discovery: Discovery;
  beforeAll(async () => {
    database = await create(scriptFor(engine, TABLES));
    discovery = await discoverAt(database.url, { agents });
  });

  it('are not seen in real accents, similar countries, another unit, or a date that stands for "still open"', () => {
    expect(discovery.skipped).toEqual([]);
    expect(faultsIn(discovery, 'clean')).toEqual([]);
  });

  it('are counted exactly', async () => {
    expect(faultsIn(discovery, 'faulty')).toEqual([
      'invalid-format surname 3',
      'missing-unique email 1',
      'missing-unique tracking_number 2',
      'outliers height 3',
      'outliers temperature 2',
      'placeholder-values phone 3',
      'stray-values insured 2',
      'stray-values status 3',
    ]);
    for (const { evidence } of discovery.findings.filter(({ agent }) => agent === 'statistical')) {
      expect(Number((await database.run(String(evidence?.sql)))[0]?.[0])).toBe(evidence?.value);
    }
  });

  it('can be listed row by row', () => expectRowsAtFault(discovery, (sql) => database.run(sql)));

  it('name no value that is withheld', async () => {
    expect(JSON.stringify(discovery.findings)).not.toMatch(/ller|example\.org|000-000/);
    const withheld = await discoverAt(database.url, { agents, values: 'none' });
    expect(JSON.stringify(withheld.findings)).not.toMatch(/shiped|cancell|98\.6|1\.72/);
  });
});

it('takes a running balance for no total, and ranks copied money above a few wrong sums', async () => {
  const rows = times(600, (n) => {
    const [net, tax] = [10 + n * 1.25, (n % 37) + 0.5];
    return [day(n), net, tax, net + tax + (n % 300 ? 0 : 9), n * 11];
  });
  const columns = {
    id: 'key',
    paid_on: 'date',
    net: 'money',
    tax: 'money',
    total: 'money',
    running_balance: 'money',
  } as const;
  const { findings } = await discoverScript(
    scriptFor('sqlite', [{ name: 'payments', columns, rows: keyed([...rows, ...rows.slice(100, 115)]) }]),
  );
  const severityOf = (name: string) => findings.find(({ rule }) => rule === name)?.severity;
  expect([severityOf('duplicate-rows'), severityOf('broken-rule')]).toEqual(['high', 'medium']);
  expect(findings.flatMap((finding) => finding.columns)).not.toContain('running_balance');
});
