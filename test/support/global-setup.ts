import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { TestProject } from 'vitest/node';
import { startMariadb } from '../../scripts/servers/mariadb.mjs';
import { startMysql } from '../../scripts/servers/mysql.mjs';
import { hypopgBinaries, startPostgres } from '../../scripts/servers/postgres.mjs';
import { startTrino } from '../../scripts/servers/trino.mjs';
import { buildIfStale, bundleChildPrograms } from './build.js';
import { findCondaProgram, findProgram } from './tools.js';

const starters: Record<string, () => Promise<{ stop?: () => Promise<void> }>> = {
  '/build': () => buildIfStale().then(() => ({})),
  '/postgres': () => startPostgres(),
  '/hypopg': () => startPostgres({ binaries: hypopgBinaries() }),
  '/mariadb': () => startMariadb({ program: findProgram('mariadbd') }),
  '/mysql': () => startMysql({ program: findCondaProgram('mysql', 'mysqld') }),
  '/trino': () =>
    startTrino({ program: findCondaProgram('trino', 'trino-server'), catalogs: ['memory', 'tpch', 'iceberg'] }),
};

const started = new Map<string, ReturnType<(typeof starters)[string]>>();

/** Test files run in processes of their own. They ask here for a server or the build, made on the first request. */
async function shareServers() {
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
    await Promise.allSettled([...started.values()].map(async (server) => (await server).stop?.()));
  };
}

export default async function setup(project: TestProject) {
  const programs = mkdtempSync(join(tmpdir(), 'dbdiscover-programs-'));
  process.env.DBDISCOVER_TEST_PROGRAMS = programs;
  await bundleChildPrograms(programs);
  const stopServers = await shareServers();
  project.onTestsRerun(async () => {
    started.delete('/build');
    await bundleChildPrograms(programs);
  });
  return async () => {
    await stopServers();
    rmSync(programs, { recursive: true, force: true });
  };
}
