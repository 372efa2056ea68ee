import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { startMariadb } from '../../../scripts/servers/mariadb.mjs';
import { startPostgres } from '../../../scripts/servers/postgres.mjs';
import { giveToServer, serverFolder } from '../../../scripts/servers/process.mjs';
import { hasMariadb, openDriver } from '../../support/databases.js';
import { findProgram } from '../../support/tools.js';

interface Pair {
  cert: string;
  key: string;
}

/** A certificate that is its own CA, for the name localhost and not for 127.0.0.1. */
function certificate(folder: string, name: string): Pair {
  const [cert, key] = [join(folder, `${name}.crt`), join(folder, `${name}.key`)];
  const subject = ['-subj', `/CN=${name}`, '-addext', 'subjectAltName=DNS:localhost'];
  execFileSync('openssl', ['req', '-x509', '-newkey', 'rsa:2048', '-nodes', ...subject, '-out', cert, '-keyout', key], {
    stdio: 'ignore',
  });
  return { cert: giveToServer(cert), key: giveToServer(key) };
}

const servers = [
  {
    engine: 'postgres',
    start: ({ cert, key }: Pair) => startPostgres({ settings: { ssl: 'on', ssl_cert_file: cert, ssl_key_file: key } }),
    sql: 'SELECT count(*) FROM pg_stat_ssl WHERE ssl AND pid = pg_backend_pid()',
  },
  {
    engine: 'mysql',
    start: ({ cert, key }: Pair) =>
      startMariadb({ program: findProgram('mariadbd'), settings: { 'ssl-cert': cert, 'ssl-key': key } }),
    sql: "SELECT count(*) FROM information_schema.session_status WHERE variable_name = 'SSL_CIPHER' AND variable_value <> ''",
  },
].filter(({ engine }) => engine === 'postgres' || hasMariadb);

describe.runIf(findProgram('openssl')).each(servers)('TLS to $engine', ({ start, sql }) => {
  let url: string;
  let ca: string;
  let stranger: string;
  beforeAll(async () => {
    const folder = serverFolder('tls');
    const pair = certificate(folder, 'server');
    const server = await start(pair);
    [url, ca, stranger] = [server.url, pair.cert, certificate(folder, 'stranger').cert];
    return async () => {
      await server.stop();
      rmSync(folder, { recursive: true });
    };
  });

  async function isEncrypted(parameters: string, host = '127.0.0.1') {
    const driver = await openDriver(`${url.replace('127.0.0.1', host)}?${parameters}`);
    const { rows } = await driver.query({ sql, maxRows: 1, timeoutMs: 60_000 });
    await driver.close();
    return rows[0][0] === 1;
  }

  it('is preferred, and require does not ask who signed the certificate', async () => {
    expect(await isEncrypted('')).toBe(true);
    expect(await isEncrypted('sslmode=require')).toBe(true);
    expect(await isEncrypted('sslmode=allow')).toBe(false);
    expect(await isEncrypted('sslmode=disable')).toBe(false);
  });

  it('holds the certificate to a CA file, also under require', async () => {
    expect(await isEncrypted(`sslmode=verify-ca&sslrootcert=${ca}`)).toBe(true);
    await expect(isEncrypted(`sslmode=require&sslrootcert=${stranger}`)).rejects.toThrow(/not trusted/);
    await expect(isEncrypted('sslmode=verify-full')).rejects.toThrow(/not trusted .* sslrootcert/);
  });

  it('checks the host name under verify-full', async () => {
    expect(await isEncrypted(`sslmode=verify-full&sslrootcert=${ca}`, 'localhost')).toBe(true);
    await expect(isEncrypted(`sslmode=verify-full&sslrootcert=${ca}`)).rejects.toThrow(/for another host name/);
  });
});
