import type { ProbeContext } from '../agents/core/context.js';
import { RULES_ROUND } from '../agents/core/detector.js';
import { subjectAreas } from '../agents/core/topics.js';
import { draftAreas } from '../agents/structural/subject-areas.js';
import type { Brief } from '../config/briefs.js';
import type { Entry } from '../domain/entry.js';
import type { Round } from '../domain/round.js';
import type { Table } from '../domain/structure.js';
import type { Toolbox } from '../llm/conversation.js';
import { withToolbox } from '../llm/toolbox.js';
import { allTools, withoutAdviceToUse } from '../mcp/tools/all-tools.js';
import { sessionFor } from '../run/run.js';
import type { Allowance } from './allowance.js';
import { gaps } from './gaps.js';
import { COUNTING_TOOLS, quotableAnswer } from './grounding/answers.js';
import { agentInstructions, ownersDescriptions } from './instructions.js';
import type { ModelRun } from './model-run.js';
import { Reuse } from './reuse.js';
import { runTools } from './tools/index.js';
import type { TurnState } from './tools/turn-state.js';
import { Turn } from './turn.js';
import { beginTurn, judgeProposals, onTopic } from './turn-ends.js';

export interface TurnAt {
  brief: Brief;
  round: Round;
  context: ProbeContext;
  allowance: Allowance;
}

async function converse(
  shared: ModelRun,
  { brief, round, context, allowance }: TurnAt,
  state: TurnState,
  entries: Entry[],
): Promise<void> {
  const { run, model, log, toolUse } = shared;
  const { settings } = run.job;
  const share = allowance.tokensFor(round);
  const speaker = { agent: brief.name, round };
  const tools = [...allTools, ...runTools(state, round)].filter(({ name }) => brief.tools.includes(name));
  const absent = allTools.filter((tool) => !tools.includes(tool));
  const system = agentInstructions(brief, shared.instructions);
  const terms = (table: Table): unknown => [settings.model.name, system, brief, ownersDescriptions(table, settings)];
  const reuse = new Reuse(shared.memory(`${brief.name} ${round}`), terms, model.budget.limit);
  const recorders = new Set(tools.filter((tool) => tool.writesCatalog).map(({ name }) => name));
  const areas = onTopic(entries, subjectAreas)[0]?.areas ?? draftAreas(context);

  await withToolbox(sessionFor(run, { ...speaker, measured: false }, shared.policy), tools, async (toolbox) => {
    const watched: Toolbox = {
      listings: toolbox.listings,
      async call(name, args) {
        toolUse.notice();
        const result = await toolbox.call(name, args);
        if (result.isError) return { ...result, text: withoutAdviceToUse(result.text, absent) };
        if (COUNTING_TOOLS.includes(name)) state.answers.push(quotableAnswer(JSON.parse(result.text)));
        return result;
      },
    };
    const turn = new Turn({
      brief,
      round,
      system,
      state,
      toolbox: watched,
      toolUse,
      recorders,
      entries,
      areas,
      reuse,
      model,
    });
    const pages = await turn.replay();
    const unreached = await shared.attempt(
      (signal) => turn.explore(pages, { speaker, share, log, signal }),
      allowance.timeFor(round),
    );
    for (const [end, tables] of unreached ?? []) context.catalog.record(gaps, { ...speaker, end, tables });
  });
}

/** A model's part in one agent's round. After the last, what it proposed is judged. */
export async function takeTurn(shared: ModelRun, at: TurnAt): Promise<void> {
  const { brief, round, context } = at;
  const entries = shared.entriesSeen(brief.name, round);
  const state = await beginTurn(shared, context, round, entries);
  if (brief.rounds[round]) await converse(shared, at, state, entries);
  if (round === RULES_ROUND) await judgeProposals(state);
}
