import { expect, it } from 'vitest';
import { CUSTOMERS, discoverKeys, orders, table } from './tables.js';

async function patternsOf(...definitions: string[]) {
  const found = await discoverKeys(definitions.map((definition) => table(definition, 0)).join(''));
  return Object.fromEntries(found.patterns.map(({ name, places }) => [name, places.map((place) => place.table)]));
}

it("finds an application's habits", async () => {
  const stamps = 'tenant_id int, created_at timestamp';
  expect(
    await patternsOf(
      `boards (id int PRIMARY KEY, ${stamps}, deleted_at timestamp)`,
      `cards (id int PRIMARY KEY, ${stamps}, IsDeleted boolean)`,
      'cards_history (id int, tenant_id int, valid_from date)',
      'card_fields (card_id int REFERENCES cards, attr_name text, attr_value text)',
    ),
  ).toEqual({
    'Attribute-value tables': ['card_fields'],
    'Audit columns': ['boards', 'cards'],
    'History tables': ['cards_history'],
    'Soft delete': ['boards', 'cards'],
    'Tenant column': ['boards', 'cards', 'cards_history'],
  });
});

it('finds a star schema', async () => {
  expect(
    await patternsOf(
      'dim_day (id int PRIMARY KEY)',
      'dim_shop (id int PRIMARY KEY)',
      'takings (day int REFERENCES dim_day, shop int REFERENCES dim_shop, amount real)',
    ),
  ).toEqual({ 'Star schema': ['takings'] });
});

it('sees no pattern in a plain shop, and sets its unlinked tables apart', async () => {
  const found = await discoverKeys(CUSTOMERS + orders() + table('settings (name text, value text)', 0));
  expect(found.patterns).toEqual([]);
  expect(found.subjectAreas.map(({ name, tables }) => [name, tables.length])).toEqual([
    ['customers', 2],
    ['Other tables', 1],
  ]);
});
