import type { Agent } from '../agent.js';

export const security: Agent = { name: 'security', probes: [] };
