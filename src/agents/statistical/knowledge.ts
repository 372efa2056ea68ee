import type { Meaning } from '../../domain/business.js';
import { groupBy } from '../../domain/group-by.js';
import type { Relationship } from '../../domain/keys.js';
import { tableId } from '../../domain/place.js';
import { type Column, foreignKeysOf, type Table } from '../../domain/structure.js';
import { endsWith, is, wordList, wordsOf } from '../../names/index.js';
import type { ProbeContext } from '../core/context.js';
import type { AnyTopic } from '../core/topic.js';
import { likelyLinks, meanings, primaryKeys, relationships } from '../core/topics.js';

/** What the other agents have learned of one table. Where one did not run, the schema and the names stand in. */
export class TableKnowledge {
  constructor(
    /** The primary key, declared or inferred. Empty when none is known. */
    readonly key: string[],
    readonly links: Pick<Relationship, 'from' | 'to'>[],
    private readonly meanings: Map<string, Meaning>,
  ) {}

  meaning(column: Column): Meaning {
    return this.meanings.get(column.name) ?? 'unknown';
  }

  isReference(column: Column): boolean {
    return this.links.some((link) => link.from.columns.includes(column.name));
  }

  /** It stands for a row, of this table or another, so its size and spelling mean nothing. */
  isIdentifier(column: Column): boolean {
    const wholeKey = this.key.length === 1 && this.key[0] === column.name;
    return wholeKey || this.isReference(column) || hasIdentifierName(column);
  }
}

export function hasIdentifierName(column: Column): boolean {
  return endsWith(column.name, 'row-identifier');
}

/** `units` counts pieces where `unit` does not, and a name's terms are all singular. */
export function countsPieces({ name }: Column): boolean {
  return is(name, 'piece-count') || wordsOf(name).some((word) => wordList('count-in-plural').has(word));
}

/** What can be known of a table in each round: links are declared at first, then likely, and at last accepted. */
export const KNOWN_IN: Record<2 | 3 | 4, readonly AnyTopic[]> = {
  2: [primaryKeys, meanings],
  3: [primaryKeys, meanings, likelyLinks],
  4: [primaryKeys, meanings, likelyLinks, relationships],
};

async function linksIn({ catalog }: ProbeContext, round: keyof typeof KNOWN_IN): Promise<readonly Relationship[]> {
  if (round === 2) return [];
  return round === 4 ? catalog.read(relationships) : catalog.read(likelyLinks);
}

/** Reads the rounds before this one once, and answers for any table. */
export async function readKnowledge(
  context: ProbeContext,
  round: keyof typeof KNOWN_IN,
): Promise<(table: Table) => TableKnowledge> {
  const [keys, understood, links] = await Promise.all([
    context.catalog.readBySubject(primaryKeys),
    context.catalog.readBySubject(meanings),
    linksIn(context, round),
  ]);
  const linksFrom = groupBy(links, ({ from }) => tableId(from));
  return (table) => {
    const id = tableId(table);
    return new TableKnowledge(
      table.primaryKey ?? keys.get(id)?.key?.columns ?? [],
      linksFrom.get(id) ?? foreignKeysOf(table),
      new Map(understood.get(id)?.columns.map(({ name, meaning }) => [name, meaning])),
    );
  };
}
