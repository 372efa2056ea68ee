import type { Discovery } from '../../domain/discovery.js';
import { type ModelUsage, totalTokens } from '../../domain/model-usage.js';
import { counted, formatNumber, listed } from '../../domain/phrases.js';
import { type Block, strong } from '../document/blocks.js';
import { moment, sentence } from '../document/wording.js';

export function reportTitle({ database }: Discovery): string {
  return `Database Discovery Report: ${database.name}`;
}

function usageNote({ model, budget, agents }: ModelUsage): string {
  const shares = agents.map((used) => `${used.agent} ${formatNumber(totalTokens([used]))}`).join(', ');
  return `${model} used ${formatNumber(totalTokens(agents))} of ${counted(budget, 'token')}${shares && ` (${shares})`}`;
}

/** Holds all that differs between two runs on an unchanged database, so that their reports differ in this line alone. */
export function runLine({ run, changes, trend }: Discovery): string {
  const baseline = trend?.at(-1);
  const since = baseline ? moment(baseline.startedAt) : 'the earlier result';
  return [
    `Run ${run.id}`,
    moment(run.startedAt),
    `${counted(run.queries, 'query', 'queries')} in ${run.seconds.toFixed(1)} s`,
    `dbdiscover ${run.version}`,
    run.usage && usageNote(run.usage),
    run.usage?.gaps?.join(' '),
    changes && `${changes.length === 0 ? 'no changes' : counted(changes.length, 'change')} since ${since}`,
  ]
    .filter(Boolean)
    .join(' · ');
}

/** What the reader must know before trusting anything else. */
export function runNotices({ run }: Discovery): Block[] {
  if (run.complete) return [];
  const reason = run.stopped ? `The run stopped early: ${sentence(run.stopped)}` : 'The run stopped early.';
  const line = [
    strong('Partial report.'),
    ` ${reason} What is here was measured, but more may be wrong than it shows.`,
  ];
  return [{ kind: 'notice', line }];
}

/** How the user narrowed the run, in sentences. */
export function scopeNotes({ run }: Discovery): string[] {
  const { schemas, include, exclude } = run.scope;
  return [
    run.schemaOnly && 'Only the schema was read, and no rows.',
    schemas.length > 0 && `Covers only the ${schemas.length === 1 ? 'schema' : 'schemas'} ${listed(schemas)}.`,
    include.length > 0 && `Covers only tables matching ${listed(include, 'or')}.`,
    exclude.length > 0 && `Leaves out tables matching ${listed(exclude, 'or')}.`,
  ].filter((note) => note !== false);
}
