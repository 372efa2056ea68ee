// The session properties that go with each statement.
import type { Limits } from '../../../config/limits.js';
import { QueryError } from '../../../domain/errors.js';
import type { QueryResult } from '../../../domain/value.js';
import type { Statement } from '../../driver.js';
import { readRows } from '../common/metadata-row.js';

export type Properties = Record<string, string>;

/** Runs one of our own statements with these properties. */
export type Run = (sql: string, properties?: Properties) => Promise<QueryResult>;

/** A cluster that is asleep, or whose queue is long, takes a while to give its first answer. */
export const CONNECT_MS = 30_000;

const RUN_TIME = 'query_max_run_time';
const SCANNED_BYTES = 'query_max_scan_physical_bytes';

/**
 * By default each distinct count of a statement gets a stage of its own, which makes the profile of a small table ten
 * times slower. The property that has them counted in one step goes by two names, in older and newer versions.
 */
const IN_ONE_STEP: Properties = { mark_distinct_strategy: 'NONE', distinct_aggregations_strategy: 'SINGLE_STEP' };

/** One step needs one node's memory. A statement that runs out of it is halved, and below this it is spread again. */
const FEWEST_COUNTS_IN_ONE_STEP = 4;

const UNITS: Record<string, number> = {
  ...{ ns: 1e-6, us: 1e-3, ms: 1, s: 1000, m: 60_000, h: 3_600_000, d: 86_400_000 },
  ...{ B: 1, kB: 2 ** 10, MB: 2 ** 20, GB: 2 ** 30, TB: 2 ** 40, PB: 2 ** 50 },
};

/** `10.00m` in milliseconds, or `2GB` in bytes. Empty text is no limit. */
function amountOf(text = ''): number {
  const [, number, unit = ''] = /^([\d.]+) ?(\w+)$/.exec(text) ?? [];
  return Number(number) * (UNITS[unit] ?? Number.NaN) || Number.POSITIVE_INFINITY;
}

async function isAllowed(run: Run, properties: Properties): Promise<boolean> {
  try {
    await run('SELECT 1', properties);
    return true;
  } catch (error) {
    if (error instanceof QueryError && ['denied', 'failed'].includes(error.failure)) return false;
    throw error;
  }
}

/** Learns the cluster's own limits, and which properties this user may set. Gives the properties for a statement. */
export async function negotiate(run: Run, limits: Limits): Promise<(statement: Statement) => Properties> {
  const rows = await readRows((sql) => run(sql), 'SHOW SESSION');
  const own = new Map(rows.map((row) => [row.text('name'), amountOf(row.text('value'))]));
  // A property replaces the cluster's limit, also where that is the tighter one.
  const tighter = (name: string, ours: number): number => Math.ceil(Math.min(ours, own.get(name) ?? ours));
  const limitsFor = (timeoutMs: number): Properties => ({
    [RUN_TIME]: `${tighter(RUN_TIME, timeoutMs)}ms`,
    [SCANNED_BYTES]: `${tighter(SCANNED_BYTES, Math.min(limits.scan_bytes, Number.MAX_SAFE_INTEGER))}B`,
  });

  const allowed = new Set<string>();
  await Promise.all(
    Object.entries({ ...limitsFor(CONNECT_MS), ...IN_ONE_STEP }).map(async ([name, value]) => {
      if (own.has(name) && (await isAllowed(run, { [name]: value }))) allowed.add(name);
    }),
  );
  return ({ sql, timeoutMs }) => {
    const distinctCounts = sql.split('count(DISTINCT ').length - 1;
    const wanted = { ...limitsFor(timeoutMs), ...(distinctCounts >= FEWEST_COUNTS_IN_ONE_STEP && IN_ONE_STEP) };
    return Object.fromEntries(Object.entries(wanted).filter(([name]) => allowed.has(name)));
  };
}
