import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { DuckDBInstance } from '@duckdb/node-api';
import { scratch } from './cli.js';
import type { TestDatabase } from './databases.js';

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
