import { describe, expect, it } from 'vitest';
import { brokenRules, moment, scatter, tableOf, understand, verdicts } from './scripts.js';

function dated(early: string, late: string, gap: (n: number) => number, rows = 600) {
  const definition = `things (id INTEGER PRIMARY KEY, ${early} DATETIME, ${late} DATETIME)`;
  return understand(tableOf(definition, rows, (n) => [n, moment(n), moment(n + gap(n))]));
}

const swappedInFour = (n: number) => (n % 150 === 0 ? -1 : 1) * (2 + scatter(n, 20));

describe('date order', () => {
  it.each([
    ['lease_start', 'lease_end'],
    ['ValidFrom', 'ValidTo'],
    ['checkindate', 'checkoutdate'],
    ['BESTELLDATUM', 'LIEFERDATUM'],
    ['created_at', 'updated_at'],
    ['sown_on', 'last_update'],
    ['d1', 'd2'],
  ])('finds four swaps of %s and %s', async (early, late) => {
    expect(brokenRules(await dated(early, late, swappedInFour))).toEqual([
      `In 4 rows of things, ${late} is before ${early}`,
    ]);
  });

  it('takes a missed deadline for business as usual', async () => {
    const result = await dated('shipped_at', 'due_date', swappedInFour);
    expect(brokenRules(result)).toEqual([]);
    expect(Object.values(verdicts(result, 'date-order'))).toEqual(['rejected']);
  });

  it('takes the tail of a spread for no fault', async () => {
    const bell = (n: number) => scatter(n, 30, 1) + scatter(n, 30, 2) + scatter(n, 30, 3) - 7;
    const result = await dated('d1', 'd2', bell, 2000);
    expect(brokenRules(result)).toEqual([]);
    expect(result.hypotheses).toMatchObject([{ status: 'rejected', note: expect.stringContaining('ordinary spread') }]);
  });

  it('compares a date with a time of the same day by the day', async () => {
    const definition = 'stays (id INTEGER PRIMARY KEY, start_time DATETIME, end_date DATE)';
    const result = await understand(tableOf(definition, 200, (n) => [n, moment(n), moment(n + (n % 50)).slice(0, 10)]));
    expect(Object.values(verdicts(result, 'date-order'))).toEqual(['confirmed']);
  });

  it('keeps its ids when the counts change', async () => {
    const [few, more] = await Promise.all([600, 900].map((rows) => dated('start_at', 'end_at', swappedInFour, rows)));
    expect(few?.findings.map(({ id }) => id)).toEqual(['broken-rule:main.things:date-order(start_at,end_at)']);
    expect(more?.findings.map(({ id }) => id)).toEqual(few?.findings.map(({ id }) => id));
  });
});

describe('arithmetic', () => {
  const price = (n: number) => 3 + scatter(n, 9000) / 100;

  it('finds a product with a discount', async () => {
    const script = tableOf('lines (qty INT, price NUMERIC, discount_pct INT, amount NUMERIC)', 300, (n) => {
      const [quantity, discount] = [1 + (n % 5), (n % 3) * 10];
      return [quantity, price(n), discount, Number((quantity * price(n) * (1 - discount / 100)).toFixed(2))];
    });
    expect(verdicts(await understand(script), 'arithmetic')).toEqual({
      'In lines, amount equals qty × price × (1 - discount_pct / 100).': 'confirmed',
    });
  });

  it('takes a rare, often missing charge into the formula, and not for a fault', async () => {
    const script = tableOf('bills (net NUMERIC, tax NUMERIC, surcharge NUMERIC, total NUMERIC)', 400, (n) => {
      const surcharge = n % 100 === 0 ? 7 : null;
      return [price(n), price(n + 1000), surcharge, price(n) + price(n + 1000) + (surcharge ?? 0)];
    });
    expect(verdicts(await understand(script), 'arithmetic')).toEqual({
      'In bills, total equals net + tax + surcharge.': 'confirmed',
    });
  });

  it.each([
    [0.9, 'rejected'],
    [10, 'broken'],
  ])('tells a discount from a fault when a few totals are %d times their product', async (factor, status) => {
    const script = tableOf('stays (nights INT, nightly_rate NUMERIC, total NUMERIC)', 600, (n) => {
      const [nights, rate] = [1 + scatter(n, 6), 80 + (n % 4) * 15];
      return [nights, rate, nights * rate * (n % 41 === 0 ? factor : 1)];
    });
    expect(Object.values(verdicts(await understand(script), 'arithmetic'))).toEqual([status]);
  });

  it('finds nothing among nine hundred unrelated numbers', async () => {
    const columns = Array.from({ length: 900 }, (_, at) => at);
    const definition = `readings (${columns.map((at) => `value_${at} INT`).join(', ')})`;
    const result = await understand(tableOf(definition, 60, (n) => columns.map((at) => scatter(n, 12, at))));
    expect(result.hypotheses).toEqual([]);
    expect(result.skipped).toEqual([]);
  });
});

