import type { Discovery } from '../../domain/discovery.js';
import { type Finding, isAtLeast, isUnsure, severities } from '../../domain/finding.js';
import { groupBy } from '../../domain/group-by.js';
import { counted, formatNumber, listed } from '../../domain/phrases.js';
import { placeId, tableId } from '../../domain/place.js';
import { type Block, joined, type Line, list, type Span, strong, textOf } from '../document/blocks.js';
import { place, sentence } from '../document/wording.js';
import { describedOnce } from './described-once.js';
import { filesInBrief } from './files.js';
import { findingGroups } from './finding-groups.js';
import { findingsIn } from './placement.js';
import { weakestFirst } from './quality.js';
import { questionCount } from './to-confirm.js';

const WEAKEST_TABLES = 3;

/** The semantic agent's and the team's rules, as against keys and formats. */
const NOT_BUSINESS = ['structural', 'statistical'];

/** `3 findings: 1 high and 2 low`. */
function tally(findings: readonly Finding[]): string {
  const groups = groupBy(findings, ({ severity }) => severity);
  const parts = severities.flatMap((severity) => {
    const count = groups.get(severity)?.length;
    return count ? [`${formatNumber(count)} ${severity === 'info' ? 'for information' : severity}`] : [];
  });
  return findings.length === 0 ? 'No open findings' : `${counted(findings.length, 'finding')}: ${listed(parts)}`;
}

/** It goes by the worst finding and not by the score, which does not see an exposed secret or a key that runs out. */
function verdict({ run }: Discovery, open: readonly Finding[]): string {
  const critical = open.find(({ severity }) => severity === 'critical');
  if (critical) return `Something here needs attention today: ${sentence(critical.title)}`;
  if (open.some(({ severity }) => severity === 'high')) return 'Some faults are serious.';
  if (open.some(({ severity }) => severity === 'medium')) return 'There are faults worth mending, but none is serious.';
  return run.complete && !run.schemaOnly ? 'Nothing urgent was found.' : '';
}

