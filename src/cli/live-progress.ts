import { Listr, ListrLogger, type ListrTask, ProcessOutput } from 'listr2';
import { counted } from '../domain/phrases.js';
import { type Round, rounds, roundTitles } from '../domain/round.js';
import type { ProgressView } from './progress-view.js';
import { tell } from './terminal.js';

/** One agent's work in one round. It ends with its number of entries, or with nothing if it never ran. */
class Turn {
  end: (entries?: number) => void = () => {};
  readonly ended = new Promise<number | undefined>((resolve) => {
    this.end = resolve;
  });
}

/** A list of the rounds and their agents that ticks off as they finish. */
export function liveProgress(): ProgressView {
  const turns = new Map<string, Turn>();
  const notices: string[] = [];
  let drawing: Promise<unknown> | undefined;

  function turnOf(round: Round, agent: string): Turn {
    const turn = turns.get(`${round} ${agent}`) ?? new Turn();
    turns.set(`${round} ${agent}`, turn);
    return turn;
  }

  function agentTask(round: Round, agent: string): ListrTask {
    const { ended } = turnOf(round, agent);
    return {
      title: agent,
      async task(_, line) {
        const entries = await ended;
        if (entries === undefined) line.skip();
        else line.title = `${agent}: ${counted(entries, 'entry', 'entries')}`;
      },
    };
  }

  function draw(agents: string[]): Promise<unknown> {
    const tasks = rounds.map((round): ListrTask => {
      const agentTasks = agents.map((agent) => agentTask(round, agent));
      return {
        title: `Round ${round}: ${roundTitles[round]}`,
        task: (_, line) => line.newListr(agentTasks, { concurrent: true }),
      };
    });
    const logger = new ListrLogger({
      useIcons: false,
      processOutput: new ProcessOutput(process.stderr, process.stderr),
    });
    // Ctrl-C is ours to handle: it must end in a partial report.
    return new Listr(tasks, { forceTTY: true, registerSignalListeners: false, rendererOptions: { logger } }).run();
  }

  return {
    show(event) {
      if (event.type === 'notice') notices.push(event.message);
      if (event.type === 'started') {
        tell(`Discovering ${event.database}: ${counted(event.tables, 'table')}`);
        drawing = draw(event.agents);
      }
      // A resumed run never plays its first rounds.
      if (event.type === 'agent-started') {
        for (const round of rounds.slice(0, event.round - 1)) turnOf(round, event.agent).end();
      }
      if (event.type === 'agent-finished') turnOf(event.round, event.agent).end(event.entries);
    },
    async close() {
      for (const turn of turns.values()) turn.end();
      await drawing;
      for (const notice of notices) tell(notice);
    },
  };
}
