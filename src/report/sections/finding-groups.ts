import type { Discovery } from '../../domain/discovery.js';
import { byUrgency, type Finding } from '../../domain/finding.js';
import { groupBy } from '../../domain/group-by.js';
import { sentence } from '../document/wording.js';
import { ruleHeading } from './rule-names.js';

export const explanationParts = ['detail', 'impact', 'advice'] as const;
export type Explanation = Record<(typeof explanationParts)[number], string>;

/** The findings of one rule, most urgent first, with what they all say taken out to be said once. */
export interface FindingGroup {
  rule: string;
  heading: string;
  findings: [Finding, ...Finding[]];
  shared: Explanation;
}

export function openFindings(discovery: Discovery): Finding[] {
  return discovery.findings.filter(({ accepted }) => !accepted).sort(byUrgency);
}

export function explanationOf(text: (part: keyof Explanation) => string): Explanation {
  return { detail: text('detail'), impact: text('impact'), advice: text('advice') };
}

function sentencesOf(text: string | undefined): string[] {
  return text ? sentence(text).split(/(?<=[.!?])(?<!\b(?:e\.g|i\.e)\.) (?=\S)/) : [];
}

function sharedText(findings: Finding[], part: keyof Explanation): string {
  const [first = [], ...others] = findings.map((finding) => sentencesOf(finding[part]));
  return first.filter((text) => others.every((other) => other.includes(text))).join(' ');
}

export function findingGroups(findings: readonly Finding[]): FindingGroup[] {
  return [...groupBy(findings, ({ rule }) => rule)].map(([rule, members]) => ({
    rule,
    heading: ruleHeading(rule),
    findings: members,
    shared: explanationOf((part) => sharedText(members, part)),
  }));
}

/** What a finding says besides what its group has said. */
export function ownExplanation(finding: Finding, shared: Explanation): Explanation {
  return explanationOf((part) => {
    const said = sentencesOf(shared[part]);
    const fresh = sentencesOf(finding[part]).filter((text) => !said.includes(text));
    return fresh.join(' ');
  });
}
