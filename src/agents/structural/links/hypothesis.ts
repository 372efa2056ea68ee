import { HELD_ON_A_SAMPLE, type Hypothesis } from '../../../domain/hypothesis.js';
import { linkId, type Relationship } from '../../../domain/keys.js';
import type { ProbeContext } from '../../core/context.js';
import type { LinkTest } from './measure.js';
import type { Link } from './option.js';

type ProposedLink = Link & Pick<Relationship, 'source'>;

function linkHypothesisId(link: Link): string {
  return `foreign-key:${linkId(link)}`;
}

export function untestedLink(context: ProbeContext, link: ProposedLink, note: string): Hypothesis {
  const { from, to } = link;
  return {
    ...from,
    id: linkHypothesisId(link),
    kind: 'foreign-key',
    statement: `${context.label(from, from.columns)} refers to ${context.label(to, to.columns)}`,
    agent: context.agent,
    source: link.source === 'model' ? 'model' : 'probe',
    status: 'untested',
    note,
  };
}

/** The verdict on a link. `doubt` says why it was not accepted; an accepted link with orphans is broken, however many. */
export function testedLink(context: ProbeContext, link: ProposedLink, test: LinkTest, doubt?: string): Hypothesis {
  const { orphans, filled, violatedWhen } = test;
  const base = untestedLink(context, link, HELD_ON_A_SAMPLE);
  const tested = { ...base, violatedWhen, evidence: orphans, rowsTested: filled };
  if (doubt) return { ...tested, status: 'rejected', note: doubt };
  if (Number(orphans.value) > 0) return { ...tested, status: 'broken', note: undefined };
  return orphans.sampled ? tested : { ...tested, status: 'confirmed', note: undefined };
}
