// The session properties that go with each statement.
import type { Limits } from '../../../config/limits.js';
import { QueryError } from '../../../domain/errors.js';
import type { QueryResult } from '../../../domain/value.js';
import { readRows } from '../common/metadata-row.js';

export type Properties = Record<string, string>;

/** Runs one of our own statements with these properties. */
export type Run = (sql: string, properties?: Properties) => Promise<QueryResult>;

/** A cluster that is asleep, or whose queue is long, takes a while to give its first answer. */
export const CONNECT_MS = 30_000;

const RUN_TIME = 'query_max_run_time';
const SCANNED_BYTES = 'query_max_scan_physical_bytes';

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
    if (error instanceof QueryError && error.failure === 'denied') return false;
    throw error;
  }
}

/** Learns the cluster's own limits, and which ones this user may set. Gives the properties for a statement's time limit. */
export async function negotiate(run: Run, limits: Limits): Promise<(timeoutMs: number) => Properties> {
  const rows = await readRows((sql) => run(sql), "SHOW SESSION LIKE 'query_max_%'");
  const own = new Map(rows.map((row) => [row.text('name'), amountOf(row.text('value'))]));
  // A property replaces the cluster's limit, also where that is the tighter one.
  const tighter = (name: string, ours: number): number => Math.ceil(Math.min(ours, own.get(name) ?? ours));
  const wanted = (timeoutMs: number): [string, string][] => [
    [RUN_TIME, `${tighter(RUN_TIME, timeoutMs)}ms`],
    [SCANNED_BYTES, `${tighter(SCANNED_BYTES, Math.min(limits.scan_bytes, Number.MAX_SAFE_INTEGER))}B`],
  ];

  const allowed = new Set<string>();
  await Promise.all(
    wanted(CONNECT_MS).map(async ([name, value]) => {
      if (own.has(name) && (await isAllowed(run, { [name]: value }))) allowed.add(name);
    }),
  );
  return (timeoutMs) => Object.fromEntries(wanted(timeoutMs).filter(([name]) => allowed.has(name)));
}
