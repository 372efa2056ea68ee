import { messageOf, QueryError, type QueryFailure } from '../../../domain/errors.js';
import { codeOf } from '../common/connect-failure.js';

const TOO_MANY_BYTES = 307;

/** By ClickHouse's error code. */
const FAILURES: Record<number, QueryFailure> = {
  159: 'timeout',
  160: 'timeout',
  164: 'refused',
  192: 'denied',
  193: 'denied',
  194: 'denied',
  291: 'denied',
  473: 'timeout',
  497: 'denied',
  516: 'denied',
};

const CUT = /ECONN|EPIPE|ETIMEDOUT|ENOTFOUND|EAI_AGAIN|EHOSTUNREACH|socket hang up|aborted|premature close/i;

export function toQueryError(error: unknown): QueryError {
  if (error instanceof QueryError) return error;
  const given = codeOf(error);
  const text = messageOf(error) || given;
  const code = Number(/^\d+$/.test(given) ? given : /^Code: (\d+)/.exec(text)?.[1]);
  if (Number.isNaN(code)) return new QueryError(CUT.test(`${given} ${text}`) ? 'disconnected' : 'failed', text);

  const message = text
    .replace(/^Code: .*?DB::Exception: /, '')
    .replace(/\(version .*$|, e\.what\(\).*$| Stack trace:.*$/s, '')
    .replace(/\s+/g, ' ')
    .trim();
  if (code === TOO_MANY_BYTES) return new QueryError('failed', `${message} Raise limits.scan_bytes to read more.`);
  return new QueryError(FAILURES[code] ?? 'failed', message);
}
