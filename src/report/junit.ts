import type { Change } from '../domain/change.js';
import type { Discovery } from '../domain/discovery.js';
import { type Finding, isUnsure, type Severity } from '../domain/finding.js';
import { groupBy } from '../domain/group-by.js';
import { escapeXml } from './document/escape-xml.js';
import { evidenceValue, oneLine, placeName, sentence } from './document/wording.js';
import { whyHeld } from './fixes/held.js';
import { failingChanges, failingFindings } from './gate.js';

/** With no threshold given, what would harm someone fails, and advice does not. */
const DEFAULT_THRESHOLD = 'medium';

interface TestCase {
  suite: string;
  group: string;
  /** The same from run to run, so that a CI server can follow its history. */
  name: string;
  outcome?: { element: 'failure' | 'error' | 'skipped'; message: string; type?: string };
  text?: string;
}

function attributes(values: Record<string, string | number | undefined>): string {
  return Object.entries(values)
    .map(([name, value]) => (value === undefined ? '' : ` ${name}="${escapeXml(oneLine(String(value)))}"`))
    .join('');
}

/** The statements that show a finding or a change. */
function proofOf({ evidence, rowsSql }: Finding | Change): (string | undefined)[] {
  return [
    evidence && `Evidence (returns ${evidenceValue(evidence)}):\n${evidence.sql}`,
    rowsSql && `The rows:\n${rowsSql}`,
  ];
}

function explanation(finding: Finding): string {
  const { title, detail, impact, advice, fix } = finding;
  const held = whyHeld(finding);
  const remedy = fix && `Fix, for review${held ? `. ${sentence(held)}` : ':'}\n${fix}`;
  return [title, detail, impact, advice, ...proofOf(finding), remedy].filter(Boolean).join('\n\n');
}

/** A finding has a case of its own, so the news of it gets none. */
function changeCases({ changes = [] }: Discovery, failing: readonly Change[]): TestCase[] {
  const failed = new Set(failing);
  const outcome = (change: Change): TestCase['outcome'] => {
    if (change.accepted) return { element: 'skipped', message: `Accepted: ${change.accepted.reason}` };
    return failed.has(change) ? { element: 'failure', message: change.description, type: change.severity } : undefined;
  };
  return changes
    .filter(({ finding }) => finding === undefined)
    .map((change) => {
      const { kind, id = kind, description } = change;
      const text = [description, ...proofOf(change)].filter(Boolean).join('\n\n');
      return { suite: 'changes', group: kind, name: id, outcome: outcome(change), text };
    });
}

function findingCases(discovery: Discovery, failing: ReadonlySet<string | undefined>): TestCase[] {
  const outcome = (finding: Finding): TestCase['outcome'] => {
    if (finding.accepted) return { element: 'skipped', message: `Accepted: ${finding.accepted.reason}` };
    if (isUnsure(finding)) return { element: 'skipped', message: `To confirm: ${finding.question ?? finding.title}` };
    return failing.has(finding.id) ? { element: 'failure', message: finding.title, type: finding.severity } : undefined;
  };
  return discovery.findings.map((finding) => ({
    suite: finding.agent,
    group: finding.rule,
    name: finding.id,
    outcome: outcome(finding),
    text: explanation(finding),
  }));
}

/** The run is a case too, so that a clean database still has a test, and a partial run cannot look like a pass. */
function runCases(discovery: Discovery): TestCase[] {
  const { complete, stopped = 'The run stopped early.' } = discovery.run;
  const subjects = groupBy(discovery.skipped, (skip) =>
    skip.table === ''
      ? 'the whole database'
      : placeName(discovery, skip, skip.column === undefined ? [] : [skip.column]),
  );
  return [
    {
      suite: 'run',
      group: 'run',
      name: 'finished',
      outcome: complete ? undefined : { element: 'error', message: stopped },
    },
    ...[...subjects].map(([name, skips]): TestCase => {
      const message = skips.map(({ reason }) => reason).join('; ');
      return { suite: 'run', group: 'skipped', name, outcome: { element: 'skipped', message } };
    }),
  ];
}

function totals(cases: TestCase[]): Record<string, number> {
  const count = (element: string): number => cases.filter(({ outcome }) => outcome?.element === element).length;
  return { tests: cases.length, failures: count('failure'), errors: count('error'), skipped: count('skipped') };
}

function caseXml({ suite, group, name, outcome, text = '' }: TestCase): string {
  const element = outcome?.element ?? 'system-out';
  const details = attributes({ message: outcome?.message, type: outcome?.type });
  const body = outcome || text ? `<${element}${details}>${escapeXml(text)}</${element}>` : '';
  return `    <testcase${attributes({ classname: `${suite}.${group}`, name })}>${body}</testcase>`;
}

/** A suite for each agent and a case for each finding; with `failOnChange`, for each change too. A case fails when it trips a gate. */
export function renderJunit(discovery: Discovery, failOn?: Severity, failOnChange?: Severity): string {
  const threshold = failOn ?? (failOnChange ? undefined : DEFAULT_THRESHOLD);
  const findings = threshold ? failingFindings(discovery, threshold) : [];
  const changes = failOnChange ? failingChanges(discovery, failOnChange) : [];
  const failing = new Set([...findings.map(({ id }) => id), ...changes.map(({ finding }) => finding)]);
  const cases = [
    ...runCases(discovery),
    ...(failOnChange ? changeCases(discovery, changes) : []),
    ...findingCases(discovery, failing),
  ];
  const name = `dbdiscover: ${discovery.database.name}`;
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites${attributes({ name, ...totals(cases), time: discovery.run.seconds.toFixed(3) })}>`,
    ...[...groupBy(cases, ({ suite }) => suite)].flatMap(([suite, members]) => [
      `  <testsuite${attributes({ name: suite, ...totals(members) })}>`,
      ...members.map(caseXml),
      '  </testsuite>',
    ]),
    '</testsuites>\n',
  ].join('\n');
}
