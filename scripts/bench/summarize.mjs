// node scripts/bench/summarize.mjs FOLDER: DuckDB's own SUMMARIZE of each file in it, with its default settings.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { DuckDBInstance } from '@duckdb/node-api';

const [folder] = process.argv.slice(2);
const connection = await (await DuckDBInstance.create()).connect();
for (const name of readdirSync(folder)) await connection.run(`SUMMARIZE FROM '${join(folder, name)}'`);
