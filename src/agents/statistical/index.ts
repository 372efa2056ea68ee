import type { Agent } from '../agent.js';
import { recordProfiles } from './profiles.js';

export const statistical: Agent = { name: 'statistical', probes: [recordProfiles] };
