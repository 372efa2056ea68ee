import type { DiscoveredTable, Discovery } from '../../domain/discovery.js';
import { counted } from '../../domain/phrases.js';
import {
  type Block,
  code,
  folded,
  grid,
  heading,
  joined,
  type Line,
  list,
  paragraph,
  sql,
} from '../document/blocks.js';
import { leftOut, marked, place } from '../document/wording.js';
import { columnFacts, tableDescription, valuesLine } from './columns.js';

/** With more tables than this in full, a markdown file is too large for GitHub to show. */
const MOST_DESCRIBED = 150;

/** `master table, 59 rows`. */
export function tableCaption({ kind, role, rows, rowsEstimated }: DiscoveredTable): string {
  const what = kind === 'table' && role !== 'unknown' ? `${role} table` : kind.replace('-', ' ');
  return rows === null ? what : `${what}, ${marked(counted(rows, 'row'), rowsEstimated)}`;
}

/** What the schema declares besides columns and foreign keys. */
export function declarationBlocks({ indexes, checks, triggers, traits = {}, definition }: DiscoveredTable): Block[] {
  const items: Line[] = [
    ...indexes.map(({ name, unique, columns, predicate }) => [
      unique ? 'Unique index ' : 'Index ',
      code(name),
      ' on ',
      ...joined(columns.map(code), ', '),
      ...(predicate ? [' where ', code(predicate)] : []),
    ]),
    ...checks.map(({ expression }) => ['Check ', code(expression)]),
    ...triggers.map(({ name, event }) => ['Trigger ', code(name), ` (${event})`]),
    ...Object.entries(traits).map(([name, value]) => [`${name}: `, code(value)]),
  ];
  return [
    ...folded('Indexes and other declarations', list(items)),
    ...folded('Definition', definition ? [sql(definition)] : []),
  ];
}

function tableBlocks(discovery: Discovery, table: DiscoveredTable): Block[] {
  const description = tableDescription(table);
  return [
    heading(place(discovery, table), ` (${tableCaption(table)})`),
    ...(description.length > 0 ? [paragraph(...description)] : []),
    ...grid(table.columns, [...columnFacts(table), { title: 'Values', cell: valuesLine }]),
    ...declarationBlocks(table),
  ];
}

/** Every table with its columns; of a very large database, the largest tables. */
export function tableReference(discovery: Discovery): Block[] {
  const { tables } = discovery;
  const largest = new Set(tables.toSorted((a, b) => (b.rows ?? 0) - (a.rows ?? 0)).slice(0, MOST_DESCRIBED));
  const more = tables.length - largest.size;
  return [
    ...(more > 0 ? [paragraph(`These are the ${largest.size} largest. ${leftOut(more, 'table')}`)] : []),
    ...tables.filter((table) => largest.has(table)).flatMap((table) => tableBlocks(discovery, table)),
  ];
}
