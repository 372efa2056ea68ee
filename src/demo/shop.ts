import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import writeFileAtomic from 'write-file-atomic';
import { packageFile } from '../domain/package-file.js';
import { shopRows } from './shop-rows.js';

function script(name: string): string {
  return readFileSync(packageFile(`data/demo/${name}.sql`), 'utf8');
}

/** Writes the sample shop into a folder, where the other commands can be tried on it too, and gives its path. */
export async function createDemoShop(folder: string): Promise<string> {
  const database = new Sqlite(':memory:');
  database.exec(script('schema'));
  for (const [table, rows] of Object.entries(shopRows())) {
    const columns = Object.keys(rows[0] ?? {});
    const insert = database.prepare(`INSERT INTO ${table} (${columns}) VALUES (${columns.map((name) => `@${name}`)})`);
    for (const row of rows) insert.run(row);
  }
  database.exec(script('flaws'));

  const path = join(folder, 'demo-shop.sqlite');
  mkdirSync(folder, { recursive: true });
  await writeFileAtomic(path, database.serialize());
  database.close();
  return path;
}
