import { sameTable, type TableRef } from '../../../domain/place.js';
import type { Structure, Table } from '../../../domain/structure.js';
import type { Read } from '../../engine.js';
import { type CatalogRow, readOptional, readRows } from '../common/catalog-row.js';
import { TableSet } from '../common/table-set.js';
import * as queries from './catalog-queries.js';
import { shardOf, TRAITS } from './storage.js';
import { tableHead, toColumn, toIndex } from './tables.js';

const WRITE_GRANT = /^GRANT .*?\b(ALL|INSERT|ALTER|DROP|TRUNCATE|CREATE)\b.* ON /;

export async function introspect(read: Read, schemas: string[]): Promise<Structure> {
  const [[server], databases] = await Promise.all([readRows(read, queries.SERVER), readRows(read, queries.DATABASES)]);
  const covered = schemas.length > 0 ? schemas : [server?.text('current') ?? 'default'];
  const [name = ''] = covered;

  const own = await readTables(read, covered);
  const elsewhere = own.flatMap((table) => shardOf(table)?.schema ?? []).filter((schema) => !covered.includes(schema));
  const all = elsewhere.length > 0 ? [...own, ...(await readTables(read, elsewhere))] : own;
  const shards = own.flatMap((table) => shardOf(table) ?? []);
  const clusters = shards.length > 0 ? await readIfAllowed(read, queries.SHARD_COUNTS) : [];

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
    ...(server?.flag('may_write') && (await writeAccess(read))),
  };
}

/** For a system table that older servers lack or that takes a grant of its own, and that only adds detail. */
function readIfAllowed(read: Read, sql: string): Promise<CatalogRow[]> {
  return readOptional(read, sql, sql, []);
}

async function readTables(read: Read, databases: string[]): Promise<Table[]> {
  const [heads, columns, skipping, checks] = await Promise.all([
    readRows(read, queries.tablesIn(databases)),
    readRows(read, queries.columnsIn(databases)),
    readIfAllowed(read, queries.skippingIndexesIn(databases)),
    readIfAllowed(read, queries.checksIn(databases)),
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
  const tables = set.sorted();
  return tables.map((table) => withInnerTable(table, tables, heads));
}

/** A materialized view with no target keeps its rows in a hidden table, which has the engine and the keys. */
function withInnerTable(view: Table, tables: Table[], heads: CatalogRow[]): Table {
  if (view.kind !== 'materialized-view') return view;
  const id = heads.find((row) => sameTable(refIn(row), view))?.text('id');
  const names = [`.inner_id.${id}`, `.inner.${view.name}`];
  const inner = tables.find((table) => table.schema === view.schema && names.includes(table.name));
  return inner ? { ...view, traits: inner.traits, indexes: inner.indexes } : view;
}

function refIn(row: CatalogRow): TableRef {
  return { schema: row.text('table_schema'), table: row.text('table_name') };
}

/** A Distributed table stands for its shards, so it takes the keys and the engine of the one on this server. */
function withShards(table: Table, tables: Table[], clusters: CatalogRow[]): Table {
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

async function writeAccess(read: Read): Promise<Pick<Structure, 'writeAccess'>> {
  const grants = await readIfAllowed(read, queries.GRANTS);
  const privilege = grants.map((row) => WRITE_GRANT.exec(row.text('grants'))?.[1]).find(Boolean);
  return privilege ? { writeAccess: `it holds the ${privilege} privilege` } : {};
}
