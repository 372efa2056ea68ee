import type { Agent } from '../agent.js';
import { recordMeanings } from './meanings/index.js';
import { proposeRules } from './rules/propose.js';
import { reportBrokenRules } from './rules/report.js';
import { testLinkRules, testTableRules } from './rules/test.js';

export const semantic: Agent = {
  name: 'semantic',
  probes: [recordMeanings, proposeRules, testTableRules, testLinkRules, reportBrokenRules],
};