describe("a parent's total", () => {
  const parents = (column: string, value: (n: number) => number) =>
    tableOf(`invoices (id INTEGER PRIMARY KEY, ${column} INT, freight INT)`, 200, (n) => [n, value(n), n % 7]);
  const children = (name: string) =>
    tableOf(`${name} (invoice_id INT REFERENCES invoices (id), amount NUMERIC)`, 400, (n) => [
      Math.ceil(n / 2),
      Math.ceil(n / 2) * 5,
    ]);

  it('allows for a charge on top of the lines', async () => {
    const result = await understand(parents('total', (n) => n * 10 + (n % 7)) + children('invoice_lines'));
    expect(verdicts(result, 'parent-total')).toEqual({
      'invoices.total equals the sum of amount over its invoice_lines rows + freight.': 'confirmed',
    });
  });

  it('does not call a part payment a fault', async () => {
    const result = await understand(parents('total', (n) => n * 10 + (n < 4 ? 50 : 0)) + children('payments'));
    expect(Object.values(verdicts(result, 'parent-total'))).toEqual(['rejected']);
  });

  it('checks a counter against the rows that it counts', async () => {
    const result = await understand(parents('reminder_count', (n) => (n === 9 ? 3 : 2)) + children('reminders'));
    expect(brokenRules(result)).toEqual([
      'In 1 row of invoices, reminder_count is not the number of its reminders rows',
    ]);
  });
});

describe('ranges', () => {
  const numbers = (table: string, column: string, odd: number) =>
    understand(tableOf(`${table} (id INTEGER PRIMARY KEY, ${column} REAL)`, 300, (n) => [n, n < 3 ? odd : n % 80]));

  it('finds what a meaning rules out', async () => {
    expect(brokenRules(await numbers('sites', 'lat', 140))).toEqual(['In 2 rows of sites, lat is outside -90 to 90']);
    expect(brokenRules(await numbers('parcels', 'weight_kg', -2))).toEqual([
      'In 2 rows of parcels, weight_kg is negative',
    ]);
  });

  it.each([
    ['accounts', 'balance'],
    ['ledger_entries', 'amount'],
    ['stock_movements', 'quantity'],
    ['stations', 'temperature'],
  ])('lets %s.%s be negative', async (table, column) => {
    expect((await numbers(table, column, -5)).hypotheses).toEqual([]);
  });
});

describe('dependencies', () => {
  it('finds a copied name that strays from its code', async () => {
    const script = tableOf('sales (product_code TEXT, product_name TEXT)', 400, (n) => [
      `P${n % 20}`,
      n === 5 ? 'Misprint' : `Thing ${n % 20}`,
    ]);
    expect(brokenRules(await understand(script))).toEqual([
      'In 1 row of sales, product_name differs from that of most rows with the same product_code',
    ]);
  });
});
