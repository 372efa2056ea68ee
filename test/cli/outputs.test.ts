import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { writeOutput } from '../../src/cli/output-file.js';
import { outputsOf, pathFor, writeJobSummary, writeOutputs } from '../../src/cli/outputs.js';
import { jsonPieces } from '../../src/domain/json-pieces.js';
import { shop } from '../report/results.js';
import { bin, runCli, scratch, sqliteFile, startCli } from '../support/cli.js';

const database = () => sqliteFile('CREATE TABLE t (id INT)');

test('two runs in one second each keep their report', async () => {
  const [home, cwd] = [process.cwd(), scratch()];
  process.chdir(cwd);
  vi.setSystemTime(new Date(2030, 11, 31, 23, 59, 59));
  onTestFinished(() => {
    vi.useRealTimers();
    process.chdir(home);
  });
  const [first, second] = [outputsOf({}), outputsOf({})];
  expect(await writeOutputs(first, shop({ qualityScore: 11 }))).toEqual(['discovery_20301231_235959.md']);
  expect(await writeOutputs(second, shop({ qualityScore: 22 }))).toEqual(['discovery_20310101_000000.md']);
  expect(readdirSync(cwd).map((name) => /\d+\/100/.exec(readFileSync(name, 'utf8'))?.[0])).toEqual([
    '11/100',
    '22/100',
  ]);
});

test('a result in pieces is the text that JSON.stringify gives', () => {
  const long = fc.nat(250).map((length) => Array.from({ length }, (_, at) => ({ at })));
  const record = fc.dictionary(fc.string(), fc.oneof(fc.jsonValue({ maxDepth: 2 }), long, fc.constant(undefined)));
  const isTheSame = fc.property(record, fc.constantFrom(0, 2), (value, indent) => {
    expect([...jsonPieces(value, indent)].join('')).toBe(JSON.stringify(value, null, indent));
  });
  fc.assert(isTheSame, { seed: 1, numRuns: 200 });
});

test('a file in pieces keeps its link and its permissions, and its old text if a piece fails', async () => {
  const folder = scratch();
  const [real, link] = [join(folder, 'real.json'), join(folder, 'link.json')];
  writeFileSync(real, 'old', { mode: 0o600 });
  symlinkSync(real, link);
  function* failing() {
    yield 'half';
    throw new Error('no more');
  }
  await expect(writeOutput(link, failing())).rejects.toThrow('no more');
  expect(readFileSync(real, 'utf8')).toBe('old');
  await writeOutput(link, ['n', 'ew']);
  expect([readFileSync(real, 'utf8'), statSync(real).mode & 0o777]).toEqual(['new', 0o600]);
  expect(readdirSync(folder).sort()).toEqual(['link.json', 'real.json']);
});

test('a reader that goes away costs neither the files nor the exit code', async () => {
  const { child, done } = startCli(['--database', database(), '--verbose', '--output', '-', '--json', 'result.json']);
  child.stdout.destroy();
  child.stderr.destroy();
  const { code, cwd } = await done;
  expect({ code, written: existsSync(join(cwd, 'result.json')) }).toEqual({ code: 0, written: true });
});

test.runIf(existsSync('/dev/full'))('an output that fails is named, and the others are written', async () => {
  const { code, cwd, stderr } = await runCli(['-d', database(), '-q', '-o', '/dev/full', '--json', 'result.json']);
  expect({ code, written: existsSync(join(cwd, 'result.json')) }).toEqual({ code: 2, written: true });
  expect(stderr).toMatch(/^discover: Cannot write \/dev\/full: .*no space.*\n$/);
});

test('a stream is neither replaced nor renamed', () => {
  const cwd = scratch();
  const script = 'echo earlier > log; node "$0" -d "$1" -q -o /dev/stdout >> log';
  execFileSync('sh', ['-c', script, bin(), database()], { cwd, env: { PATH: process.env.PATH } });
  expect(readFileSync(join(cwd, 'log'), 'utf8')).toMatch(/^earlier\n# Database Discovery Report/);
  expect(['/dev/null', '-', 'r.md'].map((path) => pathFor(path, 'shop'))).toEqual(['/dev/null', '-', 'r-shop.md']);
});

test("a job summary that is nearly full stays within GitHub's limit", async () => {
  const path = join(scratch(), 'summary');
  const earlier = 'x'.repeat(1024 * 1024 - 10);
  writeFileSync(path, earlier);
  vi.stubEnv('GITHUB_STEP_SUMMARY', path);
  const stderr = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  onTestFinished(() => {
    stderr.mockRestore();
    vi.unstubAllEnvs();
  });
  await writeJobSummary(shop());
  expect(readFileSync(path, 'utf8')).toHaveLength(earlier.length);
  expect(stderr).toHaveBeenCalledWith(expect.stringContaining('no room left for shop'));
});

test('the demo leaves nothing behind when it is told to keep nothing', async () => {
  const { code, cwd } = await runCli(['--demo', '--catalog', ':memory:', '--schema-only', '--output', '-']);
  expect({ code, files: readdirSync(cwd) }).toEqual({ code: 0, files: [] });
});
