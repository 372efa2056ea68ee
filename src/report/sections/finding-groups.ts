import type { Discovery } from '../../domain/discovery.js';
import { byUrgency, type Finding } from '../../domain/finding.js';
import { groupBy } from '../document/group-by.js';
import { sentence } from '../document/wording.js';
import { ruleHeading } from './rule-names.js';

/** The findings of one rule, most urgent first, with what they all say taken out to be said once. */
export interface FindingGroup {
  rule: string;
  heading: string;
  findings: [Finding, ...Finding[]];
  shared: Explanation;
}

export interface Explanation {
  detail: string;
  impact: string;
  advice: string;
}

export function openFindings(discovery: Discovery): Finding[] {
  return discovery.findings.filter(({ accepted }) => !accepted).sort(byUrgency);
}

function sentencesOf(text: string | undefined): string[] {
  return text ? sentence(text).split(/(?<=[.!?])(?<!\b(?:e\.g|i\.e)\.) (?=\S)/) : [];
}

function sharedText(findings: Finding[], field: keyof Explanation): string {
  const [first = [], ...others] = findings.map((finding) => sentencesOf(finding[field]));
  return first.filter((text) => others.every((other) => other.includes(text))).join(' ');
}

export function findingGroups(findings: readonly Finding[]): FindingGroup[] {
  return [...groupBy(findings, ({ rule }) => rule)].map(([rule, members]) => ({
    rule,
    heading: ruleHeading(rule),
    findings: members,
    shared: {
      detail: sharedText(members, 'detail'),
      impact: sharedText(members, 'impact'),
      advice: sharedText(members, 'advice'),
    },
  }));
}

/** Gives the part of each text that the reader has not met yet, in `said` or in an earlier call. */
export function withoutRepeats(said: Explanation): (text: string | undefined) => string {
  const seen = new Set(Object.values(said).flatMap(sentencesOf));
  return (text) => {
    const fresh = sentencesOf(text).filter((part) => !seen.has(part));
    for (const part of fresh) seen.add(part);
    return fresh.join(' ');
  };
}
