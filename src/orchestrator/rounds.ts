import type { Agent } from '../agents/core/agent.js';
import { RULES_ROUND } from '../agents/core/detector.js';
import { SharedAnswers } from '../agents/core/measurements.js';
import { reportRegressions } from '../agents/core/regressions.js';
import { assertTopicsInOrder } from '../agents/core/topic-order.js';
import { type Round, rounds } from '../domain/round.js';
import type { Exploration } from '../exploration/start.js';
import { AgentRunner } from '../run/agent-runner.js';
import type { Run } from '../run/run.js';

async function playProbes(run: Run, runner: AgentRunner, round: Round): Promise<void> {
  run.job.onProgress({ type: 'agent-started', round, agent: runner.agent.name });
  await runner.play(round);
}

async function endTurn(run: Run, runner: AgentRunner, round: Round, exploration?: Exploration): Promise<void> {
  const agent = runner.agent.name;
  if (!run.deadline.signal.aborted) await exploration?.explore(run, runner, round);
  run.job.onProgress({
    type: 'agent-finished',
    round,
    agent,
    entries: run.catalog.entries(run.id).count(agent, round),
    stopped: run.deadline.signal.aborted,
  });
}

async function playRound(run: Run, runners: AgentRunner[], round: Round, exploration?: Exploration): Promise<void> {
  const probes = runners.map((runner) => playProbes(run, runner, round));
  // A model may dispute any agent's findings, so its last turn waits for all the rules.
  if (exploration && round === RULES_ROUND) await Promise.all(probes);
  await Promise.all(
    runners.map(async (runner, at) => {
      await probes[at];
      await endTurn(run, runner, round, exploration);
    }),
  );
}

/** After the last round, each agent holds its verdicts against those of the earlier result. */
async function lookBack({ earlier }: Run, runner: AgentRunner): Promise<void> {
  if (!earlier) return;
  runner.enter(rounds.length + 1);
  await runner.work('rules that held before', (context) => reportRegressions(context, earlier));
}

function tablesToRead({ job, structure }: Run): number {
  return job.schemaOnly ? 0 : structure.tables.filter(({ kind }) => kind === 'table').length;
}

/**
 * Plays the rounds one after another, with the agents in parallel within each. A stopped run still plays them all:
 * its statements fail at once, and what was measured before the stop still becomes findings.
 */
export async function playRounds(run: Run, agents: readonly Agent[], exploration?: Exploration): Promise<void> {
  assertTopicsInOrder(agents);
  const shared = new SharedAnswers();
  const runners = await Promise.all(agents.map((agent) => AgentRunner.open(run, agent, shared)));
  const { sampleWork } = run.database;
  try {
    sampleWork.expect(tablesToRead(run), ({ message }) =>
      run.job.onProgress({ type: 'notice', message: `A second thread failed, so one does all the work: ${message}` }),
    );
    for (const round of rounds.slice(run.resumedRounds)) {
      await playRound(run, runners, round, exploration);
      // Every table has been read by now.
      await sampleWork.finish();
      if (run.deadline.reason === undefined) run.catalog.runs.finishRound(run.id, round);
    }
    await Promise.all(runners.map((runner) => lookBack(run, runner)));
  } finally {
    await Promise.all([sampleWork.finish(), ...runners.map((runner) => runner.close())]);
  }
}
