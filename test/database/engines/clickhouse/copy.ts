import { clickhouseDialect as d } from '../../../../src/database/engines/clickhouse/dialect.js';
import type { Column } from '../../../../src/domain/structure.js';
import type { Cell } from '../../../../src/domain/value.js';
import { openConnection } from '../../../support/databases.js';

const TYPES: Partial<Record<Column['family'], string>> = {
  integer: 'Int64',
  decimal: 'Decimal(18, 4)',
  float: 'Float64',
  boolean: 'Bool',
  date: 'Date32',
  timestamp: 'DateTime64(0)',
};

/** Copies the tables of a SQLite file into ClickHouse, each sorted by its first column. */
export async function copyToClickHouse(path: string, run: (sql: string) => Promise<unknown>, suffix = '') {
  const source = await openConnection(path);
  const tables = (await source.structure()).tables.filter((table) => table.kind === 'table');
  for (const table of tables) {
    const { rows } = await source.query(`SELECT * FROM ${source.dialect.table(table)}`);
    const columns = table.columns.map((column, at) => {
      const type = TYPES[column.family] ?? 'String';
      return `${d.column(column)} ${column.nullable || rows.some((row) => row[at] === null) ? `Nullable(${type})` : type}`;
    });
    const name = d.quote(table.name + suffix);
    const order = `ORDER BY ${d.column(table.columns[0])} SETTINGS allow_nullable_key = 1`;
    await run(`CREATE TABLE ${name} (${columns.join(', ')}) ENGINE = MergeTree ${order}`);
    const values = rows.map((row: Cell[]) => `(${row.map((cell) => d.literal(cell)).join(', ')})`);
    if (values.length > 0) await run(`INSERT INTO ${name} VALUES ${values.join(', ')}`);
  }
  return tables.map((table) => table.name);
}
