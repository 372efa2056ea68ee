// Builds the benchmark databases, and says whether a discovery of each gave the right answers.
import { execFileSync } from 'node:child_process';
import { createReadStream, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import Sqlite from 'better-sqlite3';
import { runMariadb } from '../servers/mariadb.mjs';
import { loadPostgres, runPostgres } from '../servers/postgres.mjs';

/** tall's tables in types that SQLite and MariaDB both take. */
const TALL_TABLES = {
  products: 'product_id INT, sku VARCHAR(20), name VARCHAR(60), category VARCHAR(20), price DECIMAL(10,2)',
  customers: 'customer_id INT, full_name VARCHAR(40), email VARCHAR(60), country VARCHAR(2), created_at DATETIME(6)',
  orders: `order_id INT, customer_id INT, status VARCHAR(20), ordered_at DATETIME(6), shipped_at DATETIME(6),
           net DECIMAL(12,2), tax DECIMAL(12,2), total DECIMAL(12,2), reference VARCHAR(32), is_gift BOOLEAN, note TEXT`,
  order_lines: 'order_line_id INT, order_id INT, product_id INT, quantity INT, unit_price DECIMAL(10,2)',
};

export async function buildPostgres(server, workload, variables) {
  const name = [workload, ...Object.values(variables)].join('_');
  await runPostgres(server.url, `CREATE DATABASE ${name}`);
  const url = server.url.replace(/\w+$/, name);
  await loadPostgres(url, `test/fixtures/workloads/${workload}.postgres.sql`, variables);
  return url;
}

/** Writes each table of tall as tab-separated text, so that the other engines get the very same rows. */
export function exportTall(url, folder) {
  return Object.entries(TALL_TABLES).map(([table, columns]) => {
    const file = join(folder, `${table}.tsv`);
    const select = columns.replace(/(\w+) (\w+)(\([\d,]+\))?/g, (_, name, type) =>
      type === 'BOOLEAN' ? `${name}::int` : name,
    );
    execFileSync('psql', ['-X', '-q', '-o', file, '-c', `COPY (SELECT ${select} FROM ${table}) TO STDOUT`, url]);
    return { table, columns, file };
  });
}

/** Writes tall as a folder of CSV files, and as one of Parquet files with the database's types. */
export async function exportTallFiles(url, folder) {
  const folders = { CSV: join(folder, 'csv'), Parquet: join(folder, 'parquet') };
  for (const path of Object.values(folders)) mkdirSync(path, { recursive: true });
  const { DuckDBInstance } = await import('@duckdb/node-api');
  const instance = await DuckDBInstance.create();
  const connection = await instance.connect();
  for (const [table, columns] of Object.entries(TALL_TABLES)) {
    const csv = join(folders.CSV, `${table}.csv`);
    execFileSync('psql', ['-X', '-q', '-o', csv, '-c', `COPY ${table} TO STDOUT (FORMAT csv, HEADER)`, url]);
    const types = columns.replace(/(\w+) (\w+(\([\d,]+\))?)/g, "$1: '$2'");
    const parquet = join(folders.Parquet, `${table}.parquet`);
    await connection.run(`COPY (FROM read_csv('${csv}', header = true, columns = {${types}})) TO '${parquet}'`);
  }
  connection.closeSync();
  instance.closeSync();
  return folders;
}

export async function importIntoSqlite(tables, path) {
  const database = new Sqlite(path);
  database.exec('BEGIN');
  for (const { table, columns, file } of tables) {
    database.exec(`CREATE TABLE ${table} (${columns})`);
    const slots = database.pragma(`table_info(${table})`).map(() => '?');
    const insert = database.prepare(`INSERT INTO ${table} VALUES (${slots})`);
    for await (const line of createInterface(createReadStream(file))) {
      insert.run(line.split('\t').map((cell) => (cell === '\\N' ? null : cell)));
    }
  }
  database.exec('COMMIT').close();
  return path;
}

export async function importIntoMariadb(tables, server) {
  await runMariadb(server.url, 'CREATE DATABASE tall');
  const url = server.url.replace(/\w+$/, 'tall');
  for (const { table, columns, file } of tables) {
    await runMariadb(
      url,
      `CREATE TABLE ${table} (${columns}); LOAD DATA INFILE '${file}' INTO TABLE ${table}; ANALYZE TABLE ${table}`,
    );
  }
  return url;
}

export function tallIsRight({ findings, skipped }) {
  const needles = findings.filter(({ rule }) => rule === 'orphan-rows' || rule === 'broken-rule');
  const counts = needles.map(({ evidence }) => (evidence.sampled ? 'sampled' : evidence.value));
  return skipped.length === 0 && counts.sort().join() === '3,5,7';
}

export function wideIsRight({ relationships, tables, skipped }) {
  const number = (side) => Number(side.table.replace('entity', ''));
  const isTrue = ({ from, to }) => Math.floor(number(from) / 2) === number(to) && from.columns[0] === `${to.table}_id`;
  return skipped.length === 0 && relationships.length === tables.length - 1 && relationships.every(isTrue);
}
