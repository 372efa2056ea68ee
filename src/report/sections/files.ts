import type { DiscoveredTable, Discovery } from '../../domain/discovery.js';
import { groupBy } from '../../domain/group-by.js';
import { counted } from '../../domain/phrases.js';
import { type Block, code, list, longGrid, paragraph, strong } from '../document/blocks.js';
import { place, some } from '../document/wording.js';

/** What the files leave open, each once, with the tables that it holds for. */
export function doubtsAboutFiles({
  tables,
}: Pick<Discovery, 'tables'>): { doubt: string; tables: DiscoveredTable[] }[] {
  const all = tables.flatMap((table) => (table.file?.doubts ?? []).map((doubt) => ({ doubt, table })));
  return [...groupBy(all, ({ doubt }) => doubt)].map(([doubt, same]) => ({
    doubt,
    tables: same.map(({ table }) => table),
  }));
}

/** A line for the summary: what a reader must know before trusting the figures. */
export function filesInBrief(discovery: Discovery): string {
  const files = discovery.tables.flatMap(({ file }) => file ?? []);
  if (files.length === 0) return '';
  const doubts = doubtsAboutFiles(discovery).length;
  const unread = discovery.tables.filter(({ unreadable }) => unreadable).length;
  const read = discovery.tables.reduce((sum, { file, unreadable }) => sum + (unreadable ? 0 : (file?.files ?? 0)), 0);
  return [
    `${counted(read, 'was', 'were')} read.`,
    unread > 0 && `${counted(unread, 'table')} could not be, as "Skipped" says.`,
    doubts > 0 && `They leave ${counted(doubts, 'thing')} open, under "How the files were read".`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** How each table was read from its files, and what that rests on. */
export function fileBlocks(discovery: Discovery): Block[] {
  const tables = discovery.tables.filter(({ file }) => file);
  if (tables.length === 0) return [];
  const doubts = doubtsAboutFiles(discovery).map((one) => [
    ...some(one.tables.map((table) => place(discovery, table))),
    `: ${one.doubt}`,
  ]);
  return [
    ...longGrid(`All ${counted(tables.length, 'table')}`, tables, [
      { title: 'Table', cell: (table) => place(discovery, table) },
      { title: 'From', cell: ({ file }) => code(file?.path ?? '') },
      { title: 'Read as', cell: ({ file }) => file?.format },
      { title: 'Notes', cell: ({ file }) => file?.notes.join(' ') },
    ]),
    ...(doubts.length > 0 ? [paragraph(strong('Left open.'), ' Settings in ', code('discover.yaml'), ' decide:')] : []),
    ...list(doubts),
  ];
}
