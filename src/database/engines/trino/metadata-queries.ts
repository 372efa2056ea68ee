// Each names its catalog and schemas as literals: only then does Trino leave the other sources and schemas unasked.
import { trinoDialect } from './dialect.js';

function among(names: string[]): string {
  return `IN (${names.map((name) => trinoDialect.literal(name)).join(', ')})`;
}

export const SERVER = `SELECT version() AS version, current_catalog AS catalog_name, current_schema AS schema_name
  FROM (SELECT 1 AS one) AS one_row`;

export const SCHEMAS = `SELECT schema_name FROM information_schema.schemata
  WHERE schema_name <> 'information_schema' ORDER BY schema_name`;

export function connectorOf(catalog: string): string {
  return `SELECT connector_name FROM system.metadata.catalogs WHERE catalog_name ${among([catalog])}`;
}

export function tablesIn(schemas: string[]): string {
  return `SELECT table_schema, table_name, table_type FROM information_schema.tables
    WHERE table_schema ${among(schemas)} ORDER BY table_schema, table_name`;
}

/** `comment` and `extra_info` are hidden columns. */
export function columnsIn(schemas: string[]): string {
  return `SELECT table_schema, table_name, column_name, data_type, is_nullable, column_default, comment, extra_info
    FROM information_schema.columns WHERE table_schema ${among(schemas)}
    ORDER BY table_schema, table_name, ordinal_position`;
}

export function viewsIn(schemas: string[]): string {
  return `SELECT table_schema, table_name, view_definition AS definition FROM information_schema.views
    WHERE table_schema ${among(schemas)} ORDER BY table_schema, table_name`;
}

export function materializedViewsIn(catalog: string, schemas: string[]): string {
  return `SELECT schema_name AS table_schema, name AS table_name, definition FROM system.metadata.materialized_views
    WHERE catalog_name ${among([catalog])} AND schema_name ${among(schemas)} ORDER BY schema_name, name`;
}

export function commentsIn(catalog: string, schemas: string[]): string {
  return `SELECT schema_name AS table_schema, table_name, comment FROM system.metadata.table_comments
    WHERE catalog_name ${among([catalog])} AND schema_name ${among(schemas)} AND comment IS NOT NULL
    ORDER BY schema_name, table_name`;
}
