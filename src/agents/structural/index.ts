import type { Agent } from '../agent.js';
import { decideLinks } from './links/decide.js';
import { proposeKeys } from './links/propose.js';
import { recordOutlines } from './outline.js';
import { draftSubjectAreas } from './subject-areas.js';

export const structural: Agent = {
  name: 'structural',
  probes: [recordOutlines, draftSubjectAreas, proposeKeys, decideLinks],
};
