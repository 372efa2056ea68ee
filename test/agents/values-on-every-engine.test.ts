import { beforeAll, describe, expect, it } from 'vitest';
import { clickhouseDatabase, hasClickHouse } from '../support/clickhouse.js';
import { testServers } from '../support/databases.js';
import { discoverAt } from '../support/discover.js';
import { duckdbDatabase } from '../support/duckdb.js';

const engines = [
  ...testServers,
  { engine: 'duckdb', server: 'duckdb', create: duckdbDatabase },
  ...(hasClickHouse ? [{ engine: 'clickhouse', server: 'clickhouse', create: clickhouseDatabase }] : []),
];

const TYPES = { int: 'Int32', bigint: 'Int64', 'varchar(40)': 'String', date: 'Date', 'decimal(9,2)': 'Decimal(9,2)' };

function tableOf(engine, name, columns, count, rowOf) {
  const cell = (value) => (typeof value === 'string' ? `'${value}'` : String(value));
  const rows = Array.from({ length: count }, (_, at) => `(${[at + 1, ...rowOf(at + 1)].map(cell)})`);
  const typed = Object.entries<string>(columns).map(
    ([column, type]) => `${column} ${engine === 'clickhouse' ? `Nullable(${TYPES[type]})` : type}`,
  );
  const create =
    engine === 'clickhouse'
      ? `CREATE TABLE ${name} (id Int32, ${typed}) ENGINE = MergeTree ORDER BY id`
      : `CREATE TABLE ${name} (id int PRIMARY KEY, ${typed})`;
  return `${create};\nINSERT INTO ${name} VALUES ${rows.join(',')};\n`;
}

const TEXT = 'varchar(40)';
const START = Date.UTC(2023, 0, 1) / 1000;
const secondsAt = (i) => START + i * 7200;
const iso = (seconds) => new Date(seconds * 1000).toISOString().slice(0, 19).replace('T', ' ');
const dayAt = (days) => iso(START + days * 86_400).slice(0, 10);

/** Each column's type, and how it writes the moment or the amount of row `i`. */
const DATES = {
  unix_at: ['bigint', (i) => secondsAt(i)],
  java_at: ['bigint', (i) => secondsAt(i) * 1000],
  digits_at: [TEXT, (i) => `${secondsAt(i)}000000`],
  apple_at: ['bigint', (i) => secondsAt(i) - 978_307_200],
  chrome_at: ['bigint', (i) => BigInt(secondsAt(i) + 11_644_473_600) * 1_000_000n],
  dotted_at: [TEXT, (i) => iso(secondsAt(i)).replace(/(\d+)-(\d+)-(\d+)/, '$3.$2.$1')],
} as const;
const DAYS = {
  packed_on: ['int', (i) => Number(iso(secondsAt(i)).slice(0, 10).replaceAll('-', ''))],
  american_on: [TEXT, (i) => iso(secondsAt(i)).replace(/(\d+)-0?(\d+)-0?(\d+) .*/, '$2/$3/$1')],
} as const;
const AMOUNTS = {
  german_price: [TEXT, (i) => `${(i + 0.5).toLocaleString('de-DE')}0 €`],
  dollar_price: [TEXT, (i) => `$${(i + 0.5).toLocaleString('en-US')}0`],
  net_amount: [TEXT, (i) => `(${i}.50)`],
  parcel_weight: [TEXT, (i) => `${i}.5 kg`],
} as const;
const STORED = Object.entries({ ...DATES, ...DAYS, ...AMOUNTS });

/** One table is all in its sample, and is read in memory. The other is read by the database. */
const SIZES = { few: 1500, many: 6000 };

function script(engine) {
  const table = (name, columns, count, rowOf) => tableOf(engine, name, columns, count, rowOf);
  const types = Object.fromEntries(STORED.map(([name, [type]]) => [name, type]));
  const pricePeriod = (i) => [Math.floor((i - 1) / 50) * 30, i % 110 === 0 ? 40 : 30];
  return [
    ...Object.entries(SIZES).map(([name, rows]) =>
      table(name, types, rows, (i) => STORED.map(([, [, write]]) => write(i))),
    ),
    table('visits', { visited_on: TEXT, birth_date: 'date' }, 400, (i) => {
      const day = dayAt(i + (i > 200 ? 30 : 0));
      const written = i % 100 === 0 ? day : day.split('-').reverse().join('/');
      return [i === 7 ? 'last week' : written, i % 4 === 0 ? '1980-05-05' : dayAt(-9000 - i * 7)];
    }),
    table('products', { parent_id: 'int', name: TEXT, list_price: 'decimal(9,2)' }, 50, (i) => [
      i === 4 ? 12 : Math.floor(i / 3) || null,
      `Shrub ${i}`,
      i * 4,
    ]),
    table(
      'offers',
      { product_id: 'int', product_name: TEXT, price: 'decimal(9,2)', valid_from: 'date', valid_to: 'date' },
      400,
      (i) => {
        const [product, [from, days]] = [1 + (i % 50), pricePeriod(i)];
        const name = `Shrub ${i % 190 === 0 ? product + 1 : product}`;
        return [product, name, product * (i % 133 === 0 ? 400 : 4), dayAt(from), i > 350 ? null : dayAt(from + days)];
      },
    ),
    table('order_lines', { order_id: 'int', line_no: 'int', note: TEXT }, 400, (i) => [
      Math.ceil(i / 4),
      i % 200 === 2 ? 1 : 1 + ((i - 1) % 4),
      `Note ${i}`,
    ]),
  ].join('');
}

describe.each(engines)('on $server', ({ engine, create }) => {
  let result: Awaited<ReturnType<typeof discoverAt>>;
  let database: Awaited<ReturnType<typeof create>>;
  beforeAll(async () => {
    database = await create(script(engine));
    result = await discoverAt(database.url, { values: 'full' });
  }, 180_000);

  it('fails no check', () => expect(result.skipped).toEqual([]));

  it.each(Object.entries(SIZES))('reads every encoding of the table with %s rows', (name, rows) => {
    const { columns } = result.tables.find((table) => table.name === name);
    const read = Object.fromEntries(
      columns.slice(1).map(({ name: column, profile }) => [column, [profile.min, profile.max, profile.mean]]),
    );
    const [first, last] = [iso(secondsAt(1)), iso(secondsAt(rows))];
    const all = (kinds, figures) => Object.fromEntries(Object.keys(kinds).map((column) => [column, figures]));
    expect(read).toEqual({
      ...all(DATES, [first, last, undefined]),
      ...all(DAYS, [first.slice(0, 10), last.slice(0, 10), undefined]),
      ...all(AMOUNTS, [1.5, rows + 0.5, rows / 2 + 1]),
      net_amount: [-rows - 0.5, -1.5, -rows / 2 - 1],
    });
  });

  it.each([
    ['wrong-type', 'visited_on', [1, 4]],
    ['time-gap', 'visited_on', [1]],
    ['unreplaced-default', 'birth_date', [100]],
    ['hierarchy-cycle', 'parent_id', [2]],
    ['parent-mismatch', 'product_name', [2]],
    ['parent-mismatch', 'price', [3]],
    ['overlapping-periods', 'valid_from', [3]],
    ['repeated-line-number', 'line_no', [2]],
  ])('finds %s in %s, and selects its rows', async (rule, column, counts) => {
    const found = result.findings.filter((finding) => finding.rule === rule && finding.columns[0] === column);
    expect(found.map(({ evidence }) => evidence.value).sort()).toEqual(counts);
    for (const { rowsSql, rowsAtFault } of found) expect(await database.run(rowsSql)).toHaveLength(rowsAtFault);
  });
});
