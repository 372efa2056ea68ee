import type { Agent } from '../agent.js';

export const structural: Agent = { name: 'structural', probes: [] };
