import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { DuckDBInstance } from '@duckdb/node-api';
import { scratch } from './cli.js';
import type { TestDatabase } from './databases.js';
import { findCondaProgram } from './tools.js';

const client = findCondaProgram('duckdb', 'duckdb');
export const hasStockClient = client !== undefined;

/** The rows of a script's one query, from DuckDB's own command line with no extension. */
export function runInStockClient(script: string): unknown[][] {
  const input = `SET autoinstall_known_extensions = false; ${script};`;
  const lines = execFileSync(client as string, ['-jsonlines', '-bail'], {
    input,
    env: { HOME: scratch() },
    maxBuffer: 2 ** 28,
  });
  return String(lines)
    .split('\n')
    .filter((line) => line.startsWith('{"'))
    .map((line) => Object.values(JSON.parse(line)));
}

/** Runs a script in a DuckDB that has no extension and knows nothing of ours, and gives the rows of its last statement. */
export async function runDuckdb(script: string, path = ':memory:') {
  const instance = await DuckDBInstance.create(path, { autoinstall_known_extensions: 'false' });
  const connection = await instance.connect();
  try {
    return (await connection.runAndReadAll(script)).getRowsJson();
  } finally {
    connection.closeSync();
    instance.closeSync();
  }
}

export async function duckdbDatabase(script = ''): Promise<TestDatabase> {
  const url = join(scratch(), 'test.duckdb');
  await runDuckdb(script.trim() || 'SELECT 1', url);
  return { url, run: (sql) => runDuckdb(sql, url) };
}

/** A new folder with these files, by their paths within it. */
export function folderOf(files: Record<string, string | Uint8Array>) {
  const folder = join(scratch(), 'exports');
  mkdirSync(folder);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}
