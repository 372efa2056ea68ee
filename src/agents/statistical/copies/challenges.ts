// Twins are challenged before they are recorded as copies, because metrics and questions leave recorded copies out.

import type { Copies, Grouping } from '../../../domain/copies.js';
import { Multimap } from '../../../domain/group-by.js';
import { once } from '../../../domain/once.js';
import { listed } from '../../../domain/phrases.js';
import { tableId } from '../../../domain/place.js';
import { type Column, columnOf, type Table, uniqueKeys } from '../../../domain/structure.js';
import type { ProbeContext } from '../../core/context.js';
import type { TableKnowledge } from '../knowledge.js';
import { SOURCE } from '../ranked-rows.js';
import { surplusSql } from './grouping.js';
import { layoutOf } from './layout.js';

/** Each is one more join. The first few tell two orders apart if any does. */
const MOST_CHILDREN = 3;
const MOST_CHILD_COLUMNS = 4;

const UNORDERED = new Set<Column['family']>(['json', 'binary', 'array', 'other']);

export type Challenged = { innocent: string } | Copies;

interface Child {
  table: Table;
  reference: Column;
  content: Column[];
}

/** The owner has said that rows which differ in a key are different things. Only a handed-out key says nothing. */
function differInAKey(table: Table, copies: Copies, knowledge: TableKnowledge): string | undefined {
  const { surrogate, setAside, loads, through } = copies;
  const keys = [table.primaryKey ?? [], ...uniqueKeys(table)];
  const natural = keys.find(
    (key) =>
      key.length > 1 &&
      key.some((name) => setAside.includes(name)) &&
      !key.some((name) => name === surrogate || through.includes(name)),
  );
  if (natural) return `the rows differ in the declared key ${listed(natural)}`;
  const isParentsKey = surrogate !== undefined && knowledge.isReference(columnOf(table, surrogate));
  return isParentsKey && !loads && !copies.named ? `each row is about another parent, by its ${surrogate}` : undefined;
}

/** The links of all readable tables, gathered once for all the tables that have copies. */
const linksByParent = once((knowledgeOf: (table: Table) => TableKnowledge, context: ProbeContext) => {
  const links = context.tables
    .filter((table) => context.canRead(table))
    .flatMap((table) => knowledgeOf(table).links.map((link) => ({ table, link })));
  return Multimap.of(links, ({ link }) => tableId(link.to));
});

async function childrenOf(
  context: ProbeContext,
  parent: Table,
  surrogate: string,
  knowledgeOf: (table: Table) => TableKnowledge,
): Promise<Child[]> {
  const links = linksByParent(knowledgeOf, context)
    .get(tableId(parent))
    .filter(({ table, link }) => table !== parent && link.to.columns.join() === surrogate);
  const children: Child[] = [];
  for (const { table, link } of links) {
    const profile = children.length < MOST_CHILDREN ? await context.profileOrSkip(table) : undefined;
    const reference = columnOf(table, link.from.columns.join());
    if (!profile?.rows || profile.sampledShare !== undefined || reference.unreadable) continue;
    const content = layoutOf(table, profile, knowledgeOf(table)).content.filter(
      (column) => column !== reference && !column.unreadable && !UNORDERED.has(column.family),
    );
    children.push({ table, reference, content: content.slice(0, MOST_CHILD_COLUMNS) });
  }
  return children;
}

/** A join that sums up each row's children, and the figures that differ where the children do. */
function summaryOf(
  { dialect }: ProbeContext,
  key: Column,
  child: Child,
  alias: string,
): { join: string; figures: string[] } {
  const { table, reference, content } = child;
  const aggregates = content.flatMap((column) => [
    `min(${dialect.text(column)})`,
    `max(${dialect.text(column)})`,
    ...(column.family === 'integer' ? [dialect.sum(column)] : []),
  ]);
  const named = [dialect.count(), ...aggregates].map((sql, at) => ({ sql, name: dialect.quote(`figure_${at}`) }));
  const summary = dialect.select({
    select: [
      `${dialect.column(reference)} AS ${dialect.quote('parent_key')}`,
      ...named.map(({ sql, name }) => `${sql} AS ${name}`),
    ],
    from: dialect.from(table),
    groupBy: [dialect.column(reference)],
  });
  const on = dialect.joinOn([{ ...reference, name: 'parent_key' }], alias, [key], SOURCE);
  return {
    join: ` LEFT JOIN (${summary}) AS ${dialect.quote(alias)} ON ${on}`,
    figures: named.map(({ name }) => `${dialect.quote(alias)}.${name}`),
  };
}

/** Parts the twins whose children differ. A twin with no children stays with the first, as a copy of it would. */
function partedByChildren(context: ProbeContext, grouping: Grouping, key: Column, children: Child[]): Grouping {
  const { dialect } = context;
  const summaries = children.map((child, at) => summaryOf(context, key, child, `child_${at}`));
  const isChildless = summaries.map(({ figures: [count] }) => `coalesce(${count}, 0) = 0`).join(' AND ');
  const order = [`CASE WHEN ${isChildless} THEN 1 ELSE 0 END`, ...summaries.flatMap(({ figures }) => figures)];
  const rank = `dense_rank() OVER (PARTITION BY ${grouping.by.join(', ')} ORDER BY ${order.join(', ')})`;
  const branches = dialect.select({
    select: [
      `${dialect.column(key, SOURCE)} AS ${dialect.quote('row_key')}`,
      `CASE WHEN ${isChildless} THEN 1 ELSE ${rank} END AS ${dialect.quote('branch')}`,
    ],
    from: grouping.from + summaries.map(({ join }) => join).join(''),
  });
  const on = dialect.joinOn([key], SOURCE, [{ ...key, name: 'row_key' }], 'branches');
  return {
    ...grouping,
    from: `${grouping.from} JOIN (${branches}) AS ${dialect.quote('branches')} ON ${on}`,
    by: [...grouping.by, dialect.column({ name: 'branch' }, 'branches')],
  };
}

/** Two orders of one customer on one day are told apart by their lines. Two rows with one name are still one thing. */
async function differInChildren(
  context: ProbeContext,
  table: Table,
  copies: Copies,
  knowledgeOf: (table: Table) => TableKnowledge,
): Promise<Challenged> {
  const { surrogate, loads, named, evidence, ruledOut = [] } = copies;
  if (surrogate === undefined || loads || named || evidence.sampled) return copies;
  const children = await childrenOf(context, table, surrogate, knowledgeOf);
  if (children.length === 0) return copies;
  const names = listed([...new Set(children.map((child) => context.label(child.table)))]);
  const grouping = partedByChildren(context, copies.grouping, columnOf(table, surrogate), children);
  const parted = await context.data.evidence(surplusSql(context.dialect, grouping), [table]);
  if (Number(parted.value) === 0) return { innocent: `the equal rows differ in their ${names}` };
  const narrowed = Number(parted.value) < Number(evidence.value) && { grouping, evidence: parted };
  return { ...copies, ...narrowed, ruledOut: [...ruledOut, `their ${names} do not tell them apart`] };
}

export async function challengeCopies(
  context: ProbeContext,
  table: Table,
  copies: Copies,
  knowledgeOf: (table: Table) => TableKnowledge,
): Promise<Challenged> {
  const innocent = differInAKey(table, copies, knowledgeOf(table));
  if (innocent) return { innocent };
  const ruledOut = ['no declared key but a handed-out one tells them apart'];
  return differInChildren(context, table, { ...copies, ruledOut }, knowledgeOf);
}
