import { expect } from 'vitest';
import { DEFAULT_LIMITS } from '../../../../src/config/limits.js';
import { type SettingsInput, settingsSchema } from '../../../../src/config/settings.js';
import { WHOLE_DATABASE } from '../../../../src/database/scope.js';
import { connect } from '../../../../src/mcp/connect.js';
import { folderOf, hasStockClient, runDuckdb, runInStockClient } from '../../../support/duckdb.js';

/** Each table at a path, with its rows. A DuckDB that knows nothing of ours must get the same rows from the files. */
export async function readAt(address: string, files?: SettingsInput['files']) {
  const options = { limits: DEFAULT_LIMITS, scope: WHOLE_DATABASE, files: settingsSchema.parse({ files }).files };
  const connection = await connect({ kind: 'direct', address }, {}, options);
  try {
    const { tables, unavailable = [] } = await connection.structure();
    const read = [];
    for (const table of tables) {
      const from = connection.dialect.table(table);
      const rows = table.unreadable ? [] : (await connection.query(`SELECT * FROM ${from}`)).rows;
      const faulty = (table.file?.faults ?? []).map(
        ({ from, where }) => `SELECT count(*)::INT FROM ${from} WHERE ${where}`,
      );
      const all = `SELECT CAST(COLUMNS('(.*)') AS VARCHAR) AS "of \\1" FROM ${from} ORDER BY ALL`;
      for (const sql of table.unreadable || /stock client/.test(`${table.file?.notes}`) ? [] : [all, ...faulty]) {
        const standalone = connection.files?.standalone(sql) as string;
        const ours = (await connection.query(connection.plain(standalone))).rows;
        expect(await runDuckdb(`SET TimeZone = 'UTC'; ${standalone}`), standalone).toEqual(ours);
        if (hasStockClient) expect(runInStockClient(`SET TimeZone = 'UTC'; ${standalone}`), standalone).toEqual(ours);
        if (sql !== all) expect(ours).toEqual([[table.file?.faults[faulty.indexOf(sql)].rows]]);
      }
      const [names, types] = [table.columns.map(({ name }) => name), table.columns.map(({ type }) => type)];
      const faults = table.file?.faults.map(
        ({ kind, column, lines }) => `${column ?? kind} ${lines.map(({ line }) => line)}`,
      );
      read.push({ ...table, ...table.file, names, types, rows, faults });
    }
    return { tables: read, unavailable };
  } finally {
    await connection.close();
  }
}

export function readFolder(files: Parameters<typeof folderOf>[0], settings?: SettingsInput['files']) {
  return readAt(folderOf(files), settings);
}

export async function readFile(content: string | Uint8Array, settings?: SettingsInput['files'], name = 'a.csv') {
  return (await readFolder({ [name]: content }, settings)).tables[0];
}

/** The type and the values of a column that holds these, one to a row. */
export async function readColumn(cells: string[], settings?: SettingsInput['files'], name = 'x', delimiter = ';') {
  const lines = [`id${delimiter}${name}`, ...cells.map((cell, at) => `${at + 1}${delimiter}${cell}`)];
  const table = await readFile(lines.join('\n'), settings);
  return { ...table, type: table.types[1], values: table.rows.map(([, value]) => value) };
}
