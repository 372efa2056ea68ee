import type { Metric } from '../../domain/business.js';
import type { DiscoveredTable, Discovery } from '../../domain/discovery.js';
import { groupBy } from '../../domain/group-by.js';
import { counted, formatNumber, listed } from '../../domain/phrases.js';
import { compareText, sameTable, tableId } from '../../domain/place.js';
import { ruleOf } from '../../domain/rules.js';
import { withoutCopies } from '../../domain/stale-copies.js';
import { endsWith } from '../../names/index.js';
import { code, joined, type Span, strong } from '../document/blocks.js';
import { sourceMark } from '../document/prose.js';
import { metricValue, place, some } from '../document/wording.js';
import { describedOnce, likeSchemasOf } from './described-once.js';
import { scopeNotes } from './run.js';

const CENTRAL_TABLES = 4;

/** A sentence with more figures than this is not read. */
const MOST_COUNTS = 4;

/** Two tables refer to almost any table. */
const FEWEST_REFERRERS = 3;

function totalRows({ tables }: Pick<Discovery, 'tables'>): { rows: number; estimated: boolean } | undefined {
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

const monthFormat = new Intl.DateTimeFormat('en-US', { month: 'long', year: 'numeric', timeZone: 'UTC' });

function monthOf(date: unknown): string | undefined {
  const time = Date.parse(/^\d{4}-\d\d(?=-)/.exec(String(date))?.[0] ?? '');
  return Number.isNaN(time) ? undefined : monthFormat.format(time);
}

/** A metric's table, and those of the same name in the schemas that its own stands for. */
function tablesBehind(discovery: Discovery, metric: Metric): DiscoveredTable[] {
  const schemas = likeSchemasOf(discovery).find(({ model }) => model === metric.schema)?.schemas ?? [metric.schema];
  // A single schema beside the default one is rather its staging area or its archive than a second tenant.
  const isPair = schemas.length === 2 && schemas.includes(discovery.database.defaultSchema);
  const added = isPair ? [metric.schema] : schemas;
  return discovery.tables.filter(({ schema, name }) => name === metric.table && added.includes(schema));
}

/** ` from March 2021 to May 2024`, unless the dates are withheld, or a finding says that they cannot be trusted. */
function period(discovery: Discovery, metric: Metric): string {
  const { datedBy = '' } = metric;
  const tables = tablesBehind(discovery, metric).filter(({ rows }) => rows !== 0);
  const hasStrays = discovery.findings.some(
    (finding) =>
      ruleOf(finding)?.misleads.includes('stretches-ranges') &&
      tables.some((table) => sameTable(finding, table)) &&
      finding.columns.includes(datedBy),
  );
  const ends = tables.flatMap(({ columns }) => {
    const profile = columns.find(({ name }) => name === datedBy)?.profile;
    return [String(profile?.min), String(profile?.max)];
  });
  const months = ends.sort(compareText).map(monthOf);
  if (months.length === 0 || months.includes(undefined) || hasStrays) return '';
  return months[0] === months.at(-1) ? ` in ${months[0]}` : ` from ${months[0]} to ${months.at(-1)}`;
}

/** `830 orders`: in all the like schemas together, or else with its schema where others have such a table too. */
function countOf(discovery: Discovery, metric: Metric): string {
  const plainName = discovery.tables.find((table) => sameTable(table, metric))?.plainName;
  const tables = tablesBehind(discovery, metric);
  if (tables.length > 1) {
    const total = totalRows({ tables });
    return `${total?.estimated ? 'about ' : ''}${formatNumber(total?.rows ?? 0)} ${plainName ?? metric.counts}`;
  }
  const hasNamesake = discovery.tables.some(
    ({ schema, name, kind }) => kind === 'table' && name === metric.table && schema !== metric.schema,
  );
  return `${metricValue(metric)} ${plainName ?? metric.counts}${hasNamesake ? ` in ${metric.schema}` : ''}`;
}

/** What the rows stand for, from the core metrics. */
function business(discovery: Discovery): string {
  const counts = discovery.metrics.filter((metric) => metric.counts !== undefined).slice(0, MOST_COUNTS);
  const copied = discovery.findings.filter(({ rule, severity }) => rule === 'duplicate-rows' && severity !== 'low');
  const main = counts[0]?.datedBy === undefined ? undefined : counts[0];
  const others = listed(counts.filter((metric) => metric !== main).map((metric) => countOf(discovery, metric)));
  const counting = counts.flatMap((metric) => tablesBehind(discovery, metric));
  const hasCopies = counting.some((table) => copied.some((finding) => sameTable(finding, table)));
  const subject = counting.length > counts.length ? 'In all, it' : 'It';
  const holds = main
    ? `${subject} records ${countOf(discovery, main)}${period(discovery, main)}${others && `, along with ${others}`}`
    : others && `${subject} holds ${others}`;
  // One schema's total is not the whole, and the schemas' totals need not be in one currency.
  const total = discovery.metrics.find(({ unit, expression }) => unit === 'money' && expression.includes('sum('));
  const isWhole = total !== undefined && tablesBehind(discovery, total).length === 1;
  return [
    holds && `${holds}${hasCopies ? ', duplicates included' : ''}.`,
    isWhole && `${total.name}: ${metricValue(total)}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** Where to start reading: the tables that most others refer to. Empty ones and the application's own have no say. */
function centre(discovery: Discovery): Span[] {
  if (discovery.tables.length <= CENTRAL_TABLES + 1) return [];
  const live = new Set(
    discovery.tables
      .filter(({ name, rows, sideTable }) => rows !== 0 && !sideTable && !endsWith(name, 'plumbing-table'))
      .map(tableId),
  );
  const links = discovery.relationships.filter(
    ({ from, to }) => !sameTable(from, to) && live.has(tableId(from)) && live.has(tableId(to)),
  );
  const parents = [...groupBy(links, ({ to }) => tableId(to)).values()]
    .map((group) => ({ table: group[0].to, referrers: new Set(group.map(({ from }) => tableId(from))).size }))
    .filter(({ referrers }) => referrers >= FEWEST_REFERRERS)
    .sort((a, b) => b.referrers - a.referrers);
  const names = parents.slice(0, CENTRAL_TABLES).map(({ table }) => place(discovery, table));
  return names.length === 0 ? [] : ['Most referred to: ', ...some(names), '.'];
}

function likeSchemaNotes(discovery: Discovery): Span[][] {
  return likeSchemasOf(discovery).map(({ model, schemas }) => [
    `${counted(schemas.length, 'schema')} have much the same tables, and are described once, by `,
    code(model),
    '.',
  ]);
}

/** What a model calls the largest of the cryptic tables. */
function plainNames(discovery: Discovery): Span[] {
  const named = discovery.tables.filter(({ plainName }) => plainName).sort((a, b) => (b.rows ?? 0) - (a.rows ?? 0));
  const phrases = named.slice(0, CENTRAL_TABLES).map((table) => [place(discovery, table), ` holds ${table.plainName}`]);
  return phrases.length === 0 ? [] : [...joined(phrases, ', '), ...sourceMark('model'), '.'];
}

/** What this database is. */
export function identity(discovery: Discovery): Span[] {
  const { database, domain } = discovery;
  const purpose = domain.name === 'unknown' ? [] : [' for ', strong(domain.name), ...sourceMark(domain.source)];
  const isFiles = discovery.tables.some(({ file }) => file);
  const kind = isFiles ? 'set of files' : `${database.version || database.engine} database`;
  const what = [`This is a ${kind}`, ...purpose, `, with ${size(discovery)}.`];
  const live = withoutCopies(discovery);
  const central = centre(withoutCopies(describedOnce(discovery)));
  return joined(
    [what, ...likeSchemaNotes(discovery), business(live), plainNames(live), central, ...scopeNotes(discovery)],
    ' ',
  );
}
