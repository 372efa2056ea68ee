import { createHash } from 'node:crypto';
import type { Cell } from '../domain/value.js';
import { fitting, guarded, type Rows, shown, sizeOf } from './answers.js';
import { sourceOf } from './arguments.js';
import type { Position } from './cursors.js';
import type { Session } from './session.js';

/** A page is read by running the statement again and passing over the earlier rows, which bounds how far it can go. */
const MAX_PASSED_BYTES = 32_000_000;
/** Cells are cut only once they have arrived, so a fetch may take this many times the bytes of the answer. */
const FETCH_SLACK = 4;

function digest(row: Cell[] | undefined): string {
  return createHash('sha256')
    .update(JSON.stringify(row ?? null))
    .digest('hex');
}

/** Fetches the next page of a statement that has passed the policy. No transaction stays open between pages. */
export async function fetchPage(position: Position, session: Session, signal: AbortSignal): Promise<Rows> {
  const { policy, cursors } = session;
  const { params, timeoutMs, masked = [], past = { rows: 0, bytes: 0, lastRow: '' } } = position;
  if (past.bytes > MAX_PASSED_BYTES) {
    throw new Error('This result is too long to page through. Continue it with a filter on its sort key.');
  }
  const pageRows = Math.min(position.pageRows, policy.limits?.rows ?? Number.POSITIVE_INFINITY);
  // Drivers estimate a row's size, so the rows to pass over get room to spare.
  const maxBytes = policy.limits && (past.bytes + policy.limits.bytes) * FETCH_SLACK;
  const { connection } = sourceOf(session, position).database;
  const maxRows = past.rows + pageRows;
  // One row more than is wanted shows whether the result was cut.
  const sql = typeof position.sql === 'string' ? position.sql : position.sql(maxRows + 1);
  const fetching = connection.query(sql, { params, maxRows, maxBytes, timeoutMs, signal });
  const result = await guarded(fetching, position.scrub, sql);
  const columns = position.columns ?? result.columns;
  if (!policy.limits && !cursors && masked.length === 0) return { ...result, columns };

  if (past.rows > 0 && digest(result.rows[past.rows - 1]) !== past.lastRow) {
    throw new Error(
      'The rows have changed, or come in another order, since the last page. Run it again with ORDER BY.',
    );
  }
  const fresh = result.rows.slice(past.rows);
  const rows = fitting(
    fresh.map((row) => shown(row, masked, policy)),
    policy,
  );
  const truncated = result.truncated || rows.length < fresh.length;
  if (!truncated || !cursors || rows.length === 0) return { columns, rows, truncated };
  const given = fresh.slice(0, rows.length);
  const next = { rows: past.rows + rows.length, bytes: past.bytes + sizeOf(given), lastRow: digest(given.at(-1)) };
  return { columns, rows, truncated, cursor: cursors.open({ ...position, past: next }) };
}
