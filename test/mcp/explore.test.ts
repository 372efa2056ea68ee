import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { discoverySchema } from '../../src/domain/discovery.js';
import { PAYROLL, REVERSED } from '../exploration/payroll.js';
import { runCli, scratch, sqliteFile, startCli } from '../support/cli.js';
import { findingsOf } from '../support/discover.js';
import { folderWith, overStdio } from './serving.js';

const payroll = sqliteFile(PAYROLL);
const EXPLORE = ['--database', payroll, '--tools', 'explore', '-o', 'report.md', '--json', 'result.json'];
const BANDS = /73[12],?\d{3}\b/;

function reportsIn(folder: string) {
  const read = (name: string) => readFileSync(join(folder, name), 'utf8');
  return { report: read('report.md'), result: discoverySchema.parse(JSON.parse(read('result.json'))) };
}

it("takes an assistant's agents from the start to a report, and keeps their work for the next", async () => {
  const folder = scratch();
  const { call } = await overStdio([...EXPLORE, '--agents', 'structural,statistical,semantic'], folder);
  await expect(call('ask_owner', { table: 'payments', question: 'Why?' })).rejects.toThrow('start_exploration');

  const [all, own] = await Promise.all([call('start_exploration'), call('start_exploration', { agent: 'structural' })]);
  expect(all.agents.map(({ name }: { name: string }) => name)).toEqual(['semantic', 'statistical', 'structural']);
  expect(Object.keys(own.rounds[0].aims)).toEqual(['structural']);
  expect(all.rounds[0].digest).toMatch(BANDS);
  const finding = /\[(broken-rule:.*?)\] .*end_date/.exec(all.rounds[3].digest)?.[1];

  const table = 'payments';
  const answers = await Promise.all([
    call('propose_hypothesis', {
      table,
      statement: 'An open one has a batch.',
      violated_when: 'batch IS NULL',
      applies_when: 'state = 0',
    }),
    call('report_finding', {
      agent: 'statistical',
      table,
      title: 'Paid before approval',
      severity: 'medium',
      rows_sql: 'SELECT * FROM payments WHERE step_b < step_a',
    }),
    call('dispute_finding', { agent: 'structural', finding, reason: 'They are reversals.', sql: REVERSED }),
    call('mark_sensitive', { table: 't042', column: 'band', reason: 'A salary.' }),
  ]);
  expect(answers).toMatchObject([{ status: 'confirmed' }, { rows: 3 }, { borne_out: true }, { recorded: true }]);
  await expect(call('run_sql_readonly', { sql: 'SELECT band FROM t042' })).rejects.toThrow('masked');
  await expect(call('add_note', { agent: 'nobody', table, text: 'Hm.' })).rejects.toThrow('no agent "nobody"');

  const finished = await call('finish_exploration', { summary: 'It holds 200 payments. It holds 40 payments.' });
  expect(finished.written).toEqual(['report.md', 'result.json']);
  const first = reportsIn(folder);
  expect(first.result.summary?.text).toBe('It holds 200 payments.');
  await expect(call('run_sql_readonly', { sql: 'SELECT band FROM t042' })).rejects.toThrow('masked');

  expect((await call('start_exploration')).rounds[0].digest).toContain('still recorded: report_finding');
  await call('finish_exploration');
  const second = reportsIn(folder);
  expect(second.result.changes?.filter(({ kind }) => kind.startsWith('finding'))).toEqual([]);

  for (const { report, result } of [first, second]) {
    expect(result.run.complete).toBe(true);
    expect(result.hypotheses.filter(({ source }) => source === 'model')).toMatchObject([{ status: 'confirmed' }]);
    expect(findingsOf(result, 'model-finding')).toMatchObject([{ agent: 'statistical', evidence: { value: 3 } }]);
    expect(result.findings.find(({ id }) => id === finding)?.certainty).toBe('unsure');
    for (const text of ['An open one has a batch', 'Paid before approval (3 rows', 'They are reversals'])
      expect(report).toContain(text);
    expect(report + JSON.stringify(result)).not.toMatch(BANDS);
  }
});

it('writes what an assistant recorded before it left, marked as partial', async () => {
  const folder = scratch();
  const { call, client } = await overStdio([...EXPLORE, '--agents', 'semantic'], folder);
  await call('start_exploration');
  await call('ask_owner', { table: 'payments', question: 'Is quantity in hours?' });
  await client.close();
  await expect.poll(() => existsSync(join(folder, 'result.json')), { timeout: 20_000 }).toBe(true);
  const { result } = reportsIn(folder);
  expect(result.run).toMatchObject({ complete: false, stopped: expect.stringContaining('left before') });
  expect(result.ownerQuestions).toHaveLength(1);
});

it.each([
  [['--database', payroll, '--json', 'result.json'], 'needs --tools explore'],
  [[...EXPLORE, '--html', '-'], 'to files'],
  [[...EXPLORE, '--profile', 'narrow'], 'hides and masks nothing'],
])('refuses to start with %j', async (flags, message) => {
  const cwd = folderWith({ 'discover.yaml': { profiles: { narrow: { hide_columns: ['band'] } } } });
  expect(await runCli(['serve', ...flags], { cwd })).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(message),
  });
});

it.each([
  ['--json', 'exports/orders.csv'],
  ['--dictionary', 'exports/pages'],
])('writes nothing into a folder that it serves, with %s %s', async (flag, path) => {
  const cwd = scratch();
  mkdirSync(join(cwd, 'exports'));
  writeFileSync(join(cwd, 'exports/orders.csv'), 'id,total\n1,5\n');
  const server = startCli(['serve', '--database', './exports', '--tools', 'explore', flag, path], { cwd });
  server.child.stdin.end();
  expect(await server.done).toMatchObject({ code: 2, stderr: expect.stringContaining('nothing is written there') });
});
