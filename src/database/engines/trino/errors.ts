import { messageOf, QueryError, type QueryFailure } from '../../../domain/errors.js';
import { codeOf } from '../common/connect-failure.js';
import type { Page } from './page.js';

/** By Trino's name for the error. */
const FAILURES: Record<string, QueryFailure> = {
  PERMISSION_DENIED: 'denied',
  EXCEEDED_TIME_LIMIT: 'timeout',
  EXCEEDED_CPU_LIMIT: 'timeout',
  QUERY_QUEUE_FULL: 'overloaded',
  CLUSTER_OUT_OF_MEMORY: 'overloaded',
  // The coordinator is still there, and the query lost a worker or came too early.
  REMOTE_TASK_ERROR: 'conflict',
  REMOTE_HOST_GONE: 'conflict',
  PAGE_TRANSPORT_TIMEOUT: 'conflict',
  TOO_MANY_REQUESTS_FAILED: 'conflict',
  SERVER_STARTING_UP: 'conflict',
  SERVER_SHUTTING_DOWN: 'disconnected',
};

const CUT = /ECONN|EPIPE|ETIMEDOUT|ENOTFOUND|EAI_AGAIN|EHOSTUNREACH|ENETUNREACH|PREMATURE_CLOSE/;

export function scannedTooMuch(): QueryError {
  return new QueryError(
    'too-costly',
    'It passed the limit on the bytes that one statement may scan. Raise limits.scan_bytes to read more, unless the cluster has a lower one.',
  );
}

export function serverError({ errorName, message }: NonNullable<Page['error']>): QueryError {
  if (errorName === 'EXCEEDED_SCAN_LIMIT') return scannedTooMuch();
  return new QueryError(FAILURES[errorName] ?? 'failed', (message || errorName).replace(/^line \d+:\d+: /, ''));
}

export function toQueryError(error: unknown): QueryError {
  if (error instanceof QueryError) return error;
  const code = codeOf(error);
  return new QueryError(CUT.test(code) ? 'disconnected' : 'failed', messageOf(error) || code, { cause: error });
}
