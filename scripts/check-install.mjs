// Installs the package into empty folders, from `npm pack` and from a git URL, and uses it there as a stranger would.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

const SHIPPED =
  /^(package\.json|README\.md|LICENSE|dist\/.*\.(js|d\.ts)|dist\/cli\/LICENSES\.txt|agents\/.*\.md|catalog\/.*\.sql|data\/.*|schema\/.*\.json)$/;

const OUTPUTS = {
  '--output': ['report.md', /^# Database Discovery Report: demo-shop/],
  '--json': ['result.json', /"formatVersion": 1/],
  '--html': ['report.html', /<svg/],
  '--junit': ['junit.xml', /<testsuite/],
  '--fix-sql': ['fixes.sql', /CREATE INDEX/],
  '--layer': ['layer.yaml', /cubes:/],
};

const PROGRAM = `
import { type Discovery, discover } from 'dbdiscover';
const result: Discovery = await discover({ database: '.discover/demo-shop.sqlite', catalog: ':memory:' });
// @ts-expect-error The types are real, so a wrong name is refused.
result.noSuchField;
console.log(result.domain.name);
`;

const scratch = mkdtempSync(join(tmpdir(), 'dbdiscover-install-'));

function npm(args, cwd) {
  return execFileSync('npm', args, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });
}

function pack() {
  const [{ filename, files }] = JSON.parse(npm(['pack', '--json', '--pack-destination', scratch]));
  const paths = files.map(({ path }) => path);
  assert.deepEqual(
    paths.filter((path) => !SHIPPED.test(path)),
    [],
    'the package holds files that it does not need',
  );
  return join(scratch, filename);
}

function tryInstall(name, source) {
  const cwd = join(scratch, name);
  mkdirSync(cwd);
  writeFileSync(join(cwd, 'package.json'), '{ "private": true, "type": "module" }');
  npm(['install', '--no-audit', '--no-fund', source], cwd);

  const env = { PATH: process.env.PATH, HOME: cwd };
  const run = (program, args, input) => execFileSync(program, args, { cwd, env, input, encoding: 'utf8' });
  const discover = join(cwd, 'node_modules/.bin/discover');
  run(discover, ['--demo', '--quiet', ...Object.entries(OUTPUTS).flatMap(([flag, [file]]) => [flag, file])]);
  for (const [file, expected] of Object.values(OUTPUTS)) assert.match(readFileSync(join(cwd, file), 'utf8'), expected);
  assert.match(run(discover, ['search', 'unit price']), /order_items/);

  // DuckDB is optional, and is loaded from outside the bundle.
  mkdirSync(join(cwd, 'exports'));
  writeFileSync(join(cwd, 'exports/prices.csv'), 'id;price\n1;2,50\n');
  assert.match(run(discover, ['--database', 'exports', '--quiet', '--output', '-']), /DECIMAL/);

  // The briefs are offered as prompts, so a server that lists them has found them.
  const hello = { protocolVersion: '2025-06-18', capabilities: {}, clientInfo: { name: 'check', version: '1' } };
  const requests = [
    { id: 1, method: 'initialize', params: hello },
    { id: 2, method: 'prompts/list' },
  ];
  const lines = requests.map((request) => `${JSON.stringify({ jsonrpc: '2.0', ...request })}\n`).join('');
  assert.match(run(discover, ['serve', '--database', '.discover/demo-shop.sqlite'], lines), /structural/);

  writeFileSync(join(cwd, 'program.ts'), PROGRAM);
  run(resolve('node_modules/.bin/tsc'), ['--strict', '--module', 'nodenext', '--target', 'es2023', 'program.ts']);
  assert.equal(run(process.execPath, ['program.js']).trim(), 'e-commerce');
  console.log(`Installed from ${name}: every output, the briefs, the catalog and the library work.`);
}

try {
  tryInstall('pack', pack());
  tryInstall('git', `git+${pathToFileURL(resolve('.'))}`);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
