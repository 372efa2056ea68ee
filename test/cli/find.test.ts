import { expect, it } from 'vitest';
import { runCli, sqliteFile } from '../support/cli.js';

const SCRIPT = `CREATE TABLE people (id INTEGER, email TEXT, "=1+1,x" TEXT);
  INSERT INTO people VALUES (7, 'Ann@example.com', 'write to ann@example.com'), (8, 'ann@example.com', NULL);`;

const find = (...args: string[]) => runCli(['find', ...args, '--database', sqliteFile(SCRIPT)]);

it('prints a table of the columns that hold a value', async () => {
  expect(await find('ann@example.com')).toMatchObject({
    code: 0,
    stdout: 'schema  table   column  rows\nmain    people  email   2\n',
    stderr: 'Found in 1 column; searched 2 columns of 1 table.\n',
  });
});

it('writes JSON lines, and CSV that holds no formula', async () => {
  const { stdout } = await find('7', '--format', 'jsonl');
  expect(JSON.parse(stdout)).toEqual({ schema: 'main', table: 'people', column: 'id', rows: 1 });
  const csv = await find('write to', '--partial', '--format', 'csv');
  expect(csv.stdout).toBe('schema,table,column,rows\nmain,people,"\'=1+1,x",1\n');
});

it('says so when nothing holds it, and refuses an empty search', async () => {
  expect(await find('bob')).toMatchObject({ code: 0, stdout: '', stderr: expect.stringContaining('--partial') });
  expect(await find(' ')).toMatchObject({ code: 2, stderr: expect.stringContaining('empty') });
});
