import type { Table } from '../../domain/structure.js';
import { toCount } from '../../domain/value.js';
import type { Connection } from '../connection.js';

/** Counting this many rows takes a second or two. Past it, the size is worked out from a share. */
const MOST_ROWS_COUNTED = 10_000_000;

/** Each is tried in turn until it holds enough rows. The first suits a table of ten billion. */
const TRIAL_SHARES = [0.000001, 0.0001, 0.01];

/** Enough for an estimate within a tenth or so, even where whole pages are sampled. */
const ENOUGH_ROWS = 5000;

/** The size of a table whose statistics are absent or wrong: exact if it is of ordinary size, and never a long count. */
export async function measureSize(connection: Connection, table: Table): Promise<number> {
  const { dialect } = connection;
  const ceiling = Math.min(MOST_ROWS_COUNTED, connection.options.limits.scan_rows ?? Number.POSITIVE_INFINITY) + 1;

  async function countUpToCeiling(share?: number): Promise<number> {
    const rows = dialect.select({ select: ['1 AS one'], from: dialect.from(table, { share }), limit: ceiling });
    const answer = await connection.query(dialect.select({ select: [dialect.count()], from: `(${rows}) AS bounded` }));
    return toCount(answer.rows[0]?.[0]);
  }

  const counted = await countUpToCeiling();
  if (counted < ceiling) return counted;
  let estimate = 0;
  for (const share of TRIAL_SHARES) {
    const seen = await countUpToCeiling(share);
    estimate = seen === ceiling ? Math.max(estimate, seen / share) : seen / share;
    if (seen >= Math.min(ENOUGH_ROWS, ceiling)) break;
  }
  return Math.max(ceiling, Math.round(estimate));
}
