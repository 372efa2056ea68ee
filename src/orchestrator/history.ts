import type { Catalog } from '../catalog/catalog.js';
import type { Discovery } from '../domain/discovery.js';
import { compare, uncheckedFindings } from '../report/changes/index.js';

/** A year of weekly runs. */
const TREND_LENGTH = 52;

/** This database's last complete result in the catalog or, failing that, its last partial one. */
export function lastResult(catalog: Catalog, identity: string, runId: number): Discovery | undefined {
  const earlier = catalog.runs.list(identity).filter((run) => run.id !== runId && run.hasResult);
  const last = earlier.find((run) => run.complete) ?? earlier[0];
  return last && catalog.runs.result(last.id);
}

/** Adds what changed since the earlier result. Each result carries the trend onward. */
export function withChanges(discovery: Discovery, before: Discovery | undefined): Discovery {
  if (!before) return discovery;
  const trend = [...(before.trend ?? []), { startedAt: before.run.startedAt, qualityScore: before.qualityScore }];
  return {
    ...discovery,
    changes: compare(before, discovery),
    unchecked: uncheckedFindings(before, discovery),
    trend: trend.slice(-TREND_LENGTH),
  };
}
