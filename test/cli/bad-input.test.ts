import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { freePort } from '../../scripts/servers/process.mjs';
import { runCli, scratch, sqliteFile } from '../support/cli.js';
import { postgresDatabase } from '../support/databases.js';

const PASSWORD = 'sw0rdfish';

async function expectRefusal(args: string[], message: RegExp, cwd = scratch()) {
  const before = readdirSync(cwd);
  const { code, stdout, stderr } = await runCli(args, { cwd });
  expect(stderr).toMatch(message);
  expect({ code, stdout, lines: stderr.trimEnd().split('\n').length }).toEqual({ code: 2, stdout: '', lines: 1 });
  expect(stderr).not.toContain(PASSWORD);
  expect(readdirSync(cwd)).toEqual(before);
}

const file = () => sqliteFile('CREATE TABLE t (id INT)');

test.each([
  [[], /--database.*--demo/],
  [['--database', 'missing.db'], /missing\.db/],
  [['--database', `oracle://me:${PASSWORD}@127.0.0.1/db`], /postgres:\/\//],
  [[`--databse=postgres://me:${PASSWORD}@127.0.0.1/db`], /unknown option/],
  [[`postgres://me:${PASSWORD}@127.0.0.1/db`], /--database before/],
  [['histroy'], /Did you mean "history"/],
  [['--demo', '--timeout', 'soon'], /number above zero/],
  [['--demo', '--fail-on', 'awful'], /critical, high/],
  [['history'], /no catalog/],
  [['diff', 'a.json', 'b.json'], /a\.json/],
])('%j is refused in one line', (args, message) => expectRefusal(args, message));

test.each([
  [['--schema', 'nowhere'], /no schema "nowhere"/],
  [['--agents', 'structural,psychic'], /no agent "psychic"/],
  [['--include', 'nothing*'], /matches no table/],
  [['--output', 'no/such/folder/r.md'], /does not exist/],
  [['--output', 'a', '--json', 'a'], /Two outputs/],
  [['--baseline', 'none.json'], /none\.json/],
  [['--config', 'none.yaml'], /none\.yaml/],
])('%j is refused before any work', (flags, message) => expectRefusal(['--database', file(), ...flags], message));

test('a file that is no database, and an output that is a folder', async () => {
  const cwd = scratch();
  writeFileSync(join(cwd, 'notes.db'), 'These are only notes, and long enough to have a header.'.repeat(5));
  mkdirSync(join(cwd, 'out'));
  await expectRefusal(['--database', 'notes.db'], /not a SQLite database/i, cwd);
  await expectRefusal(['--database', file(), '--output', 'out'], /it is a folder/, cwd);
});

test('neither an output nor the catalog can replace the database', async () => {
  for (const path of [file(), sqliteFile('PRAGMA user_version = 0; VACUUM')]) {
    const before = readFileSync(path);
    await expectRefusal(['--database', path, '--output', path], /would replace/);
    await expectRefusal(['--database', `sqlite:${path}`, '--json', path], /would replace/);
    await expectRefusal(['--database', path, '--catalog', path], /--catalog/);
    expect(readFileSync(path)).toEqual(before);
  }
});

test('a wrong password and an unreachable host', async () => {
  const database = await postgresDatabase();
  await expectRefusal(['--database', database.urlFor('postgres', PASSWORD)], /password/i);
  await expectRefusal(['--database', `postgres://me:${PASSWORD}@127.0.0.1:${await freePort()}/db`], /127\.0\.0\.1/);
});
