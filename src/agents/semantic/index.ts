import type { Agent } from '../agent.js';

export const semantic: Agent = { name: 'semantic', probes: [] };