/** How healthy the database is, in a few sentences. */
export function health(discovery: Discovery): string {
  const open = findingsIn('findings', describedOnce(discovery));
  const repeats = findingsIn('findings', discovery).length - open.length;
  const accepted = discovery.findings.filter((finding) => finding.accepted).length;
  const questions = questionCount(discovery);
  const explained = findingGroups(open).flatMap(({ cause, findings }) => (cause ? [findings.length] : []));
  const symptoms = explained.reduce((sum, count) => sum + count, 0);
  const skipped = discovery.skipped.length;
  return [
    verdict(discovery, open),
    `${tally(open)}${accepted > 0 ? `, besides ${formatNumber(accepted)} accepted` : ''}.`,
    repeats > 0 && 'A fault that several schemas share counts once.',
    symptoms > 0 && `${formatNumber(symptoms)} of them come down to ${counted(explained.length, 'cause')}.`,
    questions > 0 && `${counted(questions, 'question awaits', 'questions await')} your answer, under "To confirm".`,
    skipped > 0 && `${counted(skipped, 'item was', 'items were')} skipped, as listed at the end.`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** The score goes by the share of faulty rows, so that it stays high beside an exposed secret or one ruined table. */
export function scoreAndHealth(discovery: Discovery): Span[] {
  const score = discovery.qualityScore;
  if (score === null) return [health(discovery)];
  const isCritical = findingsIn('findings', discovery).some(({ severity }) => severity === 'critical');
  if (!isCritical) return joined([strong(`Data quality is ${score}/100.`), health(discovery)], ' ');
  const caveat = `Data quality is ${score}/100, which measures the share of faulty rows and not how grave a fault is.`;
  return joined([strong('Critical.'), health(discovery), caveat], ' ');
}

function rows(discovery: Discovery): Line {
  const { quality, run } = discovery;
  if (!quality) return '';
  const flawed = weakestFirst(quality);
  const all = counted(quality.tables.length, 'table with data', 'tables with data');
  if (flawed.length === 0) return run.complete ? `No fault that lowers the score was found in the ${all}.` : '';
  const named = flawed
    .slice(0, WEAKEST_TABLES)
    .map((table): Span[] => [place(discovery, table), ` (${formatNumber(table.score)})`]);
  const lowest = flawed.length > WEAKEST_TABLES ? '. The lowest scores: ' : ': ';
  return [`Faults in ${formatNumber(flawed.length)} of ${all}${lowest}`, ...joined(named, ', '), '.'];
}

function declaredShare(declared: number, all: number): string {
  if (declared === all) return all === 1 ? ', which is declared' : ', all declared';
  if (declared === 0) return ' that the schema does not declare';
  return `: ${formatNumber(declared)} declared and ${formatNumber(all - declared)} inferred`;
}

function keys({ relationships, findings, tables }: Discovery): string {
  const inFiles = tables.some(({ file }) => file);
  const faults = findings.filter((finding) => finding.rule === 'orphan-rows' && !isUnsure(finding));
  // Rows with no parent that were explained, or that are still a question, are no fault of the link.
  const atFault = new Set(faults.map((finding) => placeId(finding, finding.columns)));
  const declared = relationships.filter((link) => link.declared).length;
  const broken = relationships.filter(
    ({ from, orphans }) => Number(orphans?.value) > 0 && atFault.has(placeId(from, from.columns)),
  ).length;
  const keyless = findings.filter(({ rule }) => rule === 'missing-primary-key').length;
  return [
    relationships.length > 0 &&
      `${counted(relationships.length, 'relationship')}${inFiles ? ', inferred from the data' : declaredShare(declared, relationships.length)}.`,
    broken > 0 && `${counted(broken, 'has', 'have')} rows with no parent.`,
    keyless > 0 &&
      `${counted(keyless, 'table has', 'tables have')} ${inFiles ? 'a key that repeats' : 'no primary key'}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

function businessRules({ hypotheses }: Discovery): string {
  const count = (wanted: string): number =>
    hypotheses.filter(({ agent, status }) => status === wanted && !NOT_BUSINESS.includes(agent)).length;
  const [held, broken] = [count('confirmed'), count('broken')];
  const parts = [
    held > 0 && `${counted(held, 'holds', 'hold')} in every row`,
    broken > 0 && `${counted(broken, 'is', 'are')} broken`,
  ].filter((part) => part !== false);
  return parts.length > 0 ? `${listed(parts)}.` : '';
}

function speed(discovery: Discovery): string {
  const open = findingsIn('findings', discovery);
  const missing = open.filter(({ remedy, severity }) => remedy?.action.startsWith('create-') && severity !== 'info');
  const slow = open.filter(({ rule }) => rule === 'slow-statement');
  // On a table that slows a real statement, an index is not for later.
  const slowed = new Set(slow.map(tableId));
  const felt = missing.filter((index) => isAtLeast(index.severity, 'medium') || slowed.has(tableId(index))).length;
  const later = missing.length - felt;
  const drops = open.filter(({ remedy }) => remedy?.action === 'drop-index');
  // One that only the statistics speak against may still serve a replica or a rare job.
  const spare = drops.filter(({ remedyBlocked }) => !remedyBlocked).length;
  const idle = drops.length - spare;
  return [
    slow.length > 0 && `${counted(slow.length, 'costly statement')} can be made faster.`,
    felt > 0 && `${counted(felt, 'index is', 'indexes are')} worth adding now.`,
    later > 0 &&
      `${counted(later, 'index', 'indexes')} will matter only if ${later === 1 ? 'its table grows' : 'their tables grow'}.`,
    spare > 0 && `${counted(spare, 'index', 'indexes')} can be dropped.`,
    idle > 0 && `${counted(idle, 'index', 'indexes')} may not be needed.`,
  ]
    .filter(Boolean)
    .join(' ');
}

function privacy(discovery: Discovery): string {
  const columns = discovery.tables.flatMap((table) =>
    table.columns.filter(({ sensitive }) => sensitive).map(() => tableId(table)),
  );
  if (columns.length === 0) return '';
  const exposed = findingsIn('findings', discovery).filter(({ rule }) => rule.startsWith('cleartext-')).length;
  const where = `${counted(columns.length, 'column')} in ${counted(new Set(columns).size, 'table')}`;
  const secrets = exposed > 0 ? ` ${counted(exposed, 'keeps', 'keep')} secrets in the clear.` : '';
  return `${where} ${columns.length === 1 ? 'holds' : 'hold'} sensitive data.${secrets}`;
}

const ASPECTS = {
  Files: filesInBrief,
  Rows: rows,
  Keys: keys,
  'Business rules': businessRules,
  Speed: speed,
  Privacy: privacy,
};

/** A line for each side of the database's health that there is something to say about. */
export function healthByAspect(discovery: Discovery): Block[] {
  return list(
    Object.entries(ASPECTS).flatMap(([name, describe]) => {
      const line = describe(discovery);
      return textOf(line) === '' ? [] : [joined([strong(`${name}:`), line], ' ')];
    }),
  );
}
