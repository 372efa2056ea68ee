import Database from 'better-sqlite3';
import type { Discovery } from '../../../src/domain/discovery.js';

/** Makes a SQLite file forget its keys and indexes, so that all of them have to be inferred. */
export function stripKeys(path: string) {
  const database = new Database(path);
  database.pragma('foreign_keys = OFF');
  const names = database
    .prepare<[], string>("SELECT name FROM sqlite_master WHERE type = 'table' AND name NOT LIKE 'sqlite%'")
    .pluck()
    .all();
  for (const name of names) {
    const columns = database
      .prepare<[string], { name: string; type: string; notnull: number }>('SELECT * FROM pragma_table_info(?)')
      .all(name);
    const list = columns.map((column) => `"${column.name}" ${column.type}${column.notnull ? ' NOT NULL' : ''}`);
    database.exec(`PRAGMA legacy_alter_table = ON; CREATE TABLE bare (${list}); INSERT INTO bare SELECT * FROM "${name}";
      DROP TABLE "${name}"; ALTER TABLE bare RENAME TO "${name}"`);
  }
  database.close();
  return path;
}

export function keysOf({ tables, relationships }: Discovery) {
  const primary = tables
    .filter(({ kind }) => kind === 'table')
    .map(({ name, primaryKey }) => `${name}: ${primaryKey?.columns}`);
  const foreign = relationships.map(({ from, to }) => `${from.table}(${from.columns}) > ${to.table}(${to.columns})`);
  return [...primary, ...foreign].sort();
}

/** What a discovery concludes about the rows, which no engine should change. */
export function verdictsOf(discovery: Discovery) {
  const faults = discovery.findings.filter((finding) => finding.rowsAtFault !== undefined);
  return {
    keys: keysOf(discovery),
    faults: faults.map(({ rule, table, columns, rowsAtFault }) => `${rule} ${table}(${columns}) ${rowsAtFault}`).sort(),
    hypotheses: discovery.hypotheses.map(({ statement, status }) => `${statement}: ${status}`).sort(),
    skipped: discovery.skipped,
    complete: discovery.run.complete,
  };
}
