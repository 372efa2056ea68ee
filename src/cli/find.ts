import type { Command } from 'commander';

export function defineFind(_program: Command): void {}
