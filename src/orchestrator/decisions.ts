import type { Settings } from '../config/settings.js';
import type { Acceptance } from '../config/team.js';
import type { Finding } from '../domain/finding.js';

/** Ids are full of brackets and commas, so a pattern knows one wildcard alone: `*`. */
export function matchesId(pattern: string, id: string): boolean {
  const parts = pattern.split('*').map((part) => part.replace(/[^\w\s]/g, '\\$&'));
  return new RegExp(`^${parts.join('.*')}$`, 's').test(id);
}

function acceptanceOf(finding: Finding, acceptances: Acceptance[], today: string): Finding['accepted'] {
  const current = acceptances.find(
    ({ finding: pattern, until = today }) => until >= today && matchesId(pattern, finding.id),
  );
  return current && { reason: current.reason, until: current.until };
}

/** Applies what the team decided: a rule's severity, a rule turned off, a finding accepted until a date. */
export function applyDecisions(findings: Finding[], settings: Settings, now: Date): Finding[] {
  const today = now.toISOString().slice(0, 10);
  return findings.flatMap((finding) => {
    const severity = settings.severity[finding.rule] ?? finding.severity;
    return severity === 'off'
      ? []
      : [{ ...finding, severity, accepted: acceptanceOf(finding, settings.accept, today) }];
  });
}
