import type { Probe } from '../../agent.js';
import { likelyLinks } from '../../topics.js';
import { givenLinks } from './given.js';

export const proposeKeys: Probe = {
  name: 'keys',
  round: 2,
  async run(context) {
    for (const link of givenLinks(context).links) context.catalog.record(likelyLinks, link);
  },
};
