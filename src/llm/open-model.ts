import type { NewLogLine } from '../catalog/model-log.js';
import type { ModelSettings } from '../config/model.js';
import type { Environment } from '../config/target.js';
import { StartError } from '../domain/errors.js';
import { Budget, Share } from './budget.js';
import { endpointOf } from './endpoint.js';
import { ModelFailure } from './failure.js';
import { type Account, Model } from './model.js';
import type { Prompt } from './provider.js';

const GREETING: Prompt = { system: 'Answer in one word.', tools: [], messages: [{ role: 'user', text: 'Ready?' }] };

/** The least that every server accepts as a limit. */
const GREETING_OUTPUT_TOKENS = 16;

export async function openModel(settings: ModelSettings, env: Environment): Promise<Model> {
  const { name } = settings;
  if (!name) throw new StartError('This needs a model. Name one with --model, or under model in discover.yaml.');
  const endpoint = endpointOf(settings, env);
  const provider =
    settings.provider === 'anthropic'
      ? (await import('./anthropic.js')).anthropicProvider(name, endpoint)
      : (await import('./openai.js')).openAiProvider(name, endpoint);
  return new Model(provider, endpoint, new Budget(settings.max_tokens));
}

/** The failure as a fault in the set-up, with its remedy, if it is one. */
export function asSetUpFault({ kind, message }: ModelFailure, { endpoint }: Model): StartError | undefined {
  const { host } = new URL(endpoint.url);
  if (kind === 'credentials')
    return new StartError(`${host} refused the key (${message}). Check ${endpoint.keyVariable}.`);
  if (kind === 'unknown-model') {
    return new StartError(`${host} has no such model or path (${message}). Check --model, --provider and --base-url.`);
  }
  if (kind === 'unreachable') return new StartError(`${host} cannot be reached (${message}). Check --base-url.`);
  return undefined;
}

/**
 * Proves the key, the address and the model's name with a request of a few tokens. Any other failure is left for the
 * real work to meet. It gives its lines for the log, which is not open yet.
 */
export async function greet(model: Model, signal: AbortSignal): Promise<NewLogLine[]> {
  const lines: NewLogLine[] = [];
  const account: Account = {
    speaker: { agent: 'key check', round: 0 },
    share: new Share(model.budget.left),
    signal,
    log: {
      add: (line) => lines.push(line) - 1,
      settle: (at, detail, tokens) => Object.assign(lines[at] ?? {}, { detail }, tokens),
    },
  };
  try {
    await model.send(GREETING, account, GREETING_OUTPUT_TOKENS);
  } catch (error) {
    if (!(error instanceof ModelFailure) && !signal.aborted) throw error;
    const fault = error instanceof ModelFailure && asSetUpFault(error, model);
    if (fault) throw fault;
  }
  return lines;
}
