/** The work cannot start: usage, settings, connection or credentials. The message names the cause and the remedy. */
export class StartError extends Error {
  override readonly name = 'StartError';
}

/**
 * Why a statement gave no answer.
 * `refused`: our guard, the access policy or another server's guard would not pass it.
 * `denied`: the role lacks the privilege. `stopped`: the run's deadline passed or the user interrupted it.
 * `overloaded`: the server is short of locks or memory. `conflict`: it gave way to other work, and may pass next time.
 * `too-costly`: it passed the limit on bytes scanned, so trying its parts would only add to the bill.
 */
export const queryFailures = [
  'refused',
  'denied',
  'timeout',
  'stopped',
  'disconnected',
  'overloaded',
  'conflict',
  'too-costly',
  'failed',
] as const;
export type QueryFailure = (typeof queryFailures)[number];

export class QueryError extends Error {
  override readonly name = 'QueryError';

  constructor(
    readonly failure: QueryFailure,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
