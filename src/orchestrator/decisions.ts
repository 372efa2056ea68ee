import { cappedByDoubt } from '../agents/core/grade.js';
import type { Settings } from '../config/settings.js';
import { type Acceptance, changePattern } from '../config/team.js';
import { byHarm, type Change, severityOf } from '../domain/change.js';
import { type Finding, isAtLeast, matchesId } from '../domain/finding.js';

function acceptanceOf(matches: (one: Acceptance) => boolean, { accept }: Settings, now: Date): Finding['accepted'] {
  const today = now.toISOString().slice(0, 10);
  const current = accept.find((one) => (one.until ?? today) >= today && matches(one));
  return current && { reason: current.reason, until: current.until };
}

/** Applies what the team decided: a rule's severity, a rule turned off, a finding accepted until a date. */
export function applyDecisions(findings: Finding[], settings: Settings, now: Date): Finding[] {
  return findings.flatMap((finding) => {
    const severity = settings.severity[finding.rule] ?? finding.severity;
    if (severity === 'off') return [];
    const accepted = acceptanceOf((one) => matchesId(one.finding, finding.id), settings, now);
    return [{ ...finding, severity: cappedByDoubt(severity, finding.certainty), accepted }];
  });
}

/** The same for changes, by their kinds and ids. They come back worst first. */
export function decideChanges(changes: Change[], settings: Settings, now: Date): Change[] {
  const decided = changes.flatMap((change) => {
    const wanted = settings.severity[change.kind];
    if (wanted === 'off') return [];
    // A repeat is not raised again, or one accident would fail every run.
    const isRaisedRepeat = change.repeats && wanted && isAtLeast(wanted, severityOf(change));
    const severity = wanted && !isRaisedRepeat ? wanted : change.severity;
    const { id } = change;
    const matches = (one: Acceptance): boolean => id !== undefined && matchesId(changePattern(one) ?? '', id);
    const accepted = change.accepted ?? acceptanceOf(matches, settings, now);
    return [{ ...change, severity, ...(accepted && { accepted }) }];
  });
  return decided.sort(byHarm);
}
