import type { TableRef } from '../../../domain/place.js';
import type { Table } from '../../../domain/structure.js';

/** The names of the facts that introspection records in `Table.traits`. */
export const TRAITS = {
  engine: 'engine',
  sortingKey: 'sorting key',
  partitionKey: 'partition key',
  samplingKey: 'sampling key',
  cluster: 'cluster',
  shards: 'shards',
  shardDatabase: 'shard database',
  shardTable: 'shard table',
  shardEngine: 'shard engine',
} as const;

type Stored = Pick<Table, 'traits'>;

/** These engines keep several rows for one key until a merge folds them. */
const FOLDING = /(Replacing|Collapsing|Summing|Aggregating|Coalescing|Graphite)MergeTree$/;

/** The engine that holds the rows: for a Distributed table, that of its shards, if we could see it. */
export function storageEngine({ traits }: Stored): string {
  return traits?.[TRAITS.shardEngine] ?? traits?.[TRAITS.engine] ?? '';
}

export function foldsRows(table: Stored): boolean {
  return FOLDING.test(storageEngine(table));
}

export function isDistributed({ traits }: Stored): boolean {
  return traits?.[TRAITS.engine] === 'Distributed';
}

/** The table that a Distributed one reads on each shard. */
export function shardOf({ traits }: Stored): TableRef | undefined {
  const [schema, table] = [traits?.[TRAITS.shardDatabase], traits?.[TRAITS.shardTable]];
  return schema && table ? { schema, table } : undefined;
}
