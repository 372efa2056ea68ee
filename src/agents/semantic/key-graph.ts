import { groupBy } from '../../domain/group-by.js';
import { linkId, type Relationship } from '../../domain/keys.js';
import { tableId } from '../../domain/place.js';
import { type Column, columnOf, foreignKeysOf } from '../../domain/structure.js';
import type { ProbeContext } from '../core/context.js';
import type { Topic } from '../core/topic.js';
import { type AnnotatedTable, annotateTables } from './annotated-table.js';

export interface Link {
  id: string;
  child: AnnotatedTable;
  childColumns: Column[];
  parent: AnnotatedTable;
  parentColumns: Column[];
}

/** The structural agent's keys on this topic, or the declared ones when that agent did not run. */
export async function keysOn(
  context: ProbeContext,
  topic: Topic<Relationship>,
): Promise<readonly Pick<Relationship, 'from' | 'to'>[]> {
  const found = await context.catalog.read(topic);
  if (found.length > 0) return found;
  return context.tables.flatMap(foreignKeysOf);
}

/** The tables and the keys between them. A table's references to itself are left out. */
export class KeyGraph {
  private readonly outgoing: Map<AnnotatedTable, Link[]>;
  private readonly incoming: Map<AnnotatedTable, Link[]>;

  private constructor(
    /** The largest first. */
    readonly tables: AnnotatedTable[],
    readonly links: Link[],
  ) {
    this.outgoing = groupBy(links, ({ child }) => child);
    this.incoming = groupBy(links, ({ parent }) => parent);
  }

  static async read(context: ProbeContext, topic: Topic<Relationship>): Promise<KeyGraph> {
    const [facts, keys] = await Promise.all([annotateTables(context), keysOn(context, topic)]);
    const links = keys.flatMap(({ from, to }) => {
      const [child, parent] = [facts.get(tableId(from)), facts.get(tableId(to))];
      if (!child || !parent || child === parent) return [];
      const childColumns = columnsNamed(child, from.columns);
      const parentColumns = columnsNamed(parent, to.columns);
      const whole = childColumns.length > 0 && childColumns.length === parentColumns.length;
      return whole ? [{ id: linkId({ from, to }), child, childColumns, parent, parentColumns }] : [];
    });
    return new KeyGraph([...facts.values()], links);
  }

  linksFrom(child: AnnotatedTable): Link[] {
    return this.outgoing.get(child) ?? [];
  }

  /** Without those that a wider key holds: a city's key may include its country's, and that makes no second parent. */
  widestLinksFrom(child: AnnotatedTable): Link[] {
    const links = this.linksFrom(child);
    const holds = (wider: Link, { childColumns }: Link): boolean =>
      wider.childColumns.length > childColumns.length &&
      childColumns.every((column) => wider.childColumns.includes(column));
    return links.filter((link) => !links.some((other) => holds(other, link)));
  }

  linksTo(parent: AnnotatedTable): Link[] {
    return this.incoming.get(parent) ?? [];
  }

  /** Whether the column refers to another table. */
  refers(facts: AnnotatedTable, column: Column): boolean {
    return this.linksFrom(facts).some((link) => link.childColumns.some(({ name }) => name === column.name));
  }
}

/** None when one is missing: an engine may let a key name a column that does not exist. */
function columnsNamed({ table }: AnnotatedTable, names: string[]): Column[] {
  const exist = names.every((name) => table.columns.some((column) => column.name === name));
  return exist ? names.map((name) => columnOf(table, name)) : [];
}
