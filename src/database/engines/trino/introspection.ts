import { QueryError } from '../../../domain/errors.js';
import { refOf } from '../../../domain/place.js';
import type { Structure, Table } from '../../../domain/structure.js';
import type { Read } from '../../engine.js';
import { SqlReader } from '../../sql/reading/index.js';
import { type MetadataRow, readOptional, readRows } from '../common/metadata-row.js';
import { TableSet } from '../common/table-set.js';
import { trinoLexicon } from './lexicon.js';
import * as queries from './metadata-queries.js';
import { CONNECTOR } from './share.js';
import { describeType } from './types.js';

export async function introspect(read: Read, schemas: string[]): Promise<Structure> {
  const [[server], found] = await Promise.all([readRows(read, queries.SERVER), readRows(read, queries.SCHEMAS)]);
  const catalog = server?.optional('catalog_name');
  if (!server || !catalog) throw new QueryError('failed', 'The session has no catalog.');
  const all = found.map((row) => row.text('schema_name'));
  const covered = schemas.length > 0 ? schemas : all;
  // A name with no schema has to mean to the access policy what it means to the server.
  const defaultSchema = server.optional('schema_name') ?? covered[0] ?? '';

  const unavailable: string[] = [];
  const tables = covered.length === 0 ? [] : await readTables(read, catalog, covered, unavailable);
  const reader = new SqlReader({ tables, routines: [], defaultSchema }, trinoLexicon);
  for (const view of tables) {
    if (view.definition) view.dependsOn = reader.read(view.definition, { schema: view.schema }).reads.map(refOf);
  }
  return {
    name: catalog,
    engine: 'trino',
    version: `Trino ${server.text('version')}`,
    defaultSchema,
    schemas: all,
    tables,
    routines: [],
    ...(unavailable.length > 0 && { unavailable: unavailable.sort() }),
  };
}

async function readTables(read: Read, catalog: string, schemas: string[], unavailable: string[]): Promise<Table[]> {
  const [heads, columns, [source], views, materialized, comments] = await Promise.all([
    readRows(read, queries.tablesIn(schemas)),
    readRows(read, queries.columnsIn(schemas)),
    readOptional(read, queries.connectorOf(catalog), 'The connector', unavailable),
    readOptional(read, queries.viewsIn(schemas), "Views' definitions", unavailable),
    readOptional(read, queries.materializedViewsIn(catalog, schemas), 'Materialized views', unavailable),
    readOptional(read, queries.commentsIn(catalog, schemas), "Tables' comments", unavailable),
  ]);
  const connector = source?.optional('connector_name');
  const set = new TableSet();
  for (const row of heads) {
    const isView = row.text('table_type') === 'VIEW';
    set.add(
      row,
      isView ? { kind: 'view' } : { kind: 'table', traits: connector ? { [CONNECTOR]: connector } : undefined },
    );
  }
  set.each(columns, addColumn);
  set.each(views, (view, row) => Object.assign(view, { definition: row.optional('definition') }));
  set.each(materialized, (view, row) =>
    Object.assign(view, { kind: 'materialized-view', definition: row.optional('definition') }),
  );
  set.each(comments, (table, row) => Object.assign(table, { comment: row.optional('comment') }));
  // A listing passes over the columns of a table that it cannot open, such as one of another format in the same metastore.
  const unreadable = 'Trino lists it without columns: this user may not read it, or this connector cannot open it';
  return set.sorted().map((table) => (table.columns.length === 0 ? { ...table, unreadable } : table));
}

function addColumn(table: Table, row: MetadataRow): void {
  const name = row.text('column_name');
  table.columns.push({
    name,
    ...describeType(row.text('data_type')),
    nullable: row.flag('is_nullable'),
    default: row.optional('column_default'),
    comment: row.optional('comment'),
  });
  if (row.text('extra_info') !== 'partition key') return;
  const earlier = table.traits?.['partition key'];
  table.traits = { ...table.traits, 'partition key': earlier ? `${earlier.slice(0, -1)}, ${name})` : `(${name})` };
}
