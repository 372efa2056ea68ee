import type { Plan } from '../../../domain/workload.js';
import type { Read } from '../../engine.js';
import { EXPLAIN } from './session.js';

interface Step {
  name: string;
  children: Step[];
  extra_info?: Record<string, string | string[]>;
}

function linesOf({ name, children, extra_info: facts = {} }: Step, depth: number): string[] {
  const shown = Object.entries(facts).map(([fact, value]) => `${fact}: ${[value].flat().join(', ')}`);
  const line = `${'  '.repeat(depth)}${name.trim()}${shown.length > 0 ? ` (${shown.join('; ')})` : ''}`;
  return [line, ...children.flatMap((child) => linesOf(child, depth + 1))];
}

function scansOf({ children, extra_info: facts = {} }: Step): string[] {
  const source = facts.Table ?? facts.Function;
  const own = source === undefined ? [] : [`${facts.Type ?? 'Sequential Scan'} on ${source}`];
  return [...own, ...children.flatMap(scansOf)];
}

export async function explain(read: Read, sql: string): Promise<Plan> {
  const steps: Step[] = JSON.parse(String((await read(`${EXPLAIN}${sql}`)).rows[0]?.[1]));
  const scans = steps.flatMap(scansOf);
  return {
    text: steps.flatMap((step) => linesOf(step, 0)).join('\n'),
    summary: scans.join('; '),
    fullScan: scans.some((scan) => scan.startsWith('Sequential')),
  };
}
