import { randomBytes } from 'node:crypto';
import { afterAll } from 'vitest';
import { runClickHouse, startClickHouse } from '../../scripts/servers/clickhouse.mjs';
import { findPackage } from './tools.js';

const chdb = findPackage('chdb');
export const hasClickHouse = chdb !== undefined;

let server: ReturnType<typeof startClickHouse> | undefined;
afterAll(async () => (await server)?.stop());

/** A new database made by this script, on this test file's engine. Skip the test unless `hasClickHouse`. */
export async function clickhouseDatabase(script = '') {
  server ??= startClickHouse(chdb);
  const admin: string = (await server).url;
  const name = `test_${randomBytes(5).toString('hex')}`;
  await runClickHouse(admin, `CREATE DATABASE ${name}`);
  const url = admin.replace(/\w+$/, name);
  if (script) await runClickHouse(url, script);
  return {
    name,
    url,
    /** For a user with `readonly = 1`. */
    readerUrl: url.replace('default:throwaway', 'reader:p@ss/word'),
    run: (sql: string): Promise<unknown[][]> => runClickHouse(url, sql),
    /** The requests since this was last asked. */
    received: async () => {
      const response = await fetch(`http://${new URL(url).host}/received`);
      return (await response.json()) as { sql: string; parameters: Record<string, string> }[];
    },
  };
}
