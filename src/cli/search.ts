import type { Command } from 'commander';

export function defineSearch(_program: Command): void {}
