import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { freePort } from '../../../scripts/servers/process.mjs';
import { StartError } from '../../../src/domain/errors.js';
import { scratch } from '../../support/cli.js';
import { openConnection, openDriver, type ServerDatabase, testEngines } from '../../support/databases.js';
import { proxyTo } from '../../support/tcp-proxy.js';

const SCRIPT = `CREATE TABLE digit (n integer); INSERT INTO digit VALUES ${[...'0123456789'].map((n) => `(${n})`)}`;
const BILLIONS = [...'abcdefghijk'].map((alias) => `digit ${alias}`).join(' CROSS JOIN ');
const SLOW = `SELECT sum(a.n + k.n) AS slow_total FROM ${BILLIONS}`;
const caps = { maxRows: 100, timeoutMs: 60_000 };

describe.each(testEngines)('the $engine driver, with no guard in front', ({ create }) => {
  it('changes nothing, whatever it is sent', async () => {
    const database = await create(SCRIPT);
    const driver = await openDriver(database.url, { limits: { concurrency: 1 } });
    const file = join(dirname(scratch()), `dbdiscover-never-${process.pid}`);
    for (const sql of [
      'DELETE FROM digit',
      'DROP TABLE digit',
      'SELECT 1; DELETE FROM digit',
      'SELECT 1; COMMIT; DELETE FROM digit',
      'WITH gone AS (DELETE FROM digit RETURNING n) SELECT n FROM gone',
      'WITH one AS (SELECT 1) DELETE FROM digit',
      'SELECT n INTO copied FROM digit',
      'SET SESSION TRANSACTION READ WRITE',
      'PRAGMA query_only = OFF',
      `VACUUM INTO '${file}'`,
      `ATTACH '${file}' AS other`,
      `COPY digit TO '${file}'`,
      `SELECT n FROM digit INTO OUTFILE '${file}'`,
    ]) {
      await expect(driver.query({ sql, ...caps }), sql).rejects.toMatchObject({ name: 'QueryError' });
    }
    expect((await driver.query({ sql: '/* a note */ SELECT count(*) FROM digit;', ...caps })).rows).toEqual([[10]]);
    expect(await database.run('SELECT n FROM digit')).toHaveLength(10);
    expect(existsSync(file)).toBe(false);
  });

  it('stops fetching an endless result at the cap', async () => {
    const driver = await openDriver((await create(SCRIPT)).url, { limits: { concurrency: 1 } });
    const result = await driver.query({ sql: `SELECT a.n FROM ${BILLIONS}`, ...caps });
    expect([result.rows.length, result.truncated]).toEqual([100, true]);
    expect((await driver.query({ sql: 'SELECT 1', ...caps })).rows).toEqual([[1]]);
  });

  it('gives each of many callers its own answer', async () => {
    const driver = await openDriver((await create()).url, { limits: { concurrency: 2 } });
    const numbers = Array.from({ length: 50 }, (_, at) => at);
    const results = await Promise.all(numbers.map((n) => driver.query({ sql: `SELECT ${n}`, ...caps })));
    expect(results.map(({ rows }) => rows[0][0])).toEqual(numbers);
  });

  it('lets a caller that waits for its turn give up', async () => {
    const driver = await openDriver((await create(SCRIPT)).url, { limits: { concurrency: 1 } });
    const running = new AbortController();
    const first = driver.query({ sql: SLOW, ...caps, signal: running.signal }).catch((error) => error.failure);
    const second = driver.query({ sql: 'SELECT 1', ...caps, signal: AbortSignal.timeout(50) });
    await expect(second).rejects.toMatchObject({ failure: 'stopped' });
    running.abort();
    expect(await first).toBe('stopped');
  });
});

describe.each(testEngines.filter(({ engine }) => engine !== 'sqlite'))('a $engine server', ({ engine, create }) => {
  const activity = (name: string) =>
    engine === 'postgres'
      ? `SELECT query FROM pg_stat_activity WHERE datname = '${name}' AND state = 'active' AND application_name = 'dbdiscover'`
      : `SELECT info FROM information_schema.processlist WHERE db = '${name}' AND info LIKE '%slow\\_total%'`;

  it('is left with nothing running after a cancel or a timeout', async () => {
    const database = (await create(SCRIPT)) as ServerDatabase;
    const driver = await openDriver(database.url);
    const running = (some: boolean) =>
      vi.waitFor(async () => expect((await database.run(activity(database.name))).length > 0).toBe(some), 20_000);
    const abort = new AbortController();
    const outcome = driver.query({ sql: SLOW, ...caps, signal: abort.signal }).catch((error) => error.failure);
    await running(true);
    abort.abort();
    expect(await outcome).toBe('stopped');
    await running(false);
    await expect(driver.query({ sql: SLOW, ...caps, timeoutMs: 100 })).rejects.toMatchObject({ failure: 'timeout' });
    await running(false);
  });

  it('has a statement sent again when the line is cut', async () => {
    const proxy = await proxyTo((await create(SCRIPT)).url);
    const connection = await openConnection(proxy.url);
    const cuts = proxy.cutAt(/digit/);
    expect((await connection.query('SELECT count(*) FROM digit')).rows).toEqual([[10]]);
    expect([cuts.count, connection.statements]).toEqual([1, 2]);
  });

  it('names the cause and the remedy when it cannot connect, and never the password', async () => {
    const database = (await create()) as ServerDatabase;
    const { username, password, port } = new URL(database.url);
    const failures = [
      [database.urlFor(username, 'wr0ng-pa55'), /rejected the password of .* Check/],
      [database.url.replace(`:${password}@`, '@'), /wants a password .* Put it in/],
      [`${database.url}_typo`, /has no database "\w+_typo". Check/],
      [database.url.replace(port, String(await freePort())), /Nothing accepts connections .* Check/],
      [`${database.url}?sslmode=require`, /does not offer TLS/],
      [`${database.url}?sslmode=sometimes`, /sslmode cannot be "sometimes". Choose/],
      [`${database.url}?sslrootcert=/no/such.pem`, /Cannot read the TLS file/],
    ] as const;
    for (const [url, expected] of failures) {
      const error = await openDriver(url).catch((failure) => failure);
      expect(error).toBeInstanceOf(StartError);
      expect(error.message).toMatch(expected);
      expect(error.message).not.toMatch(new RegExp(`\n|${password}|wr0ng`));
    }
  });
});
