import { CUT_SHORT, NO_TABLE } from '../agents/core/context.js';
import { scoreQuality } from '../agents/core/score.js';
import * as topics from '../agents/core/topics.js';
import { costliestFirst, costlyStatements } from '../agents/query/topics.js';
import type { BusinessDomain } from '../domain/business.js';
import { type Discovery, FORMAT_VERSION, type Skip } from '../domain/discovery.js';
import { EDITION } from '../domain/edition.js';
import { byUrgency } from '../domain/finding.js';
import { VERSION } from '../domain/package-file.js';
import { refOf } from '../domain/place.js';
import { rounds } from '../domain/round.js';
import { type RuleId, ruleIds, rules } from '../domain/rules.js';
import { withoutAdviceOnCopies } from '../domain/stale-copies.js';
import type { Table } from '../domain/structure.js';
import { PRECEDENCE, recorded, recordedBySubject } from '../run/recorded.js';
import type { Run } from '../run/run.js';
import { assembleOwnerQuestions, withDisputes, withModelsWords } from './assemble-model.js';
import { assembleTables } from './assemble-tables.js';
import { assembleUsage } from './assemble-usage.js';
import { applyDecisions } from './decisions.js';

const UNKNOWN_DOMAIN: BusinessDomain = { name: 'unknown', source: 'probe', reasons: [], missingCapabilities: [] };

function unreadableParts(table: Table): Skip[] {
  if (table.unreadable) return [{ ...refOf(table), reason: table.unreadable }];
  return table.columns.flatMap(({ name, unreadable }) =>
    unreadable ? [{ ...refOf(table), column: name, reason: unreadable }] : [],
  );
}

function inRankOrder<Ranked extends { rank: number }>(items: Ranked[]): Omit<Ranked, 'rank'>[] {
  return items.toSorted((a, b) => a.rank - b.rank).map(({ rank: _, ...item }) => item);
}

function describeChecks(run: Run, agents: string[]): Discovery['run']['checks'] {
  const couldRun = (id: RuleId): boolean =>
    id === 'model-finding' ? run.hasModel === true : agents.includes(rules[id].agent);
  const ran = (id: RuleId): boolean => couldRun(id) && run.job.settings.severity[id] !== 'off';
  return { edition: EDITION, rules: ruleIds.filter(ran), notRun: ruleIds.filter((id) => !ran(id)) };
}

function describeRun(run: Run, agents: string[], started: Date): Discovery['run'] {
  const counts = run.catalog.entries(run.id).counts();
  const countOf = (agent: string, round: number): number =>
    counts.find((count) => count.agent === agent && count.round === round)?.entries ?? 0;
  return {
    id: run.id,
    version: VERSION,
    startedAt: started.toISOString(),
    seconds: (Date.now() - started.getTime()) / 1000,
    complete: run.deadline.reason === undefined,
    stopped: run.deadline.reason,
    queries: run.database.connection.statements,
    rounds: rounds.flatMap((round) => agents.map((agent) => ({ round, agent, entries: countOf(agent, round) }))),
    agents,
    checks: describeChecks(run, agents),
    values: run.job.values,
    schemaOnly: run.job.schemaOnly,
    scope: run.job.scope,
  };
}

/** Builds the result from the structure and the catalog. */
export function assemble(run: Run, agents: string[], started: Date): Discovery {
  const { name, engine, version, defaultSchema, routines, unavailable = [] } = run.structure;
  const tables = withModelsWords(run, assembleTables(run));
  const findings = applyDecisions(
    withDisputes(run, withoutAdviceOnCopies(recorded(run, topics.findings))),
    run.job.settings,
    started,
  ).sort(byUrgency);
  const skips = recorded(run, topics.skips);
  // A score counts faults, so a check that was never made would count as passed.
  const quality = skips.some(({ reason }) => reason === CUT_SHORT) ? undefined : scoreQuality(tables, findings);
  const domains = recordedBySubject(run, topics.domains);
  return {
    formatVersion: FORMAT_VERSION,
    database: { name, engine, version, defaultSchema },
    run: describeRun(run, agents, started),
    qualityScore: quality?.score ?? null,
    quality,
    domain: PRECEDENCE.map((source) => domains.get(source)).find(Boolean) ?? UNKNOWN_DOMAIN,
    tables,
    routines,
    sequences: run.structure.sequences,
    schemaGrants: run.structure.schemaGrants,
    unseen: run.structure.unseen,
    usage: assembleUsage(run),
    relationships: recorded(run, topics.relationships),
    candidates: recorded(run, topics.candidates),
    polymorphicLinks: recorded(run, topics.polymorphicLinks),
    subjectAreas: recorded(run, topics.subjectAreas)[0]?.areas ?? [],
    patterns: recorded(run, topics.patterns),
    lifecycles: recorded(run, topics.lifecycles),
    metrics: inRankOrder(recorded(run, topics.metrics)),
    questions: inRankOrder(recorded(run, topics.questions)),
    adviceBasis: recorded(run, topics.adviceBasis)[0]?.text,
    costlyStatements: costliestFirst(recorded(run, costlyStatements)),
    hypotheses: recorded(run, topics.hypotheses),
    findings,
    dismissed: recorded(run, topics.dismissals),
    ownerQuestions: assembleOwnerQuestions(run),
    skipped: [
      ...unavailable.map((reason) => ({ ...refOf(NO_TABLE), reason })),
      ...run.structure.tables.flatMap(unreadableParts),
      ...skips,
    ],
  };
}
