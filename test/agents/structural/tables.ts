import type { DiscoverOptions, Discovery } from '../../../src/index.js';
import { discoverScript } from '../../support/discover.js';

type Value = string | number | null;

function literal(value: Value) {
  return typeof value === 'string' ? `'${value}'` : String(value);
}

/** A script, for any engine, that makes a table and fills it with rows numbered from 1. */
export function table(definition: string, count: number, row: (n: number) => Value[] = (n) => [n]) {
  const name = definition.slice(0, definition.indexOf(' ('));
  const rows = Array.from(
    { length: count },
    (_, at) =>
      `(${row(at + 1)
        .map(literal)
        .join(', ')})`,
  );
  return `CREATE TABLE ${definition};\n${count > 0 ? `INSERT INTO ${name} VALUES ${rows.join(', ')};\n` : ''}`;
}

/** A number from 1 to `count` that looks random, and takes every value as `n` goes on. */
export function pick(n: number, count: number) {
  return 1 + ((n * 7919) % count);
}

export function discoverKeys(script: string, options: Partial<DiscoverOptions> = {}) {
  return discoverScript(script, { agents: ['structural'], ...options });
}

/** `orders.customer_id > customers.id`, sorted. */
export function written(links: Discovery['relationships']) {
  return links
    .map(({ from, to }) => `${from.table}.${from.columns.join('+')} > ${to.table}.${to.columns.join('+')}`)
    .sort();
}

export const CUSTOMERS = table('customers (id int, name varchar(20))', 40, (n) => [n, `Customer ${n}`]);

/** 200 orders of those customers, the first few of which have lost theirs. */
export function orders(orphans = 0, constraints = '') {
  return table(`orders (id int, customer_id int, quantity int${constraints})`, 200, (n) => [
    n,
    n <= orphans ? 900 + n : pick(n, 40),
    pick(n, 5),
  ]);
}

export async function linksOf(script: string) {
  return written((await discoverKeys(script)).relationships);
}
