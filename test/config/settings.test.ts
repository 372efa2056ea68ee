import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { chooseTarget } from '../../src/config/choose-target.js';
import { loadSettings } from '../../src/config/load-settings.js';
import { settingsSchema } from '../../src/config/settings.js';
import { scratch } from '../support/cli.js';

const reference = (text: string) => `\${${text}}`;

function load(content: string | Buffer, env = {}) {
  const path = join(scratch(), 'discover.yaml');
  writeFileSync(path, content);
  return loadSettings(path, env);
}

describe('discover.yaml', () => {
  const text = 'connections:\n  büro: shop.sqlite\nlimits:\n  concurrency: 2\n';

  test.each([
    ['a byte-order mark', Buffer.from(`\ufeff${text}`)],
    ['CRLF', Buffer.from(text.replaceAll('\n', '\r\n'))],
    ['UTF-16 LE', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['UTF-16 BE', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
    ['UTF-16 with no mark', Buffer.from(text, 'utf16le')],
  ])('reads the same with %s', async (_, bytes) => {
    expect(await load(bytes)).toMatchObject({
      connections: { büro: { url: 'shop.sqlite' } },
      limits: { concurrency: 2 },
    });
  });

  test('an acceptance always has its finding as text, and loaded settings can be given to a run again', async () => {
    const settings = await load("accept:\n  - { change: 'rows-grew:*', reason: Expected. }");
    expect(settings.accept).toEqual([{ finding: '', change: 'rows-grew:*', reason: 'Expected.' }]);
    expect(settingsSchema.parse(settings)).toEqual(settings);
    await expect(load('accept:\n  - { change: a, finding: b, reason: c }')).rejects.toThrow('either a finding or');
    await expect(load('accept:\n  - { chnage: a, reason: c }')).rejects.toThrow('Did you mean "change"');
    await expect(load('accept:\n  - { reason: c }')).rejects.toThrow('either a finding or');
  });

  test.each(['', '# nothing yet\n', 'accept:\nlimits:\n'])('%j gives the defaults', async (empty) => {
    expect(await load(empty)).toEqual(settingsSchema.parse({}));
  });

  test.each([
    [
      'limits:\n  concurrency: 2\nconections: {}',
      /line 3: "conections" is not a setting\. Did you mean "connections"\?/,
    ],
    ['connections:\n  a:\n    ulr: x', /line 3: "ulr" is not a setting\. Did you mean "url"\?/],
    ['rules:\n  - name: a\n    table: t\n    violated_when: x\n    severity: hihg', /line 5: .*Did you mean "high"\?/],
    ['severity:\n  orphan-row: low', /line 2: .*Did you mean "orphan-rows"\?/],
    ['accept:\n  - finding: x', /line 2: accept\.0\.reason is missing/],
    ['limits:\n  concurrency: many', /line 2: limits\.concurrency must be a plain number/],
    ['history:\n  keep_runs: 0', /line 2: history\.keep_runs must be above 0/],
    ['privacy:\n  sensitive: a.b', /line 2: privacy\.sensitive must be a list/],
    ['domain: 2024', /line 1: domain must be text\. Put it in quotes/],
    ['accept:\n  - finding: x\n    reason:', /line 3: accept\.0\.reason is missing/],
    ['accept:\n  - { finding: x, reason: y, until: 31.03.2027 }', /line 2: .*YYYY-MM-DD/],
    ['limits:\nconcurrency: 2', /line 2: .*Indent it under "limits"/],
    ['privacy:\n  sensitive: [*.margin]', /line 2: .*start with "\*".*quotes/],
    ['descriptions:\n  t: !important', /line 2: .*start with "!".*quotes/],
    ['descriptions:\n  t: Note: old', /line 2: A colon.*quotes/],
    ['accept:\n  - { finding: x, reason: Known, mended in March }', /line 2: .*a comma ends the value/],
    ['connections:\n  a: "C:\\Users\\a.db"', /line 2: A backslash/],
    ['```yaml\ndomain: retail\n```', /starts with a code fence/],
    ['limits:\n\u00a0\u00a0concurrency: 2', /line 2: .*no-break space/],
    ['connections:\n  a:\u00a0a.db\n  b: b.db', /line 2: .*no-break space/],
    ['limits:\n\tconcurrency: 2', /line 2: Tabs/],
    [Buffer.from('domain: caf\xe9', 'latin1'), /Save it as UTF-8/],
  ])('a mistake gets its line and a suggestion: %j', async (content, message) => {
    await expect(load(content)).rejects.toThrow(message);
  });

  test('a file that it names is sought beside it, and then in the current folder', async () => {
    const folder = scratch();
    mkdirSync(join(folder, 'agents'));
    const text = 'connections: { near: shop.db, far: other.db }\nagents: [audit, legal]';
    for (const name of ['shop.db', 'agents/audit.md', 'discover.yaml']) writeFileSync(join(folder, name), text);
    expect(await loadSettings(join(folder, 'discover.yaml'), {})).toMatchObject({
      connections: { near: { url: join(folder, 'shop.db') }, far: { url: 'other.db' } },
      agents: [join(folder, 'agents/audit.md'), 'legal'],
    });
  });

  test('references are filled in, and one that is not set matters only when its connection is used', async () => {
    const yaml = `connections:\n  a: ${reference('A_URL')}\n  b: ${reference('B_URL')}\n  c: ${reference('C_URL:-c.db')}`;
    const settings = await load(yaml, { A_URL: 'postgres://u:p#1@h/a' });
    expect(chooseTarget({ database: 'a', settings, env: {} })).toMatchObject({ address: 'postgres://u:p#1@h/a' });
    expect(chooseTarget({ database: 'c', settings, env: {} })).toMatchObject({ address: 'c.db' });
    expect(() => chooseTarget({ database: 'b', settings, env: {} })).toThrow(/B_URL, which is not set/);
  });
});

test('with no --database: DATABASE_URL, the only connection, the MCP server, or the choices', () => {
  const [none, one, two] = [{}, { a: 'a.db' }, { a: 'a.db', b: 'b.db' }].map((connections) =>
    settingsSchema.parse({ connections }),
  );
  const server = { url: 'http://127.0.0.1:1/', headers: {}, insecure: false };
  expect(chooseTarget({ settings: one, server, env: { DATABASE_URL: 'env.db' } })).toMatchObject({ address: 'env.db' });
  expect(chooseTarget({ settings: one, server, env: {} })).toMatchObject({ address: 'a.db' });
  expect(chooseTarget({ settings: none, server, env: {} })).toEqual({ kind: 'remote', server });
  expect(chooseTarget({ database: 'shop', settings: none, server, env: {} })).toMatchObject({ database: 'shop' });
  expect(() => chooseTarget({ settings: two, env: {} })).toThrow(/a or b/);
  expect(() => chooseTarget({ settings: none, env: {} })).toThrow(/--demo/);
});

test.each(['"postgres://me:pw@h/db"', "'postgres://me:pw@h/db'", ' postgres://me:pw@h/db\r\n'])(
  'the address %j loses what stands around it',
  (address) => {
    const settings = settingsSchema.parse({ connections: { shop: address } });
    const choices = [{ database: address, env: {} }, { database: 'shop', env: {} }, { env: { DATABASE_URL: address } }];
    for (const choice of choices)
      expect(chooseTarget({ ...choice, settings })).toMatchObject({ address: 'postgres://me:pw@h/db' });
  },
);
