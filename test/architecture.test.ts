import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { describe, expect, test } from 'vitest';
import { wordListsIn } from './support/word-lists.js';

/** Imports run down this list, never up. */
const LAYERS = [
  'cli',
  'index.ts',
  'demo',
  'orchestrator',
  'exploration',
  'run',
  'agents',
  'llm',
  'report',
  'mcp',
  'catalog',
  'database',
  'names',
  'config',
  'domain',
];

const files = readdirSync('src', { recursive: true, encoding: 'utf8' })
  .map((path) => path.replaceAll('\\', '/'))
  .filter((path) => path.endsWith('.ts'));
const sources = new Map(files.map((file) => [file, readFileSync(`src/${file}`, 'utf8')]));

function specifiers(file: string) {
  return [...(sources.get(file) ?? '').matchAll(/(?:\bfrom |\bimport\(\s*|^import )'([^'\s]+)'/gm)].map(
    (match) => match[1],
  );
}

function importsOf(file: string) {
  const relative = specifiers(file).filter((specifier) => specifier.startsWith('.') && !specifier.endsWith('.json'));
  return relative.map((specifier) => posix.join(posix.dirname(file), specifier).replace(/\.js$/, '.ts'));
}

function edges(isWrong: (from: string, to: string) => boolean) {
  return files.flatMap((from) => importsOf(from).flatMap((to) => (isWrong(from, to) ? [`${from} -> ${to}`] : [])));
}

function filesWith(pattern: RegExp, outside: string) {
  return files.filter((file) => !file.startsWith(outside) && pattern.test(sources.get(file) ?? ''));
}

describe('imports', () => {
  const layerOf = (file: string) => LAYERS.indexOf(file.split('/')[0]);

  test('run down the layers', () => {
    expect(files.filter((file) => layerOf(file) === -1)).toEqual([]);
    expect(edges((from, to) => layerOf(to) < layerOf(from))).toEqual([]);
  });

  test('form no cycle', () => {
    const cycles: string[] = [];
    const done = new Set();
    function visit(file: string, trail: string[]) {
      if (trail.includes(file)) cycles.push([...trail.slice(trail.indexOf(file)), file].join(' -> '));
      if (done.has(file)) return;
      done.add(file);
      for (const next of importsOf(file)) visit(next, [...trail, file]);
    }
    for (const file of files) visit(file, []);
    expect(cycles).toEqual([]);
  });

  test('leave no file unused', () => {
    const imported = new Set(files.flatMap(importsOf));
    const entryPoints = /^(index|cli\/main|database\/sample-thread|database\/engines\/sqlite\/reader)\.ts$/;
    expect(files.filter((file) => !imported.has(file) && !entryPoints.test(file))).toEqual([]);
  });

  test('never lead from one agent to another', () => {
    const agentOf = (file: string) =>
      /^agents\/(structural|statistical|semantic|query|security|team)\//.exec(file)?.[1];
    expect(edges((from, to) => Boolean(agentOf(from) && agentOf(to)) && agentOf(from) !== agentOf(to))).toEqual([]);
  });

  test('never hand an agent a connection or the catalog', () => {
    const forbidden = /^(catalog\/|database\/(connection|driver|database)\.ts|database\/engines\/)/;
    expect(edges((from, to) => from.startsWith('agents/') && forbidden.test(to))).toEqual([]);
  });

  test("reach an engine's folder only from the list of engines", () => {
    const engineOf = (file: string) => /^database\/engines\/(?!common\/)(\w+)\//.exec(file)?.[1];
    const crossing = edges((from, to) => engineOf(to) !== undefined && engineOf(from) !== engineOf(to));
    expect(crossing.filter((edge) => !edge.startsWith('database/engines/index.ts'))).toEqual([]);
  });
});

