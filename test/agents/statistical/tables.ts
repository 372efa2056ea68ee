import { expect } from 'vitest';
import type { Discovery } from '../../../src/domain/discovery.js';
import type { Cell } from '../../../src/domain/value.js';
import { clickhouseDatabase, hasClickHouse } from '../../support/clickhouse.js';
import { testEngines } from '../../support/databases.js';
import { duckdbDatabase } from '../../support/duckdb.js';

type Kind = 'key' | 'int' | 'money' | 'text' | 'long' | 'date' | 'time';

export interface TestTable {
  name: string;
  columns: Record<string, Kind>;
  rows: Cell[][];
}

const STANDARD: Record<Kind, string> = {
  key: 'integer PRIMARY KEY',
  int: 'integer',
  money: 'decimal(16,2)',
  text: 'varchar(80)',
  long: 'text',
  date: 'date',
  time: 'timestamp',
};

const TYPES: Record<string, Record<Kind, string>> = {
  mysql: { ...STANDARD, time: 'datetime' },
  clickhouse: {
    key: 'Int32',
    int: 'Nullable(Int32)',
    money: 'Nullable(Decimal(16,2))',
    text: 'Nullable(String)',
    long: 'Nullable(String)',
    date: 'Nullable(Date32)',
    time: 'Nullable(DateTime)',
  },
};

export const engines = [
  ...testEngines,
  { engine: 'duckdb', create: duckdbDatabase },
  ...(hasClickHouse ? [{ engine: 'clickhouse', create: clickhouseDatabase }] : []),
];

function literal(cell: Cell) {
  return typeof cell === 'string' ? `'${cell.replaceAll("'", "''")}'` : String(cell ?? 'NULL');
}

/** The script that makes these tables on an engine. */
export function scriptFor(engine: string, tables: TestTable[]) {
  const types = TYPES[engine] ?? STANDARD;
  const suffix = engine === 'clickhouse' ? ' ENGINE = MergeTree ORDER BY tuple()' : '';
  const statements = tables.flatMap(({ name, columns, rows }) => {
    const definitions = Object.entries(columns).map(([column, kind]) => `${column} ${types[kind]}`);
    const create = `CREATE TABLE ${name} (${definitions.join(', ')})${suffix}`;
    const values = rows.map((row) => `(${row.map(literal).join(', ')})`);
    return rows.length === 0 ? [create] : [create, `INSERT INTO ${name} VALUES ${values.join(', ')}`];
  });
  return `${statements.join(';\n')};`;
}

/** The same numbers from 0 up to 1 on every run. */
export function seeded(seed: number) {
  let state = seed;
  const next = () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
  return {
    next,
    upTo: (most: number) => 1 + Math.floor(next() * most),
    pick: <Item>(items: Item[]) => items[Math.floor(next() * items.length)] as Item,
    normal: () => Math.sqrt(-2 * Math.log(1 - next())) * Math.cos(2 * Math.PI * next()),
  };
}

export function times<Item>(count: number, make: (number: number) => Item) {
  return Array.from({ length: count }, (_, at) => make(at + 1));
}

/** The rows with a key in front that counts from 1. */
export function keyed(rows: Cell[][]) {
  return rows.map((row, at) => [at + 1, ...row]);
}

export function day(number: number) {
  return new Date(Date.UTC(2023, 0, number)).toISOString().slice(0, 10);
}

/** Runs each finding's `rowsSql`, which must select as many rows as are at fault, with just the table's columns. */
export async function expectRowsAtFault({ findings, tables }: Discovery, run: (sql: string) => Promise<unknown[][]>) {
  const aboutRows = findings.filter(({ agent, rowsAtFault }) => agent === 'statistical' && rowsAtFault);
  expect(aboutRows).not.toEqual([]);
  for (const { id, table, rowsAtFault, rowsSql } of aboutRows) {
    const rows = await run(String(rowsSql));
    const width = tables.find(({ name }) => name === table)?.columns.length;
    expect([id, rows.length, rows[0]?.length]).toEqual([id, rowsAtFault, width]);
  }
}
