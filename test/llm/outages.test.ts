import { readdirSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { discoverCli, runCli, sqliteFile } from '../support/cli.js';
import { discoverAt } from '../support/discover.js';
import { DEPOT, mockModel, providers } from '../support/model.js';

const depot = sqliteFile(DEPOT);

describe.each(providers)('a run with a model behind %s', (provider) => {
  it('fails at once on a bad key', async () => {
    const model = await mockModel(provider);
    const [variable = ''] = Object.keys(model.env);
    const { code, stderr, cwd } = await runCli(['-d', depot, ...model.flags], { env: { [variable]: 'sk-wrong' } });
    expect(code).toBe(2);
    expect(stderr).toMatch(new RegExp(`^discover: .*refused the key.*${variable}\\.\n$`));
    expect(stderr).not.toContain('sk-wrong');
    expect(readdirSync(cwd)).toEqual([]);
  });

  it('still writes the measured report, marked partial, when the provider goes down', async () => {
    const model = await mockModel(provider, ({ round }) =>
      round && round > 1 ? { error: { message: 'Overloaded' }, status: 529, retryAfter: 0 } : undefined,
    );
    const { code, result, report } = await discoverCli(depot, model.flags, { env: model.env });
    const plain = await discoverAt(depot);
    expect(code).toBe(3);
    expect(result.run).toMatchObject({ complete: false, stopped: expect.stringContaining('Overloaded') });
    expect(report).toMatch(/partial/i);
    expect(result.findings.map(({ id }) => id)).toEqual(plain.findings.map(({ id }) => id));
    expect(result.skipped).toEqual(plain.skipped);
    expect(model.asked.filter(({ round = 0, agent }) => round > 2 || agent === 'summary')).toEqual([]);
  });
});

it('names the fault in an unknown model, and in an address with no scheme', async () => {
  const model = await mockModel('openai', () => ({ error: { message: 'No model "scripted"' }, status: 404 }));
  await expect(discoverAt(depot, model.options())).rejects.toThrow(/no such model.*--model/);
  await expect(discoverAt(depot, model.options({ model: { base_url: 'localhost:11434' } }))).rejects.toThrow(
    /http:\/\//,
  );
});

it('is partial when only the summary fails', async () => {
  const model = await mockModel('openai', ({ agent }) =>
    agent === 'summary' ? { error: { message: 'No credit' }, status: 400 } : undefined,
  );
  const { run, summary } = await discoverAt(depot, model.options());
  expect([run.complete, summary]).toEqual([false, undefined]);
});

it('halves a request that overflows the context, down to single tables', async () => {
  const model = await mockModel('anthropic', ({ opening }) =>
    opening.includes('table parcels') && opening.startsWith('Round')
      ? { error: { message: 'prompt is too long' }, status: 400 }
      : undefined,
  );
  const { run } = await discoverAt(depot, { ...model.options(), agents: ['semantic'] });
  const served = model.asked.filter(({ round, opening }) => round === 1 && !opening.includes('table parcels'));
  expect(served.flatMap(({ opening }) => opening.match(/^(table|view) \w+/gm)).sort()).toEqual([
    'table clients',
    'table staff',
    'view mailing',
  ]);
  expect(run.complete).toBe(true);
  expect(run.usage?.gaps).toEqual([expect.stringMatching(/up to 1 table: .*context/)]);
});

it('stops waiting for a model when it is interrupted', async () => {
  const interrupt = new AbortController();
  const model = await mockModel('openai', ({ round }) => {
    if (round !== 2) return undefined;
    interrupt.abort();
    return { error: { message: 'Busy' }, status: 429, retryAfter: 100 };
  });
  const { run } = await discoverAt(depot, { ...model.options(), signal: interrupt.signal });
  expect(run.stopped).toBe('It was interrupted.');
  expect(model.asked.filter(({ round = 0 }) => round > 2)).toEqual([]);
});
