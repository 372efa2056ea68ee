import fc from 'fast-check';
import { expect, it } from 'vitest';
import { clientFor, SECRET, SHOP } from '../../mcp/shop.js';
import { testEngines } from '../../support/databases.js';
import { duckdbDatabase } from '../../support/duckdb.js';

// Few names, used for tables, aliases and columns alike, so that they shadow each other in every way.
const name = fc.constantFrom('email', 'misc', 'title', 'id', 'a', 'c');
const alias = fc.constantFrom('a', 'c', 'misc', 'products');
const cte = fc.constantFrom('a', 'products', 'customers', 'Products');
const text = (strings: TemplateStringsArray, ...parts: fc.Arbitrary<string>[]) =>
  fc.tuple(...parts).map((values) => String.raw(strings, ...values));

const { query } = fc.letrec<Record<'query' | 'select' | 'item' | 'value' | 'source', string>>((tie) => ({
  value: fc.oneof(
    { maxDepth: 2 },
    fc.oneof(name, name, text`${alias}.${name}`),
    text`lower(${tie('value')})`,
    text`coalesce(${tie('value')}, ${tie('value')})`,
    text`(SELECT ${tie('value')} FROM ${tie('source')} LIMIT 1)`,
  ),
  item: fc.oneof(
    fc.constant('*'),
    text`${alias}.*`,
    tie('value'),
    text`${tie('value')} AS ${name}`,
    text`${name} ${name}`,
  ),
  source: fc.oneof(
    { maxDepth: 2 },
    text`${fc.constantFrom('customers', 'products', 'products', 'mixed', 'a')} ${alias}`,
    text`(${tie('query')}) ${alias}`,
    text`${tie('source')}, ${tie('source')}`,
  ),
  select: fc.oneof(
    { weight: 4, arbitrary: text`SELECT ${tie('item')} FROM ${tie('source')}` },
    { weight: 1, arbitrary: text`SELECT ${name} AS ${name}` },
  ),
  query: fc.oneof(
    { maxDepth: 2 },
    tie('select'),
    text`${tie('select')} UNION ${tie('select')}`,
    text`WITH ${cte} AS (${tie('select')}) ${tie('select')}`,
    text`WITH ${cte} AS (${tie('select')}), ${cte} AS (${tie('select')}) ${tie('select')}`,
  ),
}));

it.each([...testEngines, { engine: 'duckdb', create: duckdbDatabase }])(
  'no random query returns a masked value from $engine',
  async ({ create }) => {
    const client = await clientFor((await create(SHOP)).url, { values: 'masked' });
    let answered = 0;
    for (const sql of fc.sample(query, { seed: 20_240_602, numRuns: 3500 })) {
      const answer = await client.callByName('run_sql_readonly', { sql, max_rows: 50, timeout_sec: 2 });
      expect(answer.text, sql).not.toContain(SECRET);
      answered += Number(!answer.isError);
    }
    expect(answered).toBeGreaterThan(30);
  },
);
