import type { DiscoveredTable, Discovery } from '../../domain/discovery.js';
import { groupBy } from '../../domain/group-by.js';
import type { TableUse, Usage, User } from '../../domain/impact.js';
import { counted, formatNumber, sizeText } from '../../domain/phrases.js';
import { tableId } from '../../domain/place.js';
import {
  type Block,
  code,
  joined,
  type Line,
  list,
  longGrid,
  paragraph,
  type Span,
  strong,
} from '../document/blocks.js';
import { place, sentence, some, tableName } from '../document/wording.js';

/** A weekly or monthly job may not have run yet. */
const TELLING_DAYS = 31;

const SIDE_TITLES: Record<string, string> = {
  copy: 'Copies of other tables',
  cache: 'Caches',
  queue: 'Queues',
  migrations: "Migration tools' records",
  log: 'Logs',
};

const byTable = new WeakMap<Usage, Map<string, TableUse>>();

function useOf({ usage }: Discovery, table: DiscoveredTable): TableUse | undefined {
  if (!usage) return undefined;
  if (!byTable.has(usage)) byTable.set(usage, new Map(usage.tables.map((use) => [tableId(use), use])));
  return byTable.get(usage)?.get(tableId(table));
}

function ageText(days: number): string {
  if (days >= 2) return counted(Math.floor(days), 'day');
  return days * 24 >= 1 ? counted(Math.floor(days * 24), 'hour') : 'less than an hour';
}

function usersLine(discovery: Discovery, title: string, users: User[], statements: number): Line {
  const names = users.map(({ kind, schema = '', name }): Span => {
    return kind.endsWith('view') ? place(discovery, { schema, name }) : code(name);
  });
  const recorded = statements > 0 ? counted(statements, 'recorded statement') : '';
  const all = joined([some(names), recorded], '; ');
  return all.length === 0 ? '' : [strong(title), ' ', ...all, '.'];
}

/** For a table's own section. */
export function usersBlocks(discovery: Discovery, table: DiscoveredTable): Block[] {
  const use = useOf(discovery, table);
  if (!use) return [];
  const line = joined(
    [
      usersLine(discovery, 'Read by', use.readBy, use.readingStatements),
      usersLine(discovery, 'Written by', use.writtenBy, use.writingStatements),
    ],
    ' ',
  );
  return line.length === 0 ? [] : [paragraph(...line)];
}

function deadWeight(discovery: Discovery, { tables, sideTables, statisticsDays }: Usage): Block[] {
  const names = (found: TableUse[] | Usage['sideTables']): Span[] =>
    some(
      found.map((table) => place(discovery, table)),
      20,
    );
  const unused = tables.filter((use) => use.unused);
  const caveat = (statisticsDays ?? 0) < TELLING_DAYS ? ' The statistics are too young to show a monthly job.' : '';
  const unusedLine = [
    strong('No use on record:'),
    ' ',
    ...names(unused),
    `. Nothing has written them, and no recorded statement reads them.${caveat}`,
  ];
  return list([
    ...(unused.length > 0 ? [unusedLine] : []),
    ...[...groupBy(sideTables, ({ kind }) => kind)].map(([kind, found]) => [
      strong(`${SIDE_TITLES[kind] ?? kind}:`),
      ' ',
      ...names(found),
      '.',
    ]),
  ]);
}

/** Each table's size and use, the dead weight among them, and what could not be seen. */
export function usageBlocks(discovery: Discovery): Block[] {
  const { usage } = discovery;
  if (!usage) return [];
  const rows = discovery.tables
    .filter(({ kind }) => kind !== 'view')
    .map((table) => ({ ...useOf(discovery, table), stored: table }))
    .filter(({ stored, reads, latest }) => stored.bytes !== undefined || reads !== undefined || latest)
    .sort((a, b) => (b.stored.bytes ?? 0) - (a.stored.bytes ?? 0));
  const figure = (count: number | undefined): string | undefined =>
    count === undefined ? undefined : formatNumber(count);
  const age = usage.statisticsDays === undefined ? 'an unknown time' : ageText(usage.statisticsDays);
  const counting = `Reads and writes have been counted for ${age}. Reads include those of backups, and of earlier runs.`;
  return [
    ...deadWeight(discovery, usage),
    ...longGrid(`The use of ${counted(rows.length, 'table')}`, rows, [
      { title: 'Table', cell: ({ stored }) => place(discovery, stored) },
      {
        title: 'Size',
        numeric: true,
        cell: ({ stored }) => (stored.bytes === undefined ? undefined : sizeText(stored.bytes)),
      },
      { title: 'Rows read', numeric: true, cell: ({ reads }) => figure(reads) },
      { title: 'Rows written', numeric: true, cell: ({ writes }) => figure(writes) },
      { title: 'Latest row', cell: ({ latest }) => latest && [`${latest.day}, by `, code(latest.column)] },
    ]),
    ...(rows.some(({ reads }) => reads !== undefined) ? [paragraph(counting)] : []),
    paragraph(strong('Not seen.'), ` ${usage.unseen.map(sentence).join(' ')}`),
  ];
}

/** The routines and the triggers, each with what it does. */
export function codeBlocks(discovery: Discovery): Block[] {
  const { routines, usage } = discovery;
  const described = groupBy(usage?.code ?? [], ({ kind, schema = '', name }) => `${kind} ${tableId({ schema, name })}`);
  const rows = [
    ...routines.map((routine) => {
      const found = described.get(`routine ${tableId(routine)}`) ?? [];
      const own = found.find(({ parameters }) => parameters === undefined || parameters === routine.parameters);
      const name = tableName(discovery, routine) + (own?.parameters === undefined ? '' : `(${own.parameters})`);
      return {
        name,
        kind: routine.schedule ? 'event' : routine.kind,
        does: own?.description,
        comment: routine.comment,
      };
    }),
    ...(usage?.code ?? [])
      .filter(({ kind }) => kind === 'trigger')
      .map(({ name, kind, description }) => ({ name, kind, does: description, comment: undefined })),
  ];
  return longGrid(`All ${formatNumber(rows.length)}`, rows, [
    { title: 'Name', cell: ({ name }) => code(name) },
    { title: 'Kind', cell: ({ kind }) => kind },
    { title: 'What it does', cell: ({ does }) => does },
    { title: 'Comment', cell: ({ comment }) => comment },
  ]);
}
