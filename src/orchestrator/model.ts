import type { Agent } from '../agents/agent.js';
import type { Discovery } from '../domain/discovery.js';
import { StartError } from '../domain/errors.js';
import type { Round } from '../domain/round.js';
import type { Job } from './options.js';
import type { Run } from './run.js';
import type { Seat } from './seat.js';

/** A model's part in a run. */
export interface Exploration {
  /** The agents that the settings add: briefs with no probes. */
  readonly agents: readonly Agent[];
  /** Called after the agent's probes of this round. */
  explore(run: Run, seat: Seat, round: Round): Promise<void>;
  /** Adds the executive summary and the usage. */
  conclude(run: Run, discovery: Discovery): Promise<Discovery>;
}

/** Called before any work, so that a bad key fails at once. */
export async function startExploration(job: Job): Promise<Exploration> {
  throw new StartError(`No provider can serve the model ${job.settings.model.name}.`);
}
