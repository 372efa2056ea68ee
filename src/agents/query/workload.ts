import { percent } from '../../domain/phrases.js';
import { refOf } from '../../domain/place.js';
import type { Workload } from '../../domain/workload.js';
import type { Probe } from '../core/agent.js';
import { NO_TABLE, type ProbeContext } from '../core/context.js';
import { adviceBasis } from '../core/topics.js';
import { type Examination, examine, faultsOf } from './statements/examine.js';
import { explain, isFelt } from './statements/explain.js';
import { needsOf } from './statements/needs.js';
import { earnsAdvice, MIN_CALLS, NOTABLE_SHARE, type RankedStatement, rankStatements } from './statements/ranking.js';
import { type AccessPath, accessPaths, costlyStatements, indexUsage, type Way, wayId } from './topics.js';

/** The report opens with this many statements at most. */
const MAX_LISTED = 10;

const NOTHING_TO_TUNE = 'There are no indexes here to advise on. How the data is partitioned or sorted was not judged.';

type Examined = RankedStatement & Examination & { isListed: boolean };

async function examineAll(context: ProbeContext, workload: Workload): Promise<Examined[]> {
  const ranked = await rankStatements(context, workload);
  const listed = new Set(ranked.slice(0, MAX_LISTED).filter(({ share }) => share >= NOTABLE_SHARE));
  return context.each(
    ranked.filter((statement) => listed.has(statement) || earnsAdvice(statement)),
    () => NO_TABLE,
    async (statement) => {
      const isListed = listed.has(statement);
      const found = isListed
        ? await examine(context, statement, workload)
        : { faults: await faultsOf(context, statement, workload) };
      return { ...statement, ...found, isListed };
    },
  );
}

function wayOf({ columns, endsInRange, sortedFrom, search, ...place }: Way): Way {
  return { ...refOf(place), columns, endsInRange, sortedFrom, search };
}

/** Every way in which the statements find rows, marked where one of them was seen to need an index for it. */
function pathsOf(statements: Examined[]): AccessPath[] {
  const paths = new Map<string, AccessPath & { calls: number; totalMs: number }>();
  for (const statement of statements.filter(earnsAdvice)) {
    const { faults, plan, improved, shown } = statement;
    const wanted = new Set(faults.filter(({ indexable }) => indexable).map(wayId));
    for (const need of needsOf(statement.reading)) {
      const key = wayId(need);
      const path = paths.get(key) ?? { ...wayOf(need), origin: 'statements', calls: 0, totalMs: 0, isRefuted: true };
      // A join is one statement, however many rows it looks up.
      if (wanted.has(key) || need.kind !== 'join') path.calls += statement.calls;
      path.totalMs += statement.totalMs;
      if (wanted.has(key)) {
        path.isRefuted = false;
        path.plan ??= plan && { sql: shown, before: plan.summary, after: improved?.summary };
      }
      paths.set(key, path);
    }
  }
  return [...paths.values()];
}

function recordCostly(context: ProbeContext, statement: Examined): void {
  const { id, shown, share, calls, totalMs, totalMsSql, faults, reading } = statement;
  const { cause, advice } = explain(context, statement, statement);
  const [worst] = faults.filter(isFelt).toSorted((a, b) => b.gain - a.gain);
  context.catalog.record(costlyStatements, {
    id,
    statement: {
      sql: shown,
      share,
      calls,
      meanMs: totalMs / calls,
      cause,
      advice: calls > 1 || earnsAdvice(statement) ? advice : undefined,
    },
    evidence: totalMsSql === undefined ? undefined : { sql: totalMsSql, value: Math.floor(totalMs) },
    place: worst && { ...refOf(worst), columns: worst.columns },
    tables: [...reading.reads, ...reading.writes].map(refOf),
  });
}

function describeBasis(workload: Workload, statements: Examined[], usesWorkload: boolean): string {
  const source = workload.statementSource ?? "the engine's statistics";
  const advised = statements.filter((statement) => earnsAdvice(statement) && statement.faults.some(isFelt));
  const covered = advised.reduce((sum, { share }) => sum + share, 0);
  const basis = usesWorkload
    ? `This advice rests on the real workload, from ${source}, and on the key graph.`
    : 'This advice rests on the access paths in the key graph, not on a recorded workload.';
  const coverage = `It covers statements that take ${percent(Math.min(1, covered))} of the recorded time.`;
  const unseen = workload.unavailable.map((line) => line.replace(/\.?$/, '.'));
  return [basis, ...(usesWorkload && statements.length > 0 ? [coverage] : []), ...unseen].join(' ');
}

export const readWorkload: Probe = {
  name: 'the workload',
  round: 1,
  writes: [accessPaths, indexUsage, costlyStatements, adviceBasis],
  onlyFor: [
    ...(['slow-statement', 'missing-index', 'unused-index', 'n-plus-one'] as const),
    ...(['dead-rows', 'autovacuum-off', 'missing-statistics', 'invalid-index'] as const),
  ],
  async run(context) {
    const workload = await context.data.workload();
    const { indexUsage: usage, tableUsage, statisticsDays, upkeep, vacuuming } = workload;
    context.catalog.record(indexUsage, { indexUsage: usage, tableUsage, statisticsDays, upkeep, vacuuming });

    const readsStatements = (['slow-statement', 'missing-index', 'n-plus-one'] as const).some((id) => context.isOn(id));
    const statements = readsStatements ? await examineAll(context, workload) : [];
    const suggested = workload.suggestedIndexes
      .filter((index) => index.uses >= MIN_CALLS)
      .map(({ uses, ...side }): AccessPath => ({ ...side, endsInRange: false, origin: 'engine', calls: uses }));
    const seen = new Set(suggested.map(wayId));
    const paths = [...suggested, ...pathsOf(statements).filter((path) => !path.isRefuted || !seen.has(wayId(path)))];
    for (const path of paths) context.catalog.record(accessPaths, path);
    if (context.isOn('slow-statement')) {
      for (const statement of statements.filter(({ isListed }) => isListed)) recordCostly(context, statement);
    }
    const hasIndexes = context.dialect.capabilities.indexes !== 'none';
    const text = hasIndexes ? describeBasis(workload, statements, paths.length > 0) : NOTHING_TO_TUNE;
    context.catalog.record(adviceBasis, { text });
  },
};
