import type { Discovery } from '../../domain/discovery.js';
import { type Finding, isAtLeast, severities } from '../../domain/finding.js';
import { groupBy } from '../../domain/group-by.js';
import { counted, formatNumber, listed } from '../../domain/phrases.js';
import { sameTable, tableId } from '../../domain/place.js';
import { aside, type Block, joined, type Line, paragraph, type Span, strong } from '../document/blocks.js';
import { proseBlocks, sourceMark } from '../document/prose.js';
import { place, sentence, some } from '../document/wording.js';
import { openFindings } from './finding-groups.js';
import { severityOf } from './findings.js';
import { scopeNotes } from './run.js';

const FIRST_STEPS = 5;
const CENTRAL_TABLES = 4;

function totalRows({ tables }: Discovery): { rows: number; estimated: boolean } | undefined {
  const stored = tables.filter(({ kind }) => kind === 'table');
  if (stored.every(({ rows }) => rows === null)) return undefined;
  return {
    rows: stored.reduce((sum, { rows }) => sum + (rows ?? 0), 0),
    estimated: stored.some(({ rows, rowsEstimated }) => rows === null || rowsEstimated),
  };
}

function size(discovery: Discovery): string {
  const tables = discovery.tables.filter(({ kind }) => kind === 'table').length;
  const views = discovery.tables.length - tables;
  const total = totalRows(discovery);
  const parts = [
    counted(tables, 'table'),
    views > 0 && counted(views, 'view'),
    total && `${total.estimated ? 'about ' : ''}${counted(total.rows, 'row')}`,
  ];
  return listed(parts.filter((part) => typeof part === 'string'));
}

function links({ relationships }: Discovery): string {
  if (relationships.length === 0) return '';
  const declared = relationships.filter((link) => link.declared).length;
  const inferred = relationships.length - declared;
  const all = `The tables are joined by ${counted(relationships.length, 'relationship')}`;
  if (inferred === 0) return `${all}${declared === 1 ? ', which is' : ', all'} declared.`;
  if (declared === 0) return `${all} that the schema does not declare.`;
  return `${all}: ${formatNumber(declared)} declared and ${formatNumber(inferred)} inferred.`;
}

/** Where to start reading: the tables with the most links. */
function centre(discovery: Discovery): Span[] {
  if (discovery.tables.length <= CENTRAL_TABLES + 1) return [];
  const ends = discovery.relationships.flatMap(({ from, to }) => [from, to]);
  const busiest = [...groupBy(ends, tableId).values()].filter((group) => group.length > 2);
  const names = busiest.sort((a, b) => b.length - a.length).map(([table]) => place(discovery, table));
  return names.length === 0 ? [] : ['Most connected: ', ...some(names.slice(0, CENTRAL_TABLES)), '.'];
}

export function identity(discovery: Discovery): Span[] {
  const { database, domain } = discovery;
  const purpose = domain.name === 'unknown' ? [] : [' for ', strong(domain.name), ...sourceMark(domain.source)];
  const what = [`This is a ${database.version || database.engine} database`, ...purpose, `, with ${size(discovery)}.`];
  return joined([what, links(discovery), centre(discovery), ...scopeNotes(discovery)], ' ');
}

/** `3 findings: 1 high and 2 low`. */
function tally(findings: readonly Finding[]): string {
  const groups = groupBy(findings, ({ severity }) => severity);
  const parts = severities.flatMap((severity) => {
    const count = groups.get(severity)?.length;
    return count ? [`${formatNumber(count)} ${severity === 'info' ? 'for information' : severity}`] : [];
  });
  return findings.length === 0 ? 'No open findings' : `${counted(findings.length, 'finding')}: ${listed(parts)}`;
}

export function health(discovery: Discovery): Span[] {
  const open = openFindings(discovery);
  const accepted = discovery.findings.length - open.length;
  const sensitive = discovery.tables.flatMap(({ columns }) => columns.filter((column) => column.sensitive)).length;
  const skipped = discovery.skipped.length;
  return joined(
    [
      `${tally(open)}${accepted > 0 ? `, besides ${formatNumber(accepted)} accepted` : ''}.`,
      sensitive > 0 ? `${counted(sensitive, 'column holds', 'columns hold')} sensitive data.` : '',
      skipped > 0 ? `${counted(skipped, 'item was', 'items were')} skipped, as listed at the end.` : '',
    ],
    ' ',
  );
}

export function modelSummary({ summary }: Discovery): Block[] {
  if (!summary) return [];
  const mark =
    summary.source === 'model' ? [paragraph(aside("A model's interpretation of the measured results:"))] : [];
  return [...mark, ...proseBlocks(summary.text)];
}

/** A rule whose findings go away with those of another rule on the same table. */
const SYMPTOM_OF: Record<string, string> = { 'inflated-metric': 'duplicate-rows' };

function titleOf({ id, title }: Finding): Span {
  return { kind: 'finding', id, text: title.replace(/\.$/, '') };
}

/** The most urgent finding of each rule, so that five steps are five different things. A symptom goes with its cause. */
export function firstSteps(discovery: Discovery): Block[] {
  const actionable = openFindings(discovery).filter(({ severity }) => isAtLeast(severity, 'low'));
  const groups = [...groupBy(actionable, ({ rule }) => SYMPTOM_OF[rule] ?? rule)].slice(0, FIRST_STEPS);
  const items = groups.map(([rule, findings]): Line => {
    const [worst] = findings;
    const causes = findings.filter((finding) => finding.rule === rule);
    const lead = causes.find((cause) => sameTable(cause, worst)) ?? worst;
    const symptom = lead.rule === rule && findings.find((other) => other.rule !== rule && sameTable(other, lead));
    return [
      severityOf(worst),
      ' ',
      titleOf(lead),
      causes.length > 1 ? ` (and ${formatNumber(causes.length - 1)} more like it). ` : '. ',
      ...(symptom ? ['As a result, ', titleOf(symptom), '. '] : []),
      sentence(lead.advice),
    ];
  });
  return items.length === 0 ? [] : [{ kind: 'list', ordered: true, items }];
}

export function summaryBlocks(discovery: Discovery): Block[] {
  const score = discovery.qualityScore;
  const steps = firstSteps(discovery);
  return [
    paragraph(...identity(discovery)),
    paragraph(...joined([score === null ? '' : strong(`Data quality is ${score}/100.`), health(discovery)], ' ')),
    ...(steps.length > 0 ? [paragraph(strong('What to do first')), ...steps] : []),
    ...modelSummary(discovery),
  ];
}
