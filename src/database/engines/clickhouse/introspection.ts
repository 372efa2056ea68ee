import { sameTable } from '../../../domain/place.js';
import type { Structure, Table } from '../../../domain/structure.js';
import type { Read } from '../../engine.js';
import { type MetadataRow, readOptional, readRows, refIn } from '../common/metadata-row.js';
import { TableSet } from '../common/table-set.js';
import * as queries from './metadata-queries.js';
import { shardOf, TRAITS } from './storage.js';
import { addPartitionIndex, tableHead, toColumn, toIndex } from './tables.js';

const WRITE_GRANT = /^GRANT .*?\b(ALL|INSERT|ALTER|DROP|TRUNCATE|CREATE)\b.* ON /;

export async function introspect(read: Read, schemas: string[]): Promise<Structure> {
  const [[server], databases] = await Promise.all([readRows(read, queries.SERVER), readRows(read, queries.DATABASES)]);
  const covered = schemas.length > 0 ? schemas : [server?.text('current') ?? 'default'];
  const [name = ''] = covered;

  const unavailable: string[] = [];
  const own = await readTables(read, covered, unavailable);
  const elsewhere = own.flatMap((table) => shardOf(table)?.schema ?? []).filter((schema) => !covered.includes(schema));
  const all = elsewhere.length > 0 ? [...own, ...(await readTables(read, elsewhere, unavailable))] : own;
  const shards = own.flatMap((table) => shardOf(table) ?? []);
  const clusters = shards.length > 0 ? await readOptional(read, queries.SHARD_COUNTS, 'Clusters', unavailable) : [];
  const writeAccess = server?.flag('may_write') ? await readWriteAccess(read, unavailable) : undefined;

  return {
    name,
    engine: 'clickhouse',
    version: `ClickHouse ${server?.text('version')}`,
    defaultSchema: name,
    schemas: databases.map((row) => row.text('name')),
    tables: own
      .filter((table) => !table.name.startsWith('.inner') && !shards.some((shard) => sameTable(shard, table)))
      .map((table) => withShards(table, all, clusters)),
    routines: [],
    writeAccess,
    ...(unavailable.length > 0 && { unavailable: [...new Set(unavailable)].sort() }),
  };
}

async function readTables(read: Read, databases: string[], unavailable: string[]): Promise<Table[]> {
  const [heads, columns, skipping, checks] = await Promise.all([
    readRows(read, queries.tablesIn(databases)),
    readRows(read, queries.columnsIn(databases)),
    readOptional(read, queries.skippingIndexesIn(databases), 'Skipping indexes', unavailable),
    readOptional(read, queries.checksIn(databases), 'Check constraints', unavailable),
  ]);
  const set = new TableSet();
  for (const row of heads) set.add(row, tableHead(row));
  for (const row of columns) set.of(row)?.columns.push(toColumn(row));
  for (const row of checks) set.of(row)?.checks.push({ name: row.text('name'), expression: row.text('expression') });
  for (const row of heads) {
    const [table, key] = [set.of(row), row.optional('sorting_key')];
    if (table && key) table.indexes.push(toIndex(table, 'sorting key', 'sorting-key', key));
  }
  for (const row of skipping) {
    const table = set.of(row);
    table?.indexes.push(toIndex(table, row.text('name'), row.text('type'), row.text('expr')));
  }
  set.each(columns, addPartitionIndex);
  const tables = set.sorted();
  return tables.map((table) => withInnerTable(table, tables, heads));
}

/** A materialized view with no target keeps its rows in a hidden table, which has the engine and the keys. */
function withInnerTable(view: Table, tables: Table[], heads: MetadataRow[]): Table {
  if (view.kind !== 'materialized-view') return view;
  const id = heads.find((row) => sameTable(refIn(row), view))?.text('id');
  const names = [`.inner_id.${id}`, `.inner.${view.name}`];
  const inner = tables.find((table) => table.schema === view.schema && names.includes(table.name));
  return inner ? { ...view, traits: inner.traits, indexes: inner.indexes } : view;
}

/** A Distributed table stands for its shards, so it takes the keys and the engine of the one on this server. */
function withShards(table: Table, tables: Table[], clusters: MetadataRow[]): Table {
  const shard = shardOf(table);
  if (!shard) return table;
  const count = clusters.find((row) => row.text('cluster') === table.traits?.[TRAITS.cluster])?.number('shards');
  const traits = { ...table.traits, ...(count && { [TRAITS.shards]: String(count) }) };
  const local = tables.find((candidate) => sameTable(candidate, shard));
  if (!local) return { ...table, traits, estimatedRows: null };
  return {
    ...table,
    traits: { ...local.traits, ...traits, [TRAITS.shardEngine]: local.traits?.[TRAITS.engine] ?? '' },
    comment: table.comment ?? local.comment,
    indexes: local.indexes,
    checks: local.checks,
    unreadable: local.unreadable,
    estimatedRows: count && local.estimatedRows ? count * local.estimatedRows : null,
    bytes: count && local.bytes ? count * local.bytes : undefined,
  };
}

async function readWriteAccess(read: Read, unavailable: string[]): Promise<string | undefined> {
  // The name of its one column differs from version to version.
  const renamed: Read = async (sql) => ({ ...(await read(sql)), columns: ['line'] });
  const grants = await readOptional(renamed, queries.GRANTS, 'Grants', unavailable);
  const privilege = grants.map((row) => WRITE_GRANT.exec(row.text('line'))?.[1]).find(Boolean);
  return privilege && `The user is not read-only, and holds the ${privilege} privilege`;
}
