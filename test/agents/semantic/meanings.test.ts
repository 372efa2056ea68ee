import { describe, expect, it } from 'vitest';
import { tableNamed } from '../../support/discover.js';
import { moment, tableOf, understand } from './scripts.js';

const BY_NAME = {
  'UnitPrice NUMERIC': 'money',
  'TOT_AMT NUMERIC': 'money',
  'gesamtpreis NUMERIC': 'money',
  'l_extendedprice NUMERIC': 'money',
  'price_type TEXT': 'category',
  'qtyOnHand INT': 'quantity',
  'number_of_guests INT': 'quantity',
  'total_items INT': 'quantity',
  'order_no INT': 'code',
  'customerid INT': 'identifier',
  'vat_rate REAL': 'percentage',
  'hourly_rate REAL': 'money',
  'weight_kg REAL': 'measure',
  'is_vip INT': 'flag',
  'estado TEXT': 'status',
  'dob DATE': 'birth-date',
  'created_at DATETIME': 'audit-timestamp',
  'shipped_at DATETIME': 'timestamp',
  'email_address TEXT': 'email',
  'mobile_number TEXT': 'phone',
  'ip_address TEXT': 'ip-address',
  'firstname TEXT': 'person-name',
  'country_code TEXT': 'country',
  'destination TEXT': 'unknown',
  'candidate TEXT': 'unknown',
};

async function meaningsIn(script: string, options: Parameters<typeof understand>[1] = {}) {
  return tableNamed(await understand(script, options), 'things').columns.map(({ meaning }) => meaning);
}

describe('meanings', () => {
  it('come from names in any style, with no rows', async () => {
    const meanings = await meaningsIn(`CREATE TABLE things (${Object.keys(BY_NAME).join(', ')})`, { schemaOnly: true });
    expect(Object.fromEntries(Object.keys(BY_NAME).map((column, at) => [column, meanings[at]]))).toEqual(BY_NAME);
  });

  it('come from values when the name says nothing, or says otherwise', async () => {
    const script = tableOf('things (a TEXT, b TEXT, c TEXT, d TEXT, discount REAL, response_time INT)', 40, (n) => [
      `p${n}@example.com`,
      moment(n),
      n % 2 ? 'Y' : 'N',
      `kind ${n % 3}`,
      (n % 4) / 10,
      n * 3,
    ]);
    expect(await meaningsIn(script)).toEqual(['email', 'timestamp', 'flag', 'category', 'percentage', 'measure']);
  });

  it('tell a state of the union from a state of affairs', async () => {
    expect(await meaningsIn('CREATE TABLE things (city TEXT, state TEXT)')).toEqual(['city', 'region']);
    expect(await meaningsIn('CREATE TABLE things (state TEXT)')).toEqual(['status']);
  });
});
