import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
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
  [['--catalog', 'other.db', 'history'], /Put "history" first/],
  [['find', 'Ann', 'Smith'], /Put quotes .* discover find --help/],
  [['diff', '1', '2', '3'], /Too many arguments/],
  [['history', '--nope'], /discover history --help/],
  [['--demo', '--include', 'orders', 'customers'], /Repeat a flag/],
  [['--demo', '--output', '--json'], /--output has no value/],
  [['--demo', '--catalog', ''], /--catalog has no value/],
  [['--demo', '--agents', ''], /--agents has no value/],
  [['--demo', '--model', 'm', '--base-url', 'localhost:1'], /--base-url.*http:/],
  [['--mcp-file', `{"mcpServers": {"db": {"env": {"KEY": "${PASSWORD}"}}}}`], /--mcp-config/],
  [['history'], /no catalog/],
  [['diff', 'a.json', 'b.json'], /a\.json/],
])('%j is refused in one line', (args, message) => expectRefusal(args, message));

test.each([
  [['--schema', 'nowhere'], /no schema "nowhere"/],
  [['--agents', 'structural,psychic'], /no agent "psychic"/],
  [['--include', 'nothing*'], /matches no table/],
  [['--output', 'no/such/folder/r.md'], /does not exist/],
  [['--output', 'a', '--json', 'a'], /Two outputs/],
  [['--output', '-', '--json', '-'], /standard output/],
  [['--baseline', 'none.json'], /none\.json/],
  [['--baseline', '.'], /it is a folder/],
  [['--baseline', 'last.json', '--html', 'last.json'], /would replace an input/],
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

test('no output replaces a SQLite file or its log, whoever it belongs to and however it is addressed', async () => {
  const [path, other] = [sqliteFile('CREATE TABLE t (id INT)', 'my shop.db'), file()];
  const before = readFileSync(path);
  await expectRefusal(['--database', pathToFileURL(path).href, '--output', path], /would replace/);
  await expectRefusal(['--database', other, '--fix-sql', path], /would replace a database/);
  await expectRefusal(['--database', path, '--json', `${path}-wal`], /would replace a database/);
  expect(readFileSync(path)).toEqual(before);
});

test.each([
  ['{"formatVersion": 1, "database": {"na', /cut short/],
  ['# Database Discovery Report', /is not JSON/],
  ['{"formatVersion": 2}', /format 2.*Upgrade/],
  ['{"formatVersion": 1}', /not a discovery result/],
  ['SQLite format 3\0', /not a text file/],
])('the baseline %j is refused', async (text, message) => {
  const cwd = scratch();
  writeFileSync(join(cwd, 'last.json'), text);
  await expectRefusal(['--database', file(), '--baseline', 'last.json'], message, cwd);
});

test('help is a command too', async () => {
  expect(await runCli(['help', 'diff'])).toMatchObject({ code: 0, stdout: expect.stringContaining('discover diff') });
});

test('a wrong password and an unreachable host', async () => {
  const database = await postgresDatabase();
  await expectRefusal(['--database', database.urlFor('postgres', PASSWORD)], /password/i);
  await expectRefusal(['--database', `postgres://me:${PASSWORD}@127.0.0.1:${await freePort()}/db`], /127\.0\.0\.1/);
});
