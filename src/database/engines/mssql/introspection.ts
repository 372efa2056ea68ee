import type { Routine, Structure, Table } from '../../../domain/structure.js';
import type { Read } from '../../engine.js';
import { type CatalogRow, groupRows, readOptional, readRows } from '../common/catalog-row.js';
import { TableSet } from '../common/table-set.js';
import * as queries from './catalog-queries.js';
import { addFeatures, protectColumn, tableHead, toColumn, toForeignKey, toIndex, toTrigger } from './tables.js';

/** By the server property EngineEdition. */
const PRODUCTS: Record<string, string> = { 5: 'Azure SQL Database', 8: 'Azure SQL Managed Instance' };
const PER_OBJECT = ['table_schema', 'table_name', 'name'];

export async function introspect(read: Read, wanted: string[]): Promise<Structure> {
  const [[server], schemas, heads, routines] = await Promise.all([
    readRows(read, queries.SERVER),
    readRows(read, queries.SCHEMAS),
    readRows(read, queries.TABLES),
    readRows(read, queries.ROUTINES),
  ]);
  const covers = (schema: string): boolean => wanted.length === 0 || wanted.includes(schema);
  const covered = heads.filter((row) => covers(row.text('table_schema')));
  const writable = covered.filter((row) => row.number('write_permissions'));
  return {
    name: server?.text('name') ?? '',
    engine: 'mssql',
    version: `${PRODUCTS[server?.text('edition') ?? ''] ?? 'SQL Server'} ${server?.text('product_version')}`,
    defaultSchema: server?.optional('default_schema') ?? 'dbo',
    schemas: schemas.map((row) => row.text('name')),
    tables: await readTables(read, covered),
    routines: routines.map(toRoutine).filter((routine) => covers(routine.schema)),
    ...(writable.length > 0 && {
      writeAccess: `it may change the rows of ${writable.length} of ${covered.length} tables`,
    }),
  };
}

async function readTables(read: Read, heads: CatalogRow[]): Promise<Table[]> {
  // These take a newer server or a permission of their own, and only add detail.
  const readDetail = (sql: string): Promise<CatalogRow[]> => readOptional(read, sql, 'Detail', []);
  const [columns, indexes, foreignKeys, checks, triggers, dependencies, features, protectedColumns] = await Promise.all(
    [
      readRows(read, queries.COLUMNS),
      readRows(read, queries.INDEXES),
      readRows(read, queries.FOREIGN_KEYS),
      readRows(read, queries.CHECKS),
      readRows(read, queries.TRIGGERS),
      readDetail(queries.DEPENDENCIES),
      readDetail(queries.TABLE_FEATURES),
      readDetail(queries.PROTECTED_COLUMNS),
    ],
  );
  const set = new TableSet();
  const each = (rows: CatalogRow[], apply: (table: Table, row: CatalogRow) => void): void => {
    for (const row of rows) {
      const table = set.of(row);
      if (table) apply(table, row);
    }
  };
  for (const row of heads) set.add(row, tableHead(row));
  each(columns, (table, row) => table.columns.push(toColumn(row)));
  each(features, addFeatures);
  each(protectedColumns, protectColumn);
  each(heads, markUnreadable);
  each(checks, (table, row) => table.checks.push({ name: row.text('name'), expression: row.text('definition') }));
  each(
    groupRows(dependencies, 'table_schema', 'table_name', 'read_schema', 'read_table').map(([row]) => row),
    addDependency,
  );

  for (const rows of groupRows(indexes, ...PER_OBJECT)) addIndex(set.of(rows[0]), rows);
  for (const rows of groupRows(triggers, ...PER_OBJECT)) set.of(rows[0])?.triggers.push(toTrigger(rows));
  // The name of a parent is NULL to a user who may not see it.
  const visible = foreignKeys.filter((row) => row.optional('parent_table'));
  for (const rows of groupRows(visible, ...PER_OBJECT)) set.of(rows[0])?.foreignKeys.push(toForeignKey(rows));
  return set.sorted();
}

function markUnreadable(table: Table): void {
  if (table.columns.every((column) => column.unreadable)) table.unreadable ??= table.columns[0]?.unreadable;
}

function addDependency(table: Table, row: CatalogRow): void {
  table.dependsOn = [...(table.dependsOn ?? []), { schema: row.text('read_schema'), table: row.text('read_table') }];
}

function addIndex(table: Table | undefined, rows: [CatalogRow, ...CatalogRow[]]): void {
  if (!table) return;
  const index = toIndex(rows);
  table.indexes.push(index);
  if (rows[0].flag('is_primary_key') && !index.invalid) table.primaryKey = index.columns;
}

function toRoutine(row: CatalogRow): Routine {
  return {
    schema: row.text('routine_schema'),
    name: row.text('name'),
    kind: row.text('kind').startsWith('P') ? 'procedure' : 'function',
    ...(row.optional('remark') && { comment: row.text('remark') }),
  };
}
