import { setTimeout as sleep } from 'node:timers/promises';
import type { ModelLog, Speaker } from '../catalog/model-log.js';
import { type Tokens, totalTokens } from '../domain/model-usage.js';
import { type Budget, estimateTokens, type Share, sizeOf } from './budget.js';
import type { Endpoint } from './endpoint.js';
import { type ModelFailure, toFailure } from './failure.js';
import type { Prompt, Provider, Reply } from './provider.js';

/** Room for some thinking and a few dozen tool calls, and within every current model's limit. */
const MOST_OUTPUT_TOKENS = 8192;

/** With less room than this, a reply would be cut before it said anything. */
const LEAST_OUTPUT_TOKENS = 400;

/** The pauses before each new try, when the server names none. */
const BACKOFF_MS = [500, 1000, 2000];

/** A server that names a pause expects to be back, so it gets more tries; past this pause it counts as down. */
const TRIES_WHEN_TOLD_TO_WAIT = 6;
const LONGEST_PAUSE_MS = 120_000;

const NOTHING: Tokens = { inputTokens: 0, cachedTokens: 0, outputTokens: 0 };

/** On whose account a request is made. */
export interface Account {
  speaker: Speaker;
  share: Share;
  log: Pick<ModelLog, 'add' | 'settle'>;
  signal: AbortSignal;
}

function pauseAfter(failure: ModelFailure, tries: number): number | undefined {
  if (!['busy', 'broken', 'unreachable'].includes(failure.kind)) return undefined;
  if (failure.retryAfterMs === undefined) return BACKOFF_MS[tries - 1];
  return tries < TRIES_WHEN_TOLD_TO_WAIT && failure.retryAfterMs <= LONGEST_PAUSE_MS ? failure.retryAfterMs : undefined;
}

/** A provider behind the budget, the log and the retries. The SDKs' own retries do not cover a stream that breaks. */
export class Model {
  constructor(
    private readonly provider: Provider,
    readonly endpoint: Endpoint,
    readonly budget: Budget,
  ) {}

  /** The reply, or undefined when the share or the budget cannot pay for it. Throws a ModelFailure, or if stopped. */
  async send(prompt: Prompt, account: Account, mostOutput = MOST_OUTPUT_TOKENS): Promise<Reply | undefined> {
    const room = Math.min(mostOutput, Math.floor(account.share.left) - sizeOf(prompt).expected);
    const least = Math.min(mostOutput, LEAST_OUTPUT_TOKENS);
    if (room < least) return undefined;
    for (let tries = 1; ; tries++) {
      try {
        return await this.attempt(prompt, account, least, room);
      } catch (error) {
        account.signal.throwIfAborted();
        const failure = toFailure(error, this.endpoint);
        const pause = pauseAfter(failure, tries);
        if (pause === undefined) throw failure;
        await sleep(pause, undefined, { signal: account.signal });
      }
    }
  }

  private async attempt(prompt: Prompt, account: Account, least: number, room: number): Promise<Reply | undefined> {
    const { speaker, share, log, signal } = account;
    const size = sizeOf(prompt);
    const held = await this.budget.hold(size.most + least, size.most + room);
    if (held === 0) return undefined;
    const maxOutput = held - size.most;
    // Written before it is sent, so that a run that is killed meanwhile has still paid for it when it resumes.
    let tokens: Tokens = { inputTokens: size.expected, cachedTokens: 0, outputTokens: maxOutput };
    let outcome = 'no answer';
    let line: number | undefined;
    try {
      const [opening] = prompt.messages;
      const text = prompt.messages.length === 1 && opening?.role === 'user' ? opening.text : '';
      line = log.add({ ...speaker, event: 'request', detail: outcome, text, bytes: size.bytes, ...tokens });
      const reply = await this.provider.complete(prompt, maxOutput, signal);
      const written = Math.min(maxOutput, estimateTokens(JSON.stringify(reply.native)));
      tokens = reply.tokens ?? { ...tokens, outputTokens: written };
      outcome = reply.stop;
      return reply;
    } catch (error) {
      const failure = toFailure(error, this.endpoint);
      outcome = signal.aborted ? 'stopped' : `failed: ${failure.message}`;
      // A request that is turned away is free. One that breaks off is billed, for we do not know how much.
      if (failure.kind !== 'broken') tokens = NOTHING;
      throw error;
    } finally {
      this.budget.settle(held, totalTokens([tokens]));
      share.charge(totalTokens([tokens]));
      if (line !== undefined) log.settle(line, outcome, tokens);
    }
  }
}