test('the MCP SDK is imported in src/mcp alone', () => {
  expect(filesWith(/'@modelcontextprotocol\//, 'mcp/')).toEqual([]);
});

test('only the command line reads the environment or prints', () => {
  expect(filesWith(/^(?!\s*(\/\/|\/?\*)).*\b(process\.(env|stdout|stderr)|console\.)/m, 'cli/')).toEqual([]);
});

test('every exported name is used by another file', () => {
  const tests = readdirSync('test', { recursive: true, encoding: 'utf8' }).filter((path) => path.endsWith('.ts'));
  const others = [...sources.values(), ...tests.map((path) => readFileSync(`test/${path}`, 'utf8'))];
  const filesByWord = new Map();
  for (const text of others) {
    for (const word of new Set(text.match(/\w+/g))) filesByWord.set(word, (filesByWord.get(word) ?? 0) + 1);
  }
  const unused = files.flatMap((file) => {
    const exported = [
      ...(sources.get(file) ?? '').matchAll(/^export (?:async |abstract )?(?:function|const|class) (\w+)/gm),
    ];
    return exported.filter(([, name]) => filesByWord.get(name) < 2).map(([, name]) => `${file}: ${name}`);
  });
  expect(unused).toEqual([]);
});

describe('word lists', () => {
  /** Where the words are another program's or our own identifiers, and say nothing about a name. */
  const NOT_VOCABULARY = {
    'database/engines/': 'SQL keywords, types and messages of the engines',
    'database/sql/': 'SQL keywords',
    'database/outline.ts': 'SQL keywords',
    'database/sensitivity/by-neighbours.ts': 'our own kinds of sensitive data',
    'llm/failure.ts': "the providers' error messages",
    'llm/effort.ts': "the providers' error messages",
    'llm/open-model.ts': "the providers' error messages",
    'mcp/remote/answer.ts': "other servers' messages",
    'mcp/remote/failure.ts': "other servers' messages",
    'mcp/remote/session.ts': "other servers' messages",
    'mcp/remote/sql-tool.ts': "other servers' tools",
    'mcp/knowledge/entries.ts': 'catalog topics',
    'catalog/search/indexing.ts': 'catalog topics',
    'cli/output-file.ts': 'file names',
    'cli/rules.ts': "a table's headings",
    'report/markdown/mermaid.ts': "Mermaid's keywords",
    'demo/shop-rows.ts': "the demo's rows",
  };

  /** Single patterns of syntax, in files that are otherwise held to the rule. */
  const SYNTAX = [
    'png jpeg gif svg webp',
    'sk_live sk_test ghp',
    'bn thousand million billion',
    'dozen hundred thousand million billion',
    'able olumn iew ield',
    'eg ie vs',
    'con prn aux nul com lpt',
    'env_var ref var source doc',
    'password pwd access_token',
  ];

  test('are in data/vocabulary, not in the code', () => {
    const lists = wordListsIn(sources);
    const places = Object.keys(NOT_VOCABULARY);
    const stray = lists.filter(
      ({ file, words }) => !places.some((place) => file.startsWith(place)) && !SYNTAX.includes(words.join(' ')),
    );
    expect(stray.map(({ file, words }) => `${file}: ${words.join(', ')}`)).toEqual([]);
    expect(places.filter((place) => !lists.some(({ file }) => file.startsWith(place)))).toEqual([]);
  });

  test.each([
    ["const a = ['due', 'deadline', 'frist'];", 1],
    ["const a = new Set(['due', 'due date', 'fällig']);", 1],
    ['const a = /\\b(due|deadlines?|frist)\\b/i;', 1],
    ["const a = new RegExp('^(due|deadline|frist)$');", 1],
    ["const a = 'due deadline frist'.split(' ');", 1],
    ["type Level = 'low' | 'medium' | 'high'; const a: Level[] = ['low', 'medium', 'high'];", 0],
    ["const a = z.enum(['low', 'medium', 'high']);", 0],
    ["const a = ['SELECT', 'FROM', 'WHERE'];", 0],
  ])('in %s are counted as %i', (source, count) =>
    expect(wordListsIn(new Map([['a.ts', source]]))).toHaveLength(count),
  );
});
