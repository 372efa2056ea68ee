import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { startMariadb } from '../../scripts/servers/mariadb.mjs';
import { hypopgBinaries, startPostgres } from '../../scripts/servers/postgres.mjs';
import { findProgram } from './tools.js';

const starters: Record<string, () => Promise<{ stop: () => Promise<void> }>> = {
  '/postgres': () => startPostgres(),
  '/hypopg': () => startPostgres({ binaries: hypopgBinaries() }),
  '/mariadb': () => startMariadb({ program: findProgram('mariadbd') }),
};

/** Test files run in processes of their own. They ask here for a database server, which starts on the first request. */
async function shareServers() {
  const started = new Map<string, ReturnType<(typeof starters)[string]>>();
  const desk = createServer(async ({ url = '' }, response) => {
    try {
      if (!started.has(url)) started.set(url, starters[url]());
      response.end(JSON.stringify(await started.get(url)));
    } catch (error) {
      response.writeHead(500).end(String(error));
    }
  });
  await once(desk.listen(0, '127.0.0.1'), 'listening');
  process.env.DBDISCOVER_TEST_SERVERS = `http://127.0.0.1:${(desk.address() as AddressInfo).port}`;
  return async () => {
    desk.close();
    await Promise.allSettled([...started.values()].map(async (server) => (await server).stop()));
  };
}

export default function setup() {
  // The command and SQLite's child process run from dist/, so the tests need a current build.
  execFileSync(process.execPath, ['scripts/build.mjs'], { stdio: 'inherit' });
  return shareServers();
}
