import { RULES_ROUND } from '../../agents/core/detector.js';
import type { Round } from '../../domain/round.js';
import type { Tool } from '../../mcp/tool.js';
import { addNote } from './add-note.js';
import { addQuestion } from './add-question.js';
import { askOwner } from './ask-owner.js';
import { disputeFinding } from './dispute-finding.js';
import { markSensitive } from './mark-sensitive.js';
import { nameDomain } from './name-domain.js';
import { proposeHypothesis } from './propose-hypothesis.js';
import { proposeKey } from './propose-key.js';
import { recordDescriptions } from './record-descriptions.js';
import { reportFinding } from './report-finding.js';
import type { Recorder, TurnState } from './turn-state.js';

/** The structural agent tests keys in round 3, and sees only finished rounds. */
const LAST_ROUND_FOR_KEYS = 2;

const RECORDERS: readonly Recorder[] = [
  proposeHypothesis,
  reportFinding,
  disputeFinding,
  markSensitive,
  askOwner,
  proposeKey,
  recordDescriptions,
  nameDomain,
  addQuestion,
  addNote,
];

export const runToolNames: readonly string[] = RECORDERS.map(({ name }) => name);

/** There is no finding to dispute until the rules have run. */
export function recordersOf(round: Round): Recorder[] {
  return RECORDERS.filter(
    (recorder) =>
      (recorder !== proposeKey || round <= LAST_ROUND_FOR_KEYS) &&
      (recorder !== disputeFinding || round === RULES_ROUND),
  );
}

/** The tools that exist only during a run. */
export function runTools(state: TurnState, round: Round): Tool[] {
  return recordersOf(round).map((recorder) => ({
    ...recorder,
    writesCatalog: true,
    run: (args, session, call) => recorder.run(args, state, session, call),
  }));
}
