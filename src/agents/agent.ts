import type { Round } from '../domain/round.js';
import type { ProbeContext } from './context.js';

/** One question that an agent asks, in code. The probes of a round run side by side and see only finished rounds. */
export interface Probe {
  /** What it looks into, to follow "The check of": `duplicate rows`. */
  readonly name: string;
  readonly round: Round;
  run(context: ProbeContext): Promise<void>;
}

export interface Agent {
  /** Also names its brief, agents/<name>.md. */
  readonly name: string;
  readonly probes: readonly Probe[];
}
