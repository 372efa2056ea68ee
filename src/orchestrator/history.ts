import { existsSync } from 'node:fs';
import type { Catalog } from '../catalog/catalog.js';
import { pathOf } from '../database/paths.js';
import type { Discovery } from '../domain/discovery.js';
import { groupBy } from '../domain/group-by.js';
import { tableId } from '../domain/place.js';
import type { Structure } from '../domain/structure.js';
import { compare, uncheckedFindings } from '../report/changes/index.js';
import type { Run } from '../run/run.js';
import { decideChanges } from './decisions.js';
import { judgeNewRows } from './new-rows/index.js';

/** A year of weekly runs. */
const TREND_LENGTH = 52;

/** This database's last complete result in the catalog or, failing that, its last partial one. */
export function lastResult(catalog: Catalog, identity: string, runId: number): Discovery | undefined {
  const earlier = catalog.runs.list(identity).filter((run) => run.id !== runId && run.hasResult);
  const last = earlier.find((run) => run.complete) ?? earlier[0];
  return last && catalog.runs.result(last.id);
}

/** The identity of a file or a folder is an address of it. */
function pathIn(identity: string): string | undefined {
  const path = pathOf({ kind: 'direct', address: identity }, {});
  return path !== undefined && identity.endsWith(`:${path}`) ? path : undefined;
}

/** The catalog knows a file by its path, so one that was moved or renamed has no history under its new one. */
export function movedFileHint(catalog: Catalog, identity: string, { tables }: Structure): string | undefined {
  if (pathIn(identity) === undefined) return undefined;
  const prefix = identity.slice(0, identity.indexOf(':') + 1);
  const names = new Set(tables.map(tableId));
  const runs = catalog.runs.list().filter((run) => run.hasResult && run.identity.startsWith(prefix));
  for (const [other, [last]] of groupBy(runs, (run) => run.identity)) {
    const path = pathIn(other) ?? '';
    const known = last && !existsSync(path) ? (catalog.runs.result(last.id)?.tables ?? []) : [];
    const shared = known.filter((table) => names.has(tableId(table))).length;
    if (shared <= Math.max(known.length, names.size) / 2) continue;
    return `This file has no earlier run, but ${path}, which is gone, had much the same tables. If it was moved here, pass its last JSON result as --baseline, or compare afterwards with: discover diff ${last?.id} ${catalog.runs.list(identity)[0]?.id}`;
  }
  return undefined;
}

/** Adds what changed since the earlier result, and what the next run needs. Each result carries the trend onward. */
export async function withChanges(assembled: Discovery, run: Run): Promise<Discovery> {
  const { earlier: before, job, deadline } = run;
  const { changes: ofNewRows, arrivals, skipped } = await judgeNewRows(run, assembled);
  const discovery = {
    ...assembled,
    run: {
      ...assembled.run,
      seconds: (Date.now() - Date.parse(assembled.run.startedAt)) / 1000,
      complete: deadline.reason === undefined,
      stopped: deadline.reason,
      queries: run.database.connection.statements,
    },
    skipped: [...assembled.skipped, ...skipped],
    arrivals,
  };
  if (!before) return discovery;
  const trend = [...(before.trend ?? []), { startedAt: before.run.startedAt, qualityScore: before.qualityScore }];
  return {
    ...discovery,
    changes: decideChanges(compare(before, discovery, ofNewRows), job.settings, new Date(discovery.run.startedAt)),
    unchecked: uncheckedFindings(before, discovery),
    trend: trend.slice(-TREND_LENGTH),
  };
}
