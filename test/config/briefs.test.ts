import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { builtInAgents } from '../../src/agents/index.js';
import { loadBriefs } from '../../src/config/briefs.js';
import { scratch } from '../support/cli.js';
import { discoverAt } from '../support/discover.js';

function brief(name: string, text: string) {
  const path = join(scratch(), name);
  writeFileSync(path, text);
  return path;
}

const SOUND = '---\r\ntools: [add_note]\r\nrounds:\r\n  2: Look.\r\n---\r\nBe thorough.\r\n';

it('has a brief for each agent, with an aim for each round', () => {
  const briefs = loadBriefs();
  expect(briefs.map(({ name }) => name)).toEqual(builtInAgents.map(({ name }) => name).sort());
  for (const { rounds } of briefs) expect(Object.keys(rounds)).toEqual(['1', '2', '3', '4']);
});

it("adds a user's brief, or puts it in the place of a built-in one", () => {
  const briefs = loadBriefs([brief('compliance.md', SOUND), brief('semantic.md', SOUND)]);
  const own = briefs.filter(({ instructions }) => instructions === 'Be thorough.');
  expect(own.map(({ name }) => name)).toEqual(['semantic', 'compliance']);
  expect(briefs).toHaveLength(builtInAgents.length + 1);
});

it.each([
  ['Just words.', /front matter/],
  ['---\ntools: [\n---\n', /not YAML/],
  ['---\ntools: [add_note]\nrounds: {}\n---\n', /at least one round/],
  ['---\ntools: [add_note]\nrounds:\n  5: Rest.\n---\n', /rounds: .*5/],
])('refuses %j', (text, fault) => {
  expect(() => loadBriefs([brief('own.md', text)])).toThrow(fault);
});

it('looks for a bare name under agents/, and refuses a tool that does not exist', async () => {
  expect(() => loadBriefs(['absent'])).toThrow(/agents.absent\.md: no such file/);
  const settings = { model: { name: 'm' }, agents: [brief('own.md', SOUND.replace('add_note', 'add_notes'))] };
  await expect(discoverAt('unused.sqlite', { settings })).rejects.toThrow('Did you mean "add_note"?');
});
