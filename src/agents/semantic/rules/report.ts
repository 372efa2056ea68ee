import type { Hypothesis } from '../../../domain/hypothesis.js';
import { counted, formatNumber } from '../../../domain/phrases.js';
import type { Probe } from '../../agent.js';
import type { FindingDraft, ProbeContext } from '../../context.js';
import { hypotheses, relationships } from '../../topics.js';
import { KeyGraph } from '../key-graph.js';
import { type Rule, type RuleKind, testedRules } from './rule.js';

const CONSEQUENCES: Record<RuleKind, Pick<FindingDraft, 'impact' | 'advice'>> = {
  'date-order': {
    impact:
      'The time between the two dates comes out negative, and reports by date put these rows in the wrong period.',
    advice: 'Find out which of the two dates is wrong, or whether they were swapped, and correct it.',
  },
  arithmetic: {
    impact: 'A report gets a different answer from the stored figure than from its parts.',
    advice: 'Check these rows against their source, and look for the code that changes one column without the others.',
  },
  'parent-total': {
    impact: 'A report gets a different answer from the stored figure than from the rows behind it.',
    advice: 'Look for rows that were added, changed or lost after the figure was stored, then work it out again.',
  },
  dependency: {
    impact: 'Grouping by one column gives different totals than grouping by the other.',
    advice: 'Settle on one value for each, and consider keeping it in a table of its own.',
  },
  range: {
    impact: 'Such values distort sums and averages.',
    advice: 'Correct them, or give them a column of their own if they stand for something else.',
  },
  'filled-in-status': {
    impact: 'Reports that go by the status disagree with those that go by the other column.',
    advice: 'Correct the status or the value, and look for the code that sets one without the other.',
  },
};

function remedyOf({ test, columns }: Rule, atFault: number): Pick<FindingDraft, 'remedy' | 'remedyBlocked'> {
  if (!('violatedWhen' in test)) return {};
  return {
    remedy: { action: 'add-check', columns, condition: `NOT (${test.violatedWhen})` },
    remedyBlocked: `The check would fail on ${counted(atFault, 'row')}, which must be corrected first.`,
  };
}

function reportBroken(context: ProbeContext, rule: Rule, { evidence, rowsTested = 0 }: Hypothesis): void {
  const atFault = Number(evidence?.value);
  const rows = counted(atFault, evidence?.sampled ? 'sampled row' : 'row');
  context.report(rule, {
    rule: 'broken-rule',
    variant: rule.variant,
    columns: rule.columns,
    severity: rule.severity,
    title: `In ${rows} of ${context.label(rule)}, ${rule.fault}`,
    detail: `The other ${formatNumber(rowsTested - atFault)} rows tested keep the rule.`,
    ...CONSEQUENCES[rule.kind],
    rowsAtFault: atFault,
    evidence,
    ...remedyOf(rule, atFault),
  });
}

export const reportBrokenRules: Probe = {
  name: 'business rules',
  round: 4,
  async run(context) {
    const tested = await context.catalog.read(testedRules);
    const needsKeys = tested.some(({ rule }) => rule.link);
    const accepted = new Set(needsKeys ? (await KeyGraph.read(context, relationships)).links.map(({ id }) => id) : []);
    for (const { rule, outcome } of tested) {
      if (rule.link && !accepted.has(rule.link)) continue;
      if (rule.link) context.catalog.record(hypotheses, outcome);
      if (outcome.status === 'broken') reportBroken(context, rule, outcome);
    }
  },
};
