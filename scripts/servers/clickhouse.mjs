// Throwaway ClickHouse servers: chdb behind an HTTP front, and a cluster of clickhouse-server processes.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { freePort, launch, serverFolder } from './process.mjs';

const FRONT = fileURLToPath(new URL('clickhouse-front.mjs', import.meta.url));

function pairOf(ports) {
  const shard = (port) => `<shard><replica><host>127.0.0.1</host><port>${port}</port></replica></shard>`;
  return `<remote_servers><pair>${ports.map(shard).join('')}</pair></remote_servers>`;
}

/**
 * Gives `url` (an administrator's, to the database `default`) and `stop`. Both shards of its cluster `pair` are the engine
 * itself, so it plans a query as a cluster would, and a Distributed table shows every row twice.
 */
export async function startClickHouse(chdb = resolve('.ci/node_modules/chdb')) {
  const folder = mkdtempSync(join(tmpdir(), 'dbdiscover-chdb-'));
  const config = join(folder, 'config.xml');
  const own = await freePort();
  writeFileSync(config, `<clickhouse><tcp_port>${own}</tcp_port>${pairOf([own, own])}</clickhouse>`);
  const child = spawn(process.execPath, [FRONT, chdb, join(folder, 'data'), config], {
    env: { PATH: process.env.PATH, HOME: folder, TZ: 'UTC' },
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const ended = once(child, 'exit');
  const [port] = await Promise.race([once(child.stdout, 'data'), ended]);
  if (child.exitCode !== null) throw new Error('chdb did not start.');
  const stop = async () => {
    child.kill('SIGKILL');
    await ended;
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  };
  return { url: `clickhouse://default:throwaway@127.0.0.1:${Number(String(port))}/default`, stop };
}

/** Runs SQL over HTTP, and gives the lines of its answer as arrays. */
export async function runClickHouse(url, sql) {
  const { host, username, password, pathname } = new URL(url);
  const response = await fetch(`http://${host}/?database=${pathname.slice(1)}`, {
    method: 'POST',
    headers: { Authorization: `Basic ${btoa(`${username}:${password}`)}` },
    body: sql,
  });
  const body = await response.text();
  if (!response.ok) throw new Error(body);
  return body.split('\n').flatMap((line) => (line ? [JSON.parse(line)] : []));
}

/** Two clickhouse-server processes on loopback that form the cluster `pair`. Gives `url` and `stop` for each. */
export async function startCluster(program) {
  const ports = [await freePort(), await freePort()];
  return Promise.all(ports.map((port) => startShard(program, port, ports)));
}

async function startShard(program, tcpPort, ports) {
  const folder = serverFolder('clickhouse');
  const httpPort = await freePort();
  const config = join(folder, 'config.xml');
  writeFileSync(
    config,
    `<yandex>
      <listen_host>127.0.0.1</listen_host><http_port>${httpPort}</http_port><tcp_port>${tcpPort}</tcp_port>
      <path>${folder}/</path><mark_cache_size>67108864</mark_cache_size><timezone>UTC</timezone>
      ${pairOf(ports)}
      <logger><console>1</console><level>warning</level></logger>
      <profiles><default/></profiles><quotas><default/></quotas>
      <users><default>
        <password/><networks><ip>127.0.0.1</ip></networks><profile>default</profile><quota>default</quota>
      </default></users>
    </yandex>`,
  );
  const url = `clickhouse://default:@127.0.0.1:${httpPort}/default`;
  const probe = () => runClickHouse(url, 'SELECT 1');
  return { url, stop: await launch(program, [`--config-file=${config}`], { folder, probe, signal: 'SIGKILL' }) };
}
