import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import Database from 'better-sqlite3';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { built } from '../../../support/built.js';
import { scratch, sqliteFile } from '../../../support/cli.js';
import { openConnection, openDriver } from '../../../support/databases.js';

const SCRIPT = 'CREATE TABLE t (n); INSERT INTO t VALUES (1)';
const NOBODY = 65534;

async function rowsOf(address: string, sql = 'SELECT n FROM t', env = {}) {
  return (await (await openConnection(address, { env })).query(sql)).rows;
}

/** A program that opens `path` with the built engine, and then runs `rest`. */
function program(path: string, rest: string) {
  return [
    '--input-type=module',
    '--eval',
    `const { sqlite } = await import('${pathToFileURL(built('database/engines/sqlite/index.js'))}');
     const driver = await sqlite.connect(${JSON.stringify(path)}, { limits: { concurrency: 1, lock_seconds: 1 }, env: {} });
     const query = (sql) => driver.query({ sql, maxRows: 1, timeoutMs: 600000 });
     ${rest}`,
  ];
}

describe('a SQLite file', () => {
  it('is found by its path and by the URLs that tools write', async () => {
    const path = sqliteFile(SCRIPT, 'my shop #1.db');
    for (const address of [
      path,
      `sqlite:${path}`,
      `sqlite:///${path}`,
      `jdbc:sqlite:${path}`,
      `${pathToFileURL(path)}?mode=ro`,
    ]) {
      expect(await rowsOf(address)).toEqual([[1]]);
    }
    expect(await rowsOf('~/my shop #1.db', undefined, { HOME: dirname(path) })).toEqual([[1]]);
  });

  it('is never created, and what is no database is called so', async () => {
    const path = join(scratch(), 'shop.db');
    await expect(openDriver(path)).rejects.toThrow(/There is no file/);
    expect(existsSync(path)).toBe(false);
    await expect(openDriver(`sqlite:${dirname(path)}`)).rejects.toThrow(/is not a file/);
    writeFileSync(path, 'id,name\n'.repeat(100));
    await expect(openDriver(path)).rejects.toThrow(/is not a SQLite database/);
  });

  it('gives every kind of cell in our form', async () => {
    const rows = await rowsOf(
      sqliteFile(SCRIPT),
      "SELECT x'00ff', 9e999, -9223372036854775807, 1.5, 'a' || char(0) || 'b'",
    );
    expect(rows).toEqual([['0x00ff', 'Infinity', '-9223372036854775807', 1.5, 'a\0b']]);
  });

  it('is read as last committed beside a live writer, and a lock is given up on', async () => {
    const path = sqliteFile(SCRIPT);
    const connection = await openConnection(path, { limits: { lock_seconds: 0.05 } });
    const writer = new Database(path);
    onTestFinished(() => void writer.close());
    writer.exec('BEGIN EXCLUSIVE');
    await expect(connection.query('SELECT n FROM t')).rejects.toMatchObject({ failure: 'timeout' });
    writer.exec('COMMIT; PRAGMA journal_mode = WAL; INSERT INTO t VALUES (2); BEGIN; INSERT INTO t VALUES (3)');
    expect((await connection.query('SELECT n FROM t')).rows).toEqual([[1], [2]]);
  });

  it('is read in WAL mode from a folder that cannot be written', ({ skip }) => {
    const path = sqliteFile(`PRAGMA journal_mode = WAL; ${SCRIPT}`);
    chmodSync(dirname(path), 0o555);
    onTestFinished(() => chmodSync(dirname(path), 0o755));
    // Root may write anywhere, so it reads as someone else, who has to be able to see the build.
    const account = process.getuid?.() === 0 ? { uid: NOBODY, gid: NOBODY } : {};
    const run = (args: string[]) =>
      execFileSync(process.execPath, args, { ...account, env: {}, cwd: '/', encoding: 'utf8' });
    try {
      run(['--eval', `require('node:fs').accessSync(${JSON.stringify(built('index.js'))})`]);
    } catch {
      skip('an unprivileged account cannot read this checkout');
    }
    expect(run(program(path, "console.log((await query('SELECT n FROM t')).rows[0][0]); await driver.close()"))).toBe(
      '1\n',
    );
    expect(readdirSync(dirname(path))).toEqual(['test.sqlite']);
  });

  it.runIf(process.platform === 'linux')('has a reader that dies with a parent killed in mid-statement', async () => {
    const endless = 'WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT max(i) FROM n';
    const rest = `query('${endless}'); setTimeout(() => console.log('running'), 100)`;
    const parent = spawn(process.execPath, program(sqliteFile(SCRIPT), rest), { env: {} });
    await once(parent.stdout, 'data');
    const reader = execFileSync('ps', ['-o', 'pid=', '--ppid', String(parent.pid)], { encoding: 'utf8' }).trim();
    const isAlive = () =>
      existsSync(`/proc/${reader}`) && !/^State:\s+Z/m.test(readFileSync(`/proc/${reader}/status`, 'utf8'));
    expect(isAlive()).toBe(true);
    parent.kill('SIGKILL');
    await vi.waitFor(() => expect(isAlive()).toBe(false), 20_000);
  });
});
