// A throwaway Trino cluster on loopback: a coordinator that runs no task itself, and one worker.
import { createHmac, pbkdf2Sync, randomBytes } from 'node:crypto';
import { mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { freePort, giveToServer, launch, runAsServer, serverFolder } from './process.mjs';

export const PASSWORD = 'thr@w/away';

/** For a short life on few cores: the quick compiler alone. Long scans are several times slower with it. */
const QUICK_JVM = ['-Xmx1500m', '-XX:TieredStopAtLevel=1', '-XX:+UseG1GC', '-XX:ReservedCodeCacheSize=256m'];

/** Each plugin costs seconds at the start, so only those of the wanted catalogs are linked. */
const CATALOGS = {
  memory: () => ({ plugin: 'memory', 'connector.name': 'memory', 'memory.max-data-per-node': '400MB' }),
  tpch: () => ({ plugin: 'tpch', 'connector.name': 'tpch' }),
  prefixed: () => ({ plugin: 'tpch', 'connector.name': 'tpch', 'tpch.column-naming': 'STANDARD' }),
  tpcds: () => ({ plugin: 'tpcds', 'connector.name': 'tpcds' }),
  iceberg: (lake) => ({
    plugin: 'iceberg',
    'connector.name': 'iceberg',
    'iceberg.catalog.type': 'TESTING_FILE_METASTORE',
    'hive.metastore.catalog.dir': `file://${lake}/iceberg`,
  }),
  hive: (lake) => ({
    plugin: 'hive',
    'connector.name': 'hive',
    'hive.metastore': 'file',
    'hive.metastore.catalog.dir': `file://${lake}/hive`,
    'hive.security': 'allow-all',
  }),
  delta: (lake) => ({
    plugin: 'delta-lake',
    'connector.name': 'delta_lake',
    'hive.metastore': 'file',
    'hive.metastore.catalog.dir': `file://${lake}/delta`,
    'delta.enable-non-concurrent-writes': true,
  }),
};

/** `admin` may do anything. `reader` only reads, sets no session property, and is kept from what is named `denied`. */
const ACCESS_RULES = {
  catalogs: [{ user: 'reader', allow: 'read-only' }, { allow: 'all' }],
  tables: [
    { user: 'reader', table: 'denied', privileges: ['INSERT'] },
    { user: 'reader', table: 'partly', privileges: ['SELECT'], columns: [{ name: 'denied', allow: false }] },
    { user: 'reader', privileges: ['SELECT'] },
    { privileges: ['SELECT', 'INSERT', 'DELETE', 'UPDATE', 'OWNERSHIP', 'GRANT_SELECT'] },
  ],
  system_session_properties: [{ user: 'reader', allow: false }, { allow: true }],
  functions: [{ privileges: ['EXECUTE', 'GRANT_EXECUTE'] }],
};

function writeFile(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
  return path;
}

function writeProperties(path, properties) {
  const lines = Object.entries(properties).map(([name, value]) => `${name}=${value}\n`);
  return writeFile(path, lines.join(''));
}

/** Runs one statement as the administrator, with none of the product's code, and gives its rows as Trino sends them. */
export async function runTrino(url, sql) {
  const { host, pathname } = new URL(url);
  const [, catalog, schema] = pathname.split('/');
  const headers = {
    'X-Trino-User': 'admin',
    'X-Trino-Time-Zone': 'UTC',
    'X-Trino-Client-Capabilities': 'PARAMETRIC_DATETIME',
    ...(catalog && { 'X-Trino-Catalog': catalog }),
    ...(schema && { 'X-Trino-Schema': schema }),
  };
  const rows = [];
  let response = await fetch(`http://${host}/v1/statement`, { method: 'POST', headers, body: sql });
  for (;;) {
    if (!response.ok) throw new Error(await response.text());
    const { data = [], error, nextUri } = await response.json();
    if (error) throw new Error(error.message);
    for (const row of data) rows.push(row);
    if (!nextUri) return rows;
    response = await fetch(nextUri, { headers });
  }
}

function signedToken(user, key) {
  const parts = [{ alg: 'HS256', typ: 'JWT' }, { sub: user }];
  const content = parts.map((part) => Buffer.from(JSON.stringify(part)).toString('base64url')).join('.');
  return `${content}.${createHmac('sha256', key).update(content).digest('base64url')}`;
}

/** TLS for the name localhost, with a password file and signed tokens. Plain HTTP stays open, and takes any user's word. */
async function secure(folder) {
  const [ca, keyFile] = [join(folder, 'server.crt'), join(folder, 'server.key')];
  const subject = ['-subj', '/CN=localhost', '-addext', 'subjectAltName=DNS:localhost'];
  const request = ['req', '-x509', '-newkey', 'rsa:2048', '-nodes', ...subject, '-out', ca, '-keyout', keyFile];
  await runAsServer('openssl', request, folder);

  const [salt, rounds, key] = [randomBytes(16), 1000, randomBytes(32)];
  const hash = pbkdf2Sync(PASSWORD, salt, rounds, 64, 'sha1').toString('hex');
  const passwords = writeFile(join(folder, 'passwords'), `admin:${rounds}:${salt.toString('hex')}:${hash}\n`);
  writeProperties(join(folder, 'etc/password-authenticator.properties'), {
    'password-authenticator.name': 'file',
    'file.password-file': passwords,
  });
  const port = await freePort();
  const config = {
    'http-server.https.enabled': true,
    'http-server.https.port': port,
    'http-server.https.keystore.path': writeFile(join(folder, 'server.pem'), readFileSync(keyFile) + readFileSync(ca)),
    'http-server.authentication.type': 'PASSWORD,JWT',
    'http-server.authentication.jwt.key-file': writeFile(join(folder, 'token.key'), key.toString('base64')),
    'http-server.authentication.allow-insecure-over-http': true,
  };
  return { config, tls: { port, ca, token: signedToken('admin', key) } };
}

function startNode({ home, jvm, catalogs, lake, shared }, folder, config, probe) {
  const plugins = new Set(config.coordinator ? ['password-authenticators'] : []);
  for (const name of catalogs) {
    const { plugin, ...properties } = CATALOGS[name](lake);
    plugins.add(plugin);
    writeProperties(join(folder, 'etc/catalog', `${name}.properties`), properties);
  }
  mkdirSync(join(folder, 'plugin'));
  for (const name of plugins) symlinkSync(join(home, 'opt/trino-server/plugin', name), join(folder, 'plugin', name));
  const file = writeProperties(join(folder, 'etc/config.properties'), { ...shared, ...config });
  const args = [
    ...jvm,
    '-Djdk.attach.allowAttachSelf=true',
    '-Dfile.encoding=UTF-8',
    `-Djava.io.tmpdir=${folder}`,
    `-Dconfig=${file}`,
    ...['-cp', join(home, 'opt/trino-server/lib/*'), 'io.trino.server.TrinoServer'],
  ];
  return launch(join(home, 'bin/java'), args, { folder, probe, signal: 'SIGKILL', startMs: 300_000 });
}

/**
 * `program` is `bin/trino-server` in a conda environment. Gives `url` (the administrator's, with no catalog), `stop`, and
 * `tls`: the `port`, the `ca` and the administrator's `token`.
 */
export async function startTrino({ program, catalogs = ['memory', 'tpch'], jvm = QUICK_JVM, settings = {} }) {
  const [port, workerPort] = [await freePort(), await freePort()];
  const [head, worker, lake] = ['trino', 'trino-worker', 'trino-lake'].map(serverFolder);
  for (const name of catalogs) {
    mkdirSync(join(lake, name));
    giveToServer(join(lake, name));
  }
  const shared = {
    'node.environment': 'test',
    'node.bind-ip': '127.0.0.1',
    'node.internal-address': '127.0.0.1',
    'discovery.uri': `http://127.0.0.1:${port}`,
    'internal-communication.shared-secret': randomBytes(32).toString('hex'),
    'http-server.log.enabled': false,
    ...settings,
  };
  const cluster = { home: dirname(dirname(program)), jvm, catalogs, lake, shared };
  const { config, tls } = await secure(head);
  writeProperties(join(head, 'etc/access-control.properties'), {
    'access-control.name': 'file',
    'security.config-file': writeFile(join(head, 'rules.json'), JSON.stringify(ACCESS_RULES)),
  });

  const url = `trino://admin@127.0.0.1:${port}`;
  const hasStarted = (at) => async () => {
    const { starting } = await (await fetch(`http://127.0.0.1:${at}/v1/info`)).json();
    if (starting) throw new Error('It is still starting.');
  };
  const coordinator = { coordinator: true, 'node-scheduler.include-coordinator': false, ...config };
  const nodes = await Promise.allSettled([
    startNode(
      cluster,
      head,
      { ...coordinator, 'node.id': 'coordinator', 'http-server.http.port': port },
      hasStarted(port),
    ),
    startNode(
      cluster,
      worker,
      { coordinator: false, 'node.id': 'worker', 'http-server.http.port': workerPort },
      hasStarted(workerPort),
    ),
  ]);
  const stop = async () => {
    await Promise.all(nodes.map((node) => node.value?.()));
    rmSync(lake, { recursive: true, force: true });
  };
  try {
    for (const node of nodes) if (node.status === 'rejected') throw node.reason;
    // This waits for the worker to have announced itself.
    await runTrino(url, 'SELECT count(*) FROM tpch.tiny.region');
    return { url, tls, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}
