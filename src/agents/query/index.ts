import type { Agent } from '../agent.js';

export const query: Agent = { name: 'query', probes: [] };
