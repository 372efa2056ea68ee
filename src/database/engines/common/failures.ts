import { QueryError } from '../../../domain/errors.js';

export function timedOut(timeoutMs: number): QueryError {
  return new QueryError('timeout', `The statement was cancelled after ${Number((timeoutMs / 1000).toFixed(1))} s.`);
}

export function stopped(): QueryError {
  return new QueryError('stopped', 'The statement was cancelled, because the work was stopped.');
}

export function notAQuery(): QueryError {
  return new QueryError('refused', 'Only one statement that reads rows can be run.');
}

/** Runs `work`, and calls `cancel` if the signal aborts meanwhile. */
export async function cancellable<T>(
  signal: AbortSignal | undefined,
  cancel: () => void,
  work: () => Promise<T>,
): Promise<T> {
  if (signal?.aborted) throw stopped();
  signal?.addEventListener('abort', cancel);
  try {
    return await work();
  } finally {
    signal?.removeEventListener('abort', cancel);
  }
}
