import { severities } from '../../../domain/finding.js';
import { groupBy } from '../../../domain/group-by.js';
import { counted, formatNumber, listed } from '../../../domain/phrases.js';
import { refOf, tableId } from '../../../domain/place.js';
import { ofOneKind } from '../../core/challenges/one-kind.js';
import { notLiveData } from '../../core/challenges/side-tables.js';
import type { ProbeContext } from '../../core/context.js';
import { defineRule, type Walk } from '../../core/detector.js';
import { grade } from '../../core/grade.js';
import type { Suspect } from '../../core/suspect.js';
import { relationships } from '../../core/topics.js';
import {
  type BusinessRule,
  type BusinessRuleKind,
  type TestedBusinessRule,
  testedBusinessRules,
} from '../business-rules/business-rule.js';
import { settledBusinessRules } from '../business-rules/test.js';

/** The business rules that one fault breaks, the surest first. */
type Breach = [TestedBusinessRule, ...TestedBusinessRule[]];

const CONSEQUENCES: Record<BusinessRuleKind, Pick<Suspect, 'impact' | 'advice'>> = {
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
    impact: 'Such values distort sums, averages and ranges.',
    advice: 'Correct them, or give them a column of their own if they stand for something else.',
  },
  'filled-in-status': {
    impact: 'Reports that go by the status disagree with those that go by the other column.',
    advice: 'Correct the status or the value, and look for the code that sets one without the other.',
  },
};

function remedyOf({ test, columns, drifts }: BusinessRule, atFault: number): Pick<Suspect, 'remedy' | 'remedyBlocked'> {
  if (drifts || !('violatedWhen' in test)) return {};
  return {
    remedy: { action: 'add-check', columns, condition: `NOT (${test.violatedWhen})` },
    remedyBlocked: `The check would fail on ${counted(atFault, 'row')}, which must be corrected first.`,
  };
}

/** One wrong date breaks its order with several others, and is still one thing to fix. */
function echoes(a: TestedBusinessRule, b: TestedBusinessRule): boolean {
  return (
    [a, b].every(({ rule }) => rule.kind === 'date-order' && !rule.link) &&
    a.outcome.evidence?.value === b.outcome.evidence?.value &&
    a.rule.columns.some((column) => b.rule.columns.includes(column))
  );
}

/** `broken` are one table's. */
function breachesOf(broken: TestedBusinessRule[]): Breach[] {
  const breaches: Breach[] = [];
  const rank = ({ rule }: TestedBusinessRule): number => severities.indexOf(grade(rule).severity);
  for (const tested of broken.toSorted((a, b) => rank(a) - rank(b))) {
    const breach = breaches.find((members) => members.some((member) => echoes(member, tested)));
    if (breach) breach.push(tested);
    else breaches.push([tested]);
  }
  return breaches;
}

const breaches: Walk<Breach> = {
  name: 'business rules',
  reads: [testedBusinessRules, relationships],
  async visit(context, examine) {
    const broken = (await settledBusinessRules(context)).filter(({ outcome }) => outcome.status === 'broken');
    const all = [...groupBy(broken, ({ rule }) => tableId(rule)).values()].flatMap(breachesOf);
    for (const breach of all) await examine(breach, breach[0].rule);
  },
};

/** Either of two dates that are out of order may be wrong. One that is out of order with several is the wrong one. */
function faultColumnOf([{ rule }, ...others]: Breach): string | undefined {
  if (others.length === 0) return rule.faultColumn;
  const shared = rule.columns.filter((column) => others.every((other) => other.rule.columns.includes(column)));
  return shared.length === 1 ? shared[0] : undefined;
}

function rowsThatBreakIt(breach: Breach, context: ProbeContext): Suspect {
  const [{ rule, outcome }, ...others] = breach;
  const { test, harm, basis } = rule;
  const { evidence, rowsTested = 0 } = outcome;
  const count = Number(evidence?.value);
  const rows = counted(count, evidence?.sampled ? 'sampled row' : 'row');
  const also = others.length > 0 ? ` In as many rows, ${listed(others.map((other) => other.rule.fault))}.` : '';
  return {
    table: refOf(rule),
    columns: [...new Set(breach.flatMap((member) => member.rule.columns))],
    wholeTable: true,
    variant: rule.variant,
    harm,
    basis,
    rows: { count, of: rowsTested, ...('sql' in test ? { sql: test.rowsSql } : { where: test.violatedWhen }) },
    faultColumn: faultColumnOf(breach),
    title: `In ${rows} of ${context.label(rule)}, ${rule.fault}`,
    detail: `The other ${formatNumber(rowsTested - count)} rows tested keep the rule.${also}`,
    question: basis === 'guessed' ? `Is it a mistake when ${rule.fault}?` : undefined,
    ...CONSEQUENCES[rule.kind],
    evidence,
    ...remedyOf(rule, count),
  };
}

export const brokenRule = defineRule('broken-rule', {
  over: breaches,
  suspect: rowsThatBreakIt,
  challenges: [notLiveData, ofOneKind],
});
