import type { Discovery } from '../../domain/discovery.js';
import { type Finding, isAtLeast } from '../../domain/finding.js';
import { counted, formatNumber } from '../../domain/phrases.js';
import {
  type Block,
  code,
  folded,
  grid,
  heading,
  list,
  paragraph,
  type Span,
  sql,
  strong,
} from '../document/blocks.js';
import { evidenceValue, leftOut, sentence } from '../document/wording.js';
import { type Explanation, type FindingGroup, findingGroups, withoutRepeats } from './finding-groups.js';

/** Past this many findings of one rule, the reader has the point, and a script is the better reader for the rest. */
const MOST_PER_RULE = 50;
/** So few findings are quicker to read in full than to look up in a table. */
const FEW = 3;

export function severityOf({ severity }: Finding): Span {
  return { kind: 'severity', text: severity };
}

function rowsAtFault({ rowsAtFault: rows, evidence }: Finding): string | undefined {
  if (rows === undefined) return undefined;
  return evidence?.sampled ? `${formatNumber(rows)} in a sample` : formatNumber(rows);
}

function labelled(label: string, text: string | undefined): Block[] {
  return text ? [paragraph(strong(label), ` ${text}`)] : [];
}

export function explanationBlocks({ detail, impact, advice }: Explanation): Block[] {
  return [
    ...(detail ? [paragraph(detail)] : []),
    ...labelled('Why it matters:', impact),
    ...labelled('What to do:', advice),
  ];
}

function planBlocks({ plan }: Finding): Block[] {
  if (!plan) return [];
  const after = plan.after ? [['With the index: ', code(plan.after)]] : [];
  return [paragraph('The plan of this query:'), sql(plan.sql), ...list([['Today: ', code(plan.before)], ...after])];
}

/** All that a finding has to say beyond its title. `fresh` drops the sentences that were said before. */
export function findingBody(finding: Finding, fresh: (text: string | undefined) => string): Block[] {
  const { evidence, fix } = finding;
  const blocked = finding.remedyBlocked && sentence(finding.remedyBlocked);
  return [
    ...explanationBlocks({
      detail: fresh(finding.detail),
      impact: fresh(finding.impact),
      advice: fresh(finding.advice),
    }),
    ...(evidence ? [paragraph(`Evidence (returns ${evidenceValue(evidence)}):`), sql(evidence.sql)] : []),
    ...planBlocks(finding),
    ...(fix ? [paragraph(blocked ? `Fix, not to be run yet: ${blocked}` : 'Fix, for review:'), sql(fix)] : []),
  ];
}

function groupBlocks({ heading: title, findings, shared }: FindingGroup): Block[] {
  const [first] = findings;
  if (findings.length === 1)
    return [heading(severityOf(first), ` · ${first.title}`), ...findingBody(first, (text) => sentence(text ?? ''))];

  const shown = findings.slice(0, MOST_PER_RULE);
  const fresh = withoutRepeats(shared);
  const inFull = findings.length <= FEW && isAtLeast(first.severity, 'medium');
  const bodies = shown.flatMap((finding, at) => {
    const body = findingBody(finding, fresh);
    return body.length === 0 ? [] : [paragraph(strong(`No. ${at + 1}:`), ` ${finding.title}`), ...body];
  });
  const overview = grid(
    [...shown.entries()],
    [
      { title: 'No.', numeric: true, cell: ([at]) => String(at + 1) },
      { title: 'Severity', cell: ([, finding]) => severityOf(finding) },
      { title: 'Finding', cell: ([, finding]) => finding.title },
      { title: 'Rows', numeric: true, cell: ([, finding]) => rowsAtFault(finding) },
    ],
  );
  return [
    heading(severityOf(first), ` · ${title} (${counted(findings.length, 'finding')})`),
    ...overview,
    ...(shown.length < findings.length ? [paragraph(leftOut(findings.length - shown.length, 'finding'))] : []),
    ...explanationBlocks(shared),
    ...(inFull ? bodies : folded('Details and SQL for each', bodies)),
  ];
}

/** An entry for each rule. */
export function findingBlocks(findings: readonly Finding[]): Block[] {
  return findingGroups(findings).flatMap(groupBlocks);
}

export function acceptedBlocks({ findings }: Discovery): Block[] {
  return grid(
    findings.filter(({ accepted }) => accepted),
    [
      { title: 'Severity', cell: severityOf },
      { title: 'Finding', cell: ({ title }) => title },
      { title: 'Accepted because', cell: ({ accepted }) => accepted?.reason },
      { title: 'Until', cell: ({ accepted }) => accepted?.until },
    ],
  );
}

export function nothingFound({ run }: Discovery): Block {
  return paragraph(
    run.complete ? 'The checks that ran found nothing open.' : 'None were found before the run stopped.',
  );
}

export function adviceBasisBlocks({ adviceBasis }: Discovery): Block[] {
  return adviceBasis ? [paragraph(sentence(adviceBasis))] : [];
}
