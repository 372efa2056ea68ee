import { type ChatCompletionRequest, type FixtureResponse, LLMock } from '@copilotkit/aimock';
import { onTestFinished } from 'vitest';
import type { DiscoverOptions } from '../../src/index.js';

export const providers = ['anthropic', 'openai'] as const;
export type ProviderName = (typeof providers)[number];

export const KEY = 'sk-made-up-for-tests';

/** One request, as a script sees it. */
export interface Asked {
  /** An agent's name, or `key check`, `summary` or `ask`. */
  agent: string;
  round?: number;
  /** How many replies the conversation has had. */
  step: number;
  system: string;
  opening: string;
  /** What the tools have answered so far. */
  results: string[];
  tools: string[];
  /** The whole request. */
  json: string;
}

export type Script = (asked: Asked) => FixtureResponse | undefined | Promise<FixtureResponse | undefined>;

function read(request: ChatCompletionRequest): Asked {
  const of = (role: string) =>
    request.messages.filter((message) => message.role === role).map(({ content }) => String(content));
  const [system = ''] = of('system');
  const [opening = ''] = of('user');
  const other = opening === 'Ready?' ? 'key check' : system.includes('executive summary') ? 'summary' : 'ask';
  return {
    agent: /^You are the (\S+) agent/.exec(system)?.[1] ?? other,
    round: Number(/^Round (\d)/.exec(opening)?.[1]) || undefined,
    step: of('assistant').length,
    system,
    opening,
    results: of('tool'),
    tools: request.tools?.map((tool) => tool.function.name) ?? [],
    json: JSON.stringify(request),
  };
}

export function calls(...made: [name: string, args: unknown][]) {
  return { toolCalls: made.map(([name, args]) => ({ name, arguments: JSON.stringify(args) })) };
}

/** A script in which one agent makes these calls at the start of one round. */
export function inTurn(agent: string, round: number, ...made: [name: string, args: unknown][]): Script {
  return (asked) => (asked.agent === agent && asked.round === round && asked.step === 0 ? calls(...made) : undefined);
}

/** A stand-in for a provider on loopback, for the length of the test. The first script that answers is heard. */
export async function mockModel(provider: ProviderName, ...scripts: Script[]) {
  const asked: Asked[] = [];
  const server = new LLMock({ port: 0, host: '127.0.0.1', chunkSize: 200, auth: { apiKeys: [KEY] } });
  server.addFixture({
    match: { endpoint: 'chat' },
    async response(request) {
      const seen = read(request);
      asked.push(seen);
      for (const script of scripts) {
        const answer = await script(seen);
        if (answer) return answer;
      }
      return { content: 'Done.' };
    },
  });
  await server.start();
  onTestFinished(() => server.stop());
  const url = provider === 'openai' ? `${server.url}/v1` : server.url;
  const env = { [provider === 'openai' ? 'OPENAI_API_KEY' : 'ANTHROPIC_API_KEY']: KEY };
  return {
    server,
    asked,
    env,
    flags: ['--model', 'scripted', '--provider', provider, '--base-url', url],
    options(settings: DiscoverOptions['settings'] = {}) {
      return {
        env,
        settings: { ...settings, model: { name: 'scripted', provider, base_url: url, ...settings.model } },
      };
    },
    /** What the tools answered in one agent's turn. */
    resultsOf: (agent: string, round?: number) =>
      asked.findLast((seen) => seen.agent === agent && seen.round === round)?.results ?? [],
  };
}

/** A small depot with cryptic names: 2 of its 200 parcels weigh more net than gross, and `drv` refers to staff. */
export const DEPOT = `
  CREATE TABLE clients (id INTEGER PRIMARY KEY, company TEXT, email TEXT, tier TEXT DEFAULT 'bronzite'
    CHECK (tier IN ('bronzite', 'goldstone')));
  CREATE TABLE staff (badge INTEGER PRIMARY KEY, depot TEXT);
  CREATE TABLE parcels (id INTEGER PRIMARY KEY, client_id INTEGER REFERENCES clients, drv INTEGER, wt_n REAL, wt_g REAL,
    zone TEXT);
  CREATE VIEW mailing AS SELECT id, upper(email) AS contact FROM clients WHERE tier = 'goldstone';
  WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 40)
  INSERT INTO clients SELECT i, 'Firm ' || char(64 + i % 26 + 1) || i, 'buyer' || i || '@hushmail.example',
    iif(i % 4, 'bronzite', 'goldstone') FROM n;
  WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 12)
  INSERT INTO staff SELECT 7000 + i * 13, iif(i % 2, 'Northgate', 'Southgate') FROM n;
  WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 200)
  INSERT INTO parcels SELECT i, i % 40 + 1, 7000 + (i % 12 + 1) * 13, 10 + i % 17,
    iif(i IN (50, 150), 9, 11 + i % 17 + i % 3), iif(i % 5, 'inland', 'offshore') FROM n;`;
