import type { Discovery } from '../domain/discovery.js';
import { compare } from '../report/changes/index.js';
import type { Run } from './run.js';

/** A year of weekly runs. */
const TREND_LENGTH = 52;

function earlierResult({ job, catalog, database, id }: Run): Discovery | undefined {
  if (job.baseline) return job.baseline;
  const earlier = catalog.runs.list(database.connection.identity).filter((run) => run.id !== id && run.hasResult);
  const last = earlier.find((run) => run.complete) ?? earlier[0];
  return last && catalog.runs.result(last.id);
}

/** Adds what changed since the baseline, or since this database's last run. Each result carries the trend onward. */
export function withChanges(run: Run, discovery: Discovery): Discovery {
  const before = earlierResult(run);
  if (!before) return discovery;
  const trend = [...(before.trend ?? []), { startedAt: before.run.startedAt, qualityScore: before.qualityScore }];
  return { ...discovery, changes: compare(before, discovery), trend: trend.slice(-TREND_LENGTH) };
}
