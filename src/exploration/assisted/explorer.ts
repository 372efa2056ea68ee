import { z } from 'zod';
import { RULES_ROUND } from '../../agents/core/detector.js';
import type { Brief } from '../../config/briefs.js';
import type { Discovery } from '../../domain/discovery.js';
import { listed } from '../../domain/phrases.js';
import { summaryOf, summarySchema } from '../../mcp/knowledge/summary.js';
import { CLIENT } from '../../mcp/serve/served-database.js';
import type { Session } from '../../mcp/session.js';
import { type Call, defineTool, type Tool } from '../../mcp/tool.js';
import { sessionFor } from '../../run/run.js';
import { COUNTING_TOOLS, quotableAnswer } from '../grounding/answers.js';
import type { ModelContext } from '../model-context.js';
import type { Exploration } from '../start.js';
import { recordersOf } from '../tools/index.js';
import type { Recorder } from '../tools/turn-state.js';
import { AssistedRun } from './assisted-run.js';
import { briefing, briefingSchema } from './briefing.js';
import type { OpenTurn } from './open-turn.js';

export interface Explored {
  discovery: Discovery;
  written: string[];
  unwritten: string[];
}

/** Runs a discovery with this as its model part, and writes its reports. The orchestrator stands above this layer. */
export type Explore = (exploration: Exploration, call: Call) => Promise<Explored>;

interface Underway {
  assisted: AssistedRun;
  done: Promise<Explored>;
  stop: AbortController;
  isDone: boolean;
}

const agentArgument = z.string().optional().describe('The agent that you play');

/** The tools by which an assistant takes a model's place. All clients of a server share one exploration at a time. */
export class Explorer {
  private underway?: Underway;

  constructor(
    private readonly briefs: readonly Brief[],
    private readonly explore: Explore,
  ) {}

  get tools(): Tool[] {
    return [this.startTool(), ...recordersOf(RULES_ROUND).map((one) => this.recordingTool(one)), this.finishTool()];
  }

  /** While an exploration is open the tool reads as a run's model does, since the report may retell what it shows. */
  reading(tool: Tool): Tool {
    return {
      ...tool,
      run: async (args, session, call) => {
        const assisted = this.underway?.assisted;
        if (!assisted?.isOpen || !assisted.shared) return tool.run(args, session, call);
        const answer = await assisted.during(tool.run(args, withinRun(assisted.shared, session), call));
        if (!COUNTING_TOOLS.includes(tool.name)) return answer;
        for (const { state } of assisted.turns.values()) state.answers.push(quotableAnswer(answer));
        return answer;
      },
    };
  }

  /** For a server that is stopping. What was recorded is still judged and written, and marked as partial. */
  async leave(): Promise<void> {
    if (!this.underway || this.underway.isDone) return;
    const { assisted, stop, done } = this.underway;
    if (assisted.isOpen) assisted.shared?.run.deadline.markPartial('The assistant left before finish_exploration.');
    else if (!assisted.hasEnded) stop.abort();
    assisted.end();
    await done;
  }

  private begin({ policy }: Session, call: Call): Underway {
    const assisted = new AssistedRun(this.briefs, { ...policy, harmlessOnly: true });
    // A client that tires of waiting may ask again, so the run does not end with its call.
    const stop = new AbortController();
    // By then the call has had its answer.
    const progress: Call['progress'] = (...step) => (assisted.turns.size > 0 ? undefined : call.progress(...step));
    const underway = { assisted, stop, isDone: false, done: this.explore(assisted, { signal: stop.signal, progress }) };
    void Promise.allSettled([underway.done]).then(() => {
      underway.isDone = true;
    });
    return underway;
  }

  private open(): { assisted: AssistedRun; shared: ModelContext } {
    const assisted = this.underway?.assisted;
    if (assisted?.isOpen && assisted.shared) return { assisted, shared: assisted.shared };
    const stopped = assisted?.shared?.run.deadline.reason;
    throw new Error(
      stopped
        ? `The exploration has ended. ${stopped}`
        : 'No exploration is open. Call start_exploration, and wait for its answer.',
    );
  }

  private turnsOf(agent: string | undefined): OpenTurn[] {
    const { turns, briefs } = this.open().assisted;
    const taken = briefs.flatMap(({ name }) => turns.get(name) ?? []);
    const chosen = taken.filter(({ brief }) => agent === undefined || brief.name === agent);
    if (chosen.length > 0) return chosen;
    throw new Error(`There is no agent "${agent}". Choose from ${listed([...turns.keys()].sort(), 'or')}.`);
  }

  private startTool(): Tool {
    return defineTool({
      name: 'start_exploration',
      description:
        "Measures the whole database, which can take minutes, and gives each agent's brief and the digests by round. " +
        'While an exploration is open, a further call joins it: use that for the next page, or for one agent alone.',
      input: z.object({ agent: agentArgument, page: z.int().positive().default(1) }),
      output: briefingSchema,
      writesCatalog: true,
      run: async ({ agent, page }, session, call) => {
        if (!this.underway || this.underway.isDone) this.underway = this.begin(session, call);
        const { assisted, done } = this.underway;
        const ended = await Promise.race([assisted.ready.then(() => undefined), done]);
        if (ended) throw new Error(`The run ended before it could be explored. ${ended.discovery.run.stopped ?? ''}`);
        return assisted.during(briefing(this.open().shared, this.turnsOf(agent), page));
      },
    });
  }

  private recordingTool({ name, description, input, output }: Recorder): Tool {
    return {
      name,
      description,
      output,
      input: input.extend({ agent: agentArgument }),
      writesCatalog: true,
      run: async ({ agent, ...args }) => {
        const { assisted, shared } = this.open();
        const turns = this.turnsOf(agent as string | undefined);
        const { toolbox, brief } = turns.find((turn) => turn.brief.name === 'semantic') ?? (turns[0] as OpenTurn);
        const { text, isError } = await assisted.during(toolbox.call(name, args));
        const detail = `${name} ${JSON.stringify(args)}${isError ? ' (failed)' : ''}`;
        shared.log.add({ agent: brief.name, round: RULES_ROUND, event: 'tool', detail, text });
        if (isError) throw new Error(text);
        return JSON.parse(text);
      },
    };
  }

  private finishTool(): Tool {
    return defineTool({
      name: 'finish_exploration',
      description: 'Judges what was recorded, and writes the reports. Call it once, when every agent is done.',
      input: z.object({
        summary: z
          .string()
          .max(2000)
          .optional()
          .describe('For the owner, in 150 words: what this is, and what to do first'),
      }),
      output: summarySchema.extend({ written: z.array(z.string()).describe('The paths of the reports') }),
      writesCatalog: true,
      run: async ({ summary }) => {
        if (!this.underway) throw new Error('No exploration is open. Call start_exploration.');
        this.underway.assisted.end(summary);
        const { discovery, written, unwritten } = await this.underway.done;
        if (unwritten.length > 0)
          throw new Error(`The run is in the catalog, but ${listed(unwritten)} could not be written.`);
        return { ...summaryOf(discovery), written };
      },
    });
  }
}

/** The run's own database, which knows the marks that were just made, under the name by which it is served. */
function withinRun({ run, policy }: ModelContext, served: Session): Session {
  const session = sessionFor(run, CLIENT, policy);
  const sources = session.sources.map((source) => ({ ...source, name: served.sources[0]?.name ?? source.name }));
  return { ...session, sources, cursors: served.cursors };
}
