import type { Plan } from '../../../domain/workload.js';
import type { Read } from '../../engine.js';

/** One way of ruling out granules, and the lines beneath it. */
const INDEX_STEP = /^\W*(Min-?Max|Partition|PrimaryKey|Skip)\n((?:.*\n)*?).*Granules: \d+\/\d+/gm;
const STEP_NAMES: Record<string, string> = { PrimaryKey: 'sorting key', Skip: 'skipping index' };

export async function explain(read: Read, sql: string): Promise<Plan> {
  const { rows } = await read(`EXPLAIN indexes = 1 ${sql}`);
  const text = rows.map(([line]) => String(line)).join('\n');
  const reads = text.split(/(?=ReadFrom\w+)/).filter((part) => part.startsWith('ReadFrom'));
  const used = reads.map(indexesUsed);
  const summaries = reads.map((part, at) => {
    const source = /^ReadFrom\w+ \((.*)\)/.exec(part)?.[1] ?? /^ReadFrom(\w+)/.exec(part)?.[1];
    return used[at]?.length ? `${source} by ${used[at].join(' and ')}` : `all granules of ${source}`;
  });
  return { text, summary: summaries.join('; '), fullScan: used.some((indexes) => indexes.length === 0) };
}

/** The plan lists every index of the table; one that cannot help has the condition `true`. */
function indexesUsed(read: string): string[] {
  const steps = [...read.matchAll(INDEX_STEP)].filter(([, , details = '']) => !/Condition: true\n/.test(details));
  return [...new Set(steps.map(([, kind = '']) => STEP_NAMES[kind] ?? 'partition key'))];
}
