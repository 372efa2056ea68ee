import { RULES_ROUND } from '../agents/core/detector.js';
import type { ModelLog, Speaker } from '../catalog/model-log.js';
import type { ModelMemory } from '../catalog/model-memory.js';
import type { AccessPolicy } from '../database/policy/policy.js';
import { type Entry, entryKind } from '../domain/entry.js';
import type { Round } from '../domain/round.js';
import type { Run } from '../run/run.js';
import { KnownNames } from './grounding/names.js';
import { FactCheck } from './grounding/prose.js';
import { commonInstructions } from './instructions.js';

/** What all of a model's turns in one run share, whether we call it or it calls us. */
export class ModelContext {
  readonly log: ModelLog;
  /** The instructions that hold for every conversation. */
  readonly instructions: string;
  private readonly names: KnownNames;
  private afterRules?: Entry[];

  constructor(
    readonly run: Run,
    /** What the model's tools may show it. All of that may be retold in the report. */
    readonly policy: AccessPolicy,
  ) {
    this.log = run.catalog.modelLog(run.id);
    this.instructions = commonInstructions(run.structure, policy.values, run.job.settings);
    this.names = new KnownNames(run.structure.tables);
  }

  memory<Content>(purpose: string): ModelMemory<Content> {
    return this.run.catalog.modelMemory(this.run.database.connection.identity, purpose);
  }

  factCheck(speaker: Speaker): FactCheck {
    return new FactCheck(this.names, ({ sentence, reason }) => {
      this.log.add({ ...speaker, event: 'dropped', detail: reason, text: sentence });
    });
  }

  /**
   * The finished rounds and the agent's own probes in this one; in the last, every agent's rules too. That is nothing
   * that depends on how fast the others are.
   */
  entriesSeen(agent: string, round: Round): Entry[] {
    const entries = this.run.catalog.entries(this.run.id);
    if (round === RULES_ROUND) this.afterRules ??= entries.list();
    const seen = this.afterRules ?? [
      ...entries.list({ beforeRound: round }),
      ...entries.list({ kind: entryKind(agent) }),
    ];
    const inOrder = seen.toSorted((a, b) => a.round - b.round);
    return [...new Map(inOrder.map((entry) => [entry.key + entry.measured, entry])).values()];
  }
}
