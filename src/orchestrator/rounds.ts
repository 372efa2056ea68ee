import type { Agent } from '../agents/agent.js';
import { reportLapses } from '../agents/lapses.js';
import { SharedAnswers } from '../agents/measurements.js';
import { type Round, rounds } from '../domain/round.js';
import type { Exploration } from './exploration/start.js';
import type { Run } from './run.js';
import { Seat } from './seat.js';

async function playTurn(run: Run, seat: Seat, round: Round, exploration?: Exploration): Promise<void> {
  const agent = seat.agent.name;
  run.job.onProgress({ type: 'agent-started', round, agent });
  await seat.probe(round);
  if (!run.deadline.signal.aborted) await exploration?.explore(run, seat, round);
  run.job.onProgress({
    type: 'agent-finished',
    round,
    agent,
    entries: run.catalog.entries(run.id).count(agent, round),
    stopped: run.deadline.signal.aborted,
  });
}

/** After the last round, each agent holds its verdicts against those of the earlier result. */
async function lookBack({ earlier }: Run, seat: Seat): Promise<void> {
  if (!earlier) return;
  seat.enter(rounds.length + 1);
  await seat.work('rules that held before', (context) => reportLapses(context, earlier));
}

/**
 * Plays the rounds one after another, with the agents in parallel within each. A stopped run still plays them all:
 * its statements fail at once, and what was measured before the stop still becomes findings.
 */
export async function playRounds(run: Run, agents: readonly Agent[], exploration?: Exploration): Promise<void> {
  const shared = new SharedAnswers();
  const seats = await Promise.all(agents.map((agent) => Seat.take(run, agent, shared)));
  try {
    for (const round of rounds.slice(run.resumedRounds)) {
      await Promise.all(seats.map((seat) => playTurn(run, seat, round, exploration)));
      if (run.deadline.reason === undefined) run.catalog.runs.finishRound(run.id, round);
    }
    await Promise.all(seats.map((seat) => lookBack(run, seat)));
  } finally {
    await Promise.all(seats.map((seat) => seat.leave()));
  }
}
