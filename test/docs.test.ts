import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { marked, type Token, type Tokens } from 'marked';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { layerSchema } from '../src/config/layer.js';
import { settingsSchema } from '../src/config/settings.js';
import { readYamlFile } from '../src/config/yaml-file.js';
import { changeKinds } from '../src/domain/change.js';
import { ruleIds, rules } from '../src/domain/rules.js';
import { allTools } from '../src/mcp/tools/all-tools.js';
import { runCli, scratch } from './support/cli.js';

function filesIn(folder: string, ending: string) {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith(ending))
    .map((name) => join(folder, name));
}

const manual = filesIn('docs', '.md');
const pages = ['README.md', ...manual];

function tokensOf(page: string, ...types: string[]) {
  const found: (Token & { text: string; href: string; lang?: string })[] = [];
  marked.walkTokens(marked.lexer(readFileSync(page, 'utf8')), (token) => {
    if (types.includes(token.type)) found.push(token as (typeof found)[number]);
  });
  return found;
}

/** As GitHub makes them. */
function anchorsOf(page: string) {
  return tokensOf(page, 'heading').map(({ text }) =>
    text
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );
}

const code = pages.flatMap((page) => tokensOf(page, 'code', 'codespan').map(({ text }) => text));
const wordsInCode = new Set(code.join(' ').match(/[\w-]+/g));
const undocumented = (names: readonly string[]) => [...new Set(names)].filter((name) => !wordsInCode.has(name));

test.each(pages)('every relative link and anchor in %s resolves', (page) => {
  const broken = tokensOf(page, 'link', 'image')
    .map(({ href }) => href)
    .filter((href) => {
      const [path, anchor] = href.split('#');
      const file = path === '' ? page : join(dirname(page), path);
      return !/^\w+:/.test(href) && !(existsSync(file) && (!anchor || anchorsOf(file).includes(anchor)));
    });
  expect(broken).toEqual([]);
});

test('the README leads to every page', () => {
  const linked = tokensOf('README.md', 'link').map(({ href }) => join(href.split('#')[0]));
  expect(manual.filter((page) => !linked.includes(page))).toEqual([]);
});

test('every page that the code names is there', () => {
  const named = filesIn('src', '.ts').flatMap((file) => readFileSync(file, 'utf8').match(/docs\/[\w/-]+\.md/g) ?? []);
  expect(named).toContain('docs/models.md');
  expect(named.filter((page) => !existsSync(page))).toEqual([]);
});

test('every file and npm script that the manual names is in the repository', () => {
  const paths = code.flatMap(
    (text) => text.match(/(?<![\w./-])(?:src|test|scripts|data)\/[\w./-]+(?![\w./<*-])/g) ?? [],
  );
  expect(paths).toContain('src/domain/rules.ts');
  expect(paths.filter((path) => !existsSync(path))).toEqual([]);

  const { scripts } = JSON.parse(readFileSync('package.json', 'utf8'));
  const run = code.flatMap((text) => [...text.matchAll(/npm run (?:-s )?([\w:]+)/g)].map(([, name]) => name));
  expect(run).toContain('refresh');
  expect(run.filter((name) => !(name in scripts))).toEqual([]);
});

test('every command and flag is documented, and every flag in an example exists', async () => {
  const helpOf = async (...command: string[]) => (await runCli([...command, '--help'])).stdout;
  const flagsIn = (help: string) =>
    [...help.matchAll(/^ {2}(?:(-\w), )?(--[\w-]+)/gm)].flatMap(([, ...names]) => names);
  const main = await helpOf();
  const commands = [...main.matchAll(/^ {2}(\w+) \[options\]/gm)].map(([, name]) => name);
  const flags = new Map([['', flagsIn(main)]]);
  for (const command of commands) flags.set(command, flagsIn(await helpOf(command)));
  expect(commands).toContain('verify');
  expect(undocumented([...commands, ...[...flags.values()].flat().filter((flag) => flag?.startsWith('--'))])).toEqual(
    [],
  );

  const examples = [...code.join('\n').matchAll(/(?<![\w./-])discover ([a-z]*)(.*)/g)];
  const unknown = examples.flatMap(([example, command, rest]) => {
    const used = rest.match(/(?<=^| )--?[a-z][\w-]*/g) ?? [];
    return flags.has(command) && used.every((flag) => flags.get(command)?.includes(flag)) ? [] : example;
  });
  expect(examples.length).toBeGreaterThan(20);
  expect(unknown).toEqual([]);
});

function keysOf(schema: unknown): string[] {
  if (typeof schema !== 'object' || schema === null) return [];
  const own = 'properties' in schema ? Object.keys(schema.properties as object) : [];
  return [...own, ...Object.values(schema).flatMap(keysOf)];
}

test('every setting, key of a layer, tool, rule and kind of change is documented', () => {
  const keys = [settingsSchema, layerSchema].flatMap((schema) =>
    keysOf(z.toJSONSchema(schema, { io: 'input', unrepresentable: 'any' })),
  );
  expect(keys).toEqual(expect.arrayContaining(['keep_runs', 'calls_per_minute', 'grain']));
  const tools = allTools.map(({ name }) => name);
  expect(undocumented([...keys, ...tools, ...ruleIds, ...changeKinds])).toEqual([]);
});

test("the score's table has each rule that counts, under its dimension and weight", () => {
  const { rows } = tokensOf('docs/findings.md', 'table').find(({ raw }) =>
    raw.startsWith('| Dimension'),
  ) as Tokens.Table;
  const listed = rows.flatMap(([dimension, wrong, untidy]) =>
    Object.entries({ wrong, untidy }).flatMap(([as, { text }]) =>
      (text.match(/[\w-]+/g) ?? []).map((id) => [id, { dimension: dimension.text, as }]),
    ),
  );
  const scored = ruleIds.filter((id) => rules[id].score).map((id) => [id, rules[id].score]);
  expect(Object.fromEntries(listed)).toEqual(Object.fromEntries(scored));
});

const yamlExamples = pages.flatMap((page) =>
  tokensOf(page, 'code').flatMap(({ lang, text }) => (lang === 'yaml' ? [{ page, text }] : [])),
);

test.each(yamlExamples)('the YAML example in $page is accepted', ({ text }) => {
  const path = join(scratch(), 'example.yaml');
  writeFileSync(path, text);
  const schema = /^cubes:/m.test(text) ? layerSchema : settingsSchema;
  expect(readYamlFile(path, schema, {})).not.toEqual(schema.parse({}));
});
