import { trinoDialect as d } from '../../../../src/database/engines/trino/dialect.js';
import type { Column } from '../../../../src/domain/structure.js';
import type { Cell } from '../../../../src/domain/value.js';
import { openConnection } from '../../../support/databases.js';

/** Each with the values that it can take, since SQLite lets any value into any column. */
const TYPES: Partial<Record<Column['family'], [string, RegExp]>> = {
  integer: ['bigint', /^-?\d+$/],
  decimal: ['decimal(18, 4)', /^-?\d{1,14}(\.\d{1,4})?$/],
  float: ['double', /^-?[\d.]+(e[+-]\d+)?$/],
  boolean: ['boolean', /^(0|1|true|false)$/],
  date: ['date', /^\d{4}-(?!00)\d\d-(?!00)\d\d$/],
  timestamp: ['timestamp(6)', /^\d{4}-(?!00)\d\d-(?!00)\d\d( \d\d:\d\d(:[\d.]+)?)?$/],
};

/** A statement may be a million characters long. */
const ROWS_PER_INSERT = 2000;

function typeFor({ family }: Column, cells: Cell[]) {
  const fitting = [TYPES[family], family === 'decimal' && TYPES.float].find(
    (type) => type && cells.every((cell) => cell === null || type[1].test(String(cell))),
  );
  return fitting ? fitting[0] : 'varchar';
}

/** Copies the tables of a SQLite file into Trino. The rows go as JSON, since a long VALUES list takes seconds to plan. */
export async function copyToTrino(path: string, run: (sql: string) => Promise<unknown>) {
  const source = await openConnection(path);
  for (const table of (await source.structure()).tables.filter(({ kind }) => kind === 'table')) {
    const { rows } = await source.query(`SELECT * FROM ${source.dialect.table(table)}`);
    const select = table.columns.map((column, at) => {
      const cells = rows.map((row) => row[at]);
      return `CAST(cells[${at + 1}] AS ${typeFor(column, cells)}) AS ${d.column(column)}`;
    });
    const texts = rows.map((row) => row.map((cell) => (cell === null ? null : String(cell))));
    const nextRows = () => {
      const json = d.literal(JSON.stringify(texts.splice(0, ROWS_PER_INSERT)));
      return `SELECT ${select.join(', ')} FROM UNNEST(CAST(json_parse(${json}) AS array(array(varchar)))) AS t (cells)`;
    };
    await run(`CREATE TABLE ${d.quote(table.name)} AS ${nextRows()}`);
    while (texts.length > 0) await run(`INSERT INTO ${d.quote(table.name)} ${nextRows()}`);
  }
}
