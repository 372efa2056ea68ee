import type { Relationship } from '../../../domain/keys.js';
import type { Probe } from '../../agent.js';
import type { ProbeContext } from '../../context.js';
import { hypotheses, relationships, subjectAreas } from '../../topics.js';
import { findSubjectAreas } from '../subject-areas.js';
import { givenLinks } from './given.js';
import { testedLink } from './hypothesis.js';
import { isEnforced, testLink, withShapes } from './measure.js';

/** A given link stands whatever the test says, or if it fails: the test only counts its orphans. */
async function testGiven(context: ProbeContext, link: Relationship): Promise<Relationship> {
  if (isEnforced(context, link)) return link;
  const test = await context.attempt(link.from, () => testLink(context, link));
  if (test) context.catalog.record(hypotheses, testedLink(context, link, test));
  return { ...link, orphans: test?.orphans };
}

export const decideLinks: Probe = {
  name: 'relationships',
  round: 3,
  async run(context) {
    const accepted = await context.each(
      givenLinks(context).links,
      ({ from }) => from,
      (link) => testGiven(context, link),
    );
    for (const link of await withShapes(context, accepted)) context.catalog.record(relationships, link);
    context.catalog.record(subjectAreas, { areas: findSubjectAreas(context, accepted) });
  },
};
