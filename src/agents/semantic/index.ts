import type { Agent } from '../agent.js';
import { recordMeanings } from './meanings/index.js';

export const semantic: Agent = { name: 'semantic', probes: [recordMeanings] };
