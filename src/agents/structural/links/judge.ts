import type { Relationship } from '../../../domain/keys.js';
import { counted, formatNumber } from '../../../domain/phrases.js';
import type { ProbeContext } from '../../context.js';
import { hypotheses } from '../../topics.js';
import { testedLink, untestedLink } from './hypothesis.js';
import { type LinkTest, testLink } from './measure.js';
import { ACCEPTED, type LinkOption, toRelationship } from './option.js';

/** With more of its rows missing their parent, an option is not doubtful but wrong. */
const HOPELESS_SHARE = 0.5;

/** How much confidence the share of orphans costs. */
const ORPHAN_COST = 0.5;

/** An option that cannot be tested is listed only if its name speaks for it, and never as more than likely. */
const UNTESTED_CONFIDENCE = 0.5;

export interface Judgement {
  link: Relationship;
  verdict: 'accepted' | 'candidate' | 'rejected';
  test?: LinkTest;
}

function outcome({ filled, orphans, standIns }: LinkTest): string {
  const missing = Number(orphans.value) - standIns;
  const rows = `${counted(filled - standIns, 'row')}${orphans.sampled ? ' of a sample' : ''}`;
  return missing === 0
    ? `the parent exists for all of ${rows}`
    : `the parent is missing for ${formatNumber(missing)} of ${rows}`;
}

function untested(option: LinkOption): Judgement {
  const reasons = [...option.reasons, 'there were no rows to test it on'];
  const link = toRelationship({ ...option, score: Math.min(option.score, UNTESTED_CONFIDENCE), reasons });
  return { link, verdict: option.score >= ACCEPTED ? 'candidate' : 'rejected' };
}

async function judge(context: ProbeContext, option: LinkOption): Promise<Judgement> {
  const test = await testLink(context, option);
  if (!test || test.filled === test.standIns) return untested(option);
  const share = (Number(test.orphans.value) - test.standIns) / (test.filled - test.standIns);
  const holds = share <= option.tolerance;
  const score = option.score * (1 - share * (holds ? ORPHAN_COST : 1));
  const accepted = holds && option.score >= ACCEPTED;
  const bounded = accepted ? Math.max(score, ACCEPTED) : Math.min(score, ACCEPTED - 0.01);
  const link = {
    ...toRelationship({ ...option, score: bounded, reasons: [...option.reasons, outcome(test)] }),
    orphans: test.orphans,
  };
  if (accepted) return { link, verdict: 'accepted', test };
  return {
    link,
    verdict:
      holds || (share <= HOPELESS_SHARE && option.score >= ACCEPTED && option.tolerance > 0) ? 'candidate' : 'rejected',
    test,
  };
}

function recordVerdict(context: ProbeContext, { link, verdict, test }: Judgement, winner?: Judgement): void {
  if (!test) {
    if (link.source === 'model')
      context.catalog.record(hypotheses, untestedLink(context, link, 'There were no rows to test it on.'));
    return;
  }
  const weak =
    Number(test.orphans.value) === 0 ? 'The values fit, but could by chance.' : 'Too many rows have no such parent.';
  const doubt = winner ? `${context.label(winner.link.to)} fits better.` : weak;
  context.catalog.record(
    hypotheses,
    testedLink(context, link, test, verdict === 'accepted' && link === winner?.link ? undefined : doubt),
  );
}

/** Tests one column's options in turn, until none of the rest could do better. Gives the winner, or else the candidates. */
export async function chooseParent(context: ProbeContext, options: LinkOption[]): Promise<Judgement[]> {
  const judged: Judgement[] = [];
  let winner: Judgement | undefined;
  for (const option of options) {
    const beaten = winner && (Number(winner.test?.orphans.value) === 0 || winner.link.confidence >= option.score);
    if (beaten && option.source !== 'model') continue;
    const judgement = await judge(context, option);
    judged.push(judgement);
    if (judgement.verdict === 'accepted' && judgement.link.confidence > (winner?.link.confidence ?? 0))
      winner = judgement;
  }
  for (const judgement of judged) recordVerdict(context, judgement, winner);
  if (winner) return [winner];
  const doubtful = judged.filter(({ verdict }) => verdict === 'candidate');
  return doubtful.filter(({ test }, at) => test || at === 0);
}
