import type { Evidence } from '../../domain/evidence.js';
import { HELD_ON_A_SAMPLE, type Hypothesis, verdict } from '../../domain/hypothesis.js';
import type { Table } from '../../domain/structure.js';
import type { ProbeContext } from './context.js';

/** A rule with its verdict. `evidence` counts the violations among `rowsTested`. */
export function judged(rule: Hypothesis, evidence: Evidence, rowsTested: number): Hypothesis {
  const status = verdict(Number(evidence.value), rowsTested, evidence.sampled === true);
  const whyUntested = evidence.sampled ? HELD_ON_A_SAMPLE : 'No row puts it to the test.';
  return { ...rule, status, evidence, rowsTested, note: status === 'untested' ? whyUntested : rule.note };
}

/**
 * Gives a rule its verdict by counting the rows that break it. `appliesWhen` picks out the rows that could, such as
 * those with both dates filled in, so that a handful of violations is weighed against them and not the whole table.
 */
export async function testHypothesis(
  context: ProbeContext,
  table: Table,
  rule: Hypothesis & { violatedWhen: string },
  appliesWhen?: string,
): Promise<Hypothesis> {
  const profile = await context.data.profile(table);
  const population = appliesWhen ?? (profile.sampledShare === undefined ? undefined : '1 = 1');
  const [evidence, tested] = await Promise.all([
    context.data.count(table, rule.violatedWhen),
    population === undefined ? undefined : context.data.count(table, population),
  ]);
  return judged(rule, evidence, tested ? Number(tested.value) : profile.rows);
}
