import { groupBy } from '../../domain/group-by.js';
import { tableId } from '../../domain/place.js';
import { type Column, uniqueKeys } from '../../domain/structure.js';
import type { Walk } from '../core/detector.js';
import type { Sample } from '../core/sample.js';
import { meanings, primaryKeys, relationships } from '../core/topics.js';
import type { AnnotatedTable } from './annotated-table.js';
import { KeyGraph, keysOn, type Link } from './key-graph.js';

/** A table that has rows, with its keys. */
export interface LinkedTable {
  facts: AnnotatedTable;
  /** To its parents. */
  links: Link[];
  /** Its references to itself, by one column. */
  selfLinks: { pointer: Column; key: Column }[];
  /** The primary key, declared or inferred. Empty when none is known. */
  key: string[];
  /** The sets of columns that are known not to repeat. */
  unique: string[][];
  /** Of this table or a parent. Fetched on first use, since most tables give no reason to look. */
  sample(of?: AnnotatedTable): Promise<Sample>;
}

export const linkedTables: Walk<LinkedTable> = {
  name: 'rows against each other',
  reads: [meanings, relationships, primaryKeys],
  async visit(context, examine) {
    const [graph, keys, primary] = await Promise.all([
      KeyGraph.read(context, relationships),
      keysOn(context, relationships),
      context.catalog.readBySubject(primaryKeys),
    ]);
    const ownKeys = keys.filter(({ from, to }) => tableId(from) === tableId(to) && from.columns.length === 1);
    const selfKeys = groupBy(ownKeys, ({ from }) => tableId(from));

    function linked(facts: AnnotatedTable): LinkedTable {
      const { table } = facts;
      const named = (name?: string): Column | undefined => table.columns.find((column) => column.name === name);
      const selfLinks = (selfKeys.get(tableId(table)) ?? []).flatMap(({ from, to }) => {
        const [pointer, key] = [named(from.columns[0]), named(to.columns[0])];
        return pointer && key && pointer !== key ? [{ pointer, key }] : [];
      });
      const key = table.primaryKey ?? primary.get(tableId(table))?.key?.columns ?? [];
      const samples = new Map<AnnotatedTable, Promise<Sample>>();
      const sample = (of = facts): Promise<Sample> => {
        const fetched = samples.get(of) ?? context.data.sample(of.table);
        samples.set(of, fetched);
        return fetched;
      };
      const links = graph.linksFrom(facts).filter(({ parent }) => parent.rows > 0);
      return { facts, links, selfLinks, key, unique: uniqueKeys(table), sample };
    }

    const filled = graph.tables.filter(({ rows }) => rows > 0);
    await context.each(
      filled,
      ({ table }) => table,
      (facts) => examine(linked(facts), facts.table),
    );
  },
};

/** The columns by which a table's rows may belong together: each reference, and each identifier that repeats. */
export function groupingsOf({ facts, links, selfLinks }: LinkedTable): Column[][] {
  const references = [...links.map(({ childColumns }) => childColumns), ...selfLinks.map(({ pointer }) => [pointer])];
  const taken = new Set(references.flat().map(({ name }) => name));
  const identifiers = facts.table.columns.filter(
    (column) => ['identifier', 'code'].includes(facts.meaningOf(column)) && !taken.has(column.name),
  );
  const repeats = (column: Column): boolean =>
    facts.distinct(column) > 1 && facts.distinct(column) < facts.filledRows(column);
  return [...references, ...identifiers.map((column) => [column])].filter((columns) => columns.some(repeats));
}

/** One text for each sampled row, equal where these columns are. Undefined where one is NULL. */
export function rowKeys(sample: Sample, columns: readonly Column[]): (string | undefined)[] {
  const cells = columns.map(({ name }) => sample.cells(name));
  const [only] = cells;
  if (only?.length && cells.length === 1) return only.map((cell) => (cell === null ? undefined : String(cell)));
  return Array.from({ length: sample.size }, (_, row) => {
    const parts = cells.map((column) => column[row] ?? null);
    return parts.includes(null) ? undefined : parts.join('\0');
  });
}

/** The numbers of the sampled rows that share these columns, group by group. */
export function groupedRows(sample: Sample, columns: readonly Column[]): number[][] {
  const keys = rowKeys(sample, columns);
  const keyed = [...keys.keys()].filter((row) => keys[row] !== undefined);
  return [...groupBy(keyed, (row) => keys[row]).values()];
}
