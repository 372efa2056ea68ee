import type { Discovery } from '../../domain/discovery.js';
import type { Finding } from '../../domain/finding.js';
import { type Block, paragraph, titled } from '../document/blocks.js';
import { sentence } from '../document/wording.js';
import { businessBlocks } from '../sections/business.js';
import { changeBlocks } from '../sections/changes.js';
import { openFindings } from '../sections/finding-groups.js';
import { acceptedBlocks, findingBlocks } from '../sections/findings.js';
import { hypothesisBlocks } from '../sections/hypotheses.js';
import { qualityBlocks } from '../sections/quality.js';
import { reportTitle, runLine, runNotices } from '../sections/run.js';
import { schemaBlocks } from '../sections/schema.js';
import { sensitiveBlocks } from '../sections/sensitive.js';
import { skippedBlocks } from '../sections/skipped.js';
import { summaryBlocks } from '../sections/summary.js';
import { tableReference } from '../sections/tables.js';
import { writeBlocks, writeDocument, writeHeading, writeSection } from './write.js';

function performance({ adviceBasis, run }: Discovery, findings: Finding[]): Block[] {
  if (!run.agents.includes('query')) return [paragraph('The query agent did not run.')];
  const none = run.complete ? 'No change to the indexes is advised.' : 'No advice was reached before the run stopped.';
  return [
    ...(adviceBasis ? [paragraph(`Basis: ${sentence(adviceBasis)}`)] : []),
    ...(findings.length > 0 ? findingBlocks(findings) : [paragraph(none)]),
  ];
}

function issues(discovery: Discovery, findings: Finding[]): Block[] {
  const none = discovery.run.complete
    ? 'The checks that ran found nothing open.'
    : 'None were found before the run stopped.';
  return [
    ...(findings.length > 0 ? findingBlocks(findings) : [paragraph(none)]),
    ...titled('Accepted findings', acceptedBlocks(discovery)),
  ];
}

/** The first screen: what changed, what this database is, how healthy it is and what to do first. */
export function openingParts(discovery: Discovery): string[] {
  return [
    writeHeading(1, reportTitle(discovery)),
    writeBlocks([...runNotices(discovery), paragraph(runLine(discovery))]),
    writeSection('What Changed', changeBlocks(discovery.changes ?? [])),
    writeSection('Executive Summary', summaryBlocks(discovery)),
  ];
}

export function renderMarkdown(discovery: Discovery): string {
  const open = openFindings(discovery);
  const advice = open.filter(({ agent }) => agent === 'query');
  const faults = open.filter(({ agent }) => agent !== 'query');
  return writeDocument([
    ...openingParts(discovery),
    writeSection('1. Database Schema', schemaBlocks(discovery)),
    writeSection('2. Data Quality Assessment', qualityBlocks(discovery)),
    writeSection('3. Business Domain Analysis', businessBlocks(discovery)),
    writeSection('4. Performance Recommendations', performance(discovery, advice)),
    writeSection('5. Anomalies & Issues', issues(discovery, faults)),
    writeSection('Sensitive Data', sensitiveBlocks(discovery)),
    writeSection('Hypotheses', hypothesisBlocks(discovery)),
    writeSection('Table Reference', tableReference(discovery)),
    writeSection('Skipped', skippedBlocks(discovery)),
  ]);
}
