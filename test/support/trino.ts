import { randomBytes } from 'node:crypto';
import { runTrino } from '../../scripts/servers/trino.mjs';
import { findCondaProgram } from './tools.js';

export const hasTrino = findCondaProgram('trino', 'trino-server') !== undefined;

/** Two JVMs take a while to start. */
export const TRINO_START_MS = 400_000;

/** The one cluster that the whole run shares. Skip the test unless `hasTrino`. */
export async function trinoCluster() {
  const response = await fetch(`${process.env.DBDISCOVER_TEST_SERVERS}/trino`);
  if (!response.ok) throw new Error(await response.text());
  return (await response.json()) as { url: string; tls: { port: number; ca: string; token: string } };
}

/** A new schema made by these statements. */
export async function trinoSchema(statements: string[] = [], catalog = 'memory') {
  const name = `test_${randomBytes(5).toString('hex')}`;
  const url = `${(await trinoCluster()).url}/${catalog}/${name}`;
  const run = (sql: string): Promise<unknown[][]> => runTrino(url, sql);
  for (const sql of [`CREATE SCHEMA ${name}`, ...statements]) await run(sql);
  /** `readerUrl` is for a user who may only read, and may set no session property. */
  return { name, url, readerUrl: url.replace('admin@', 'reader@'), run };
}
