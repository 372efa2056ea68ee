import { z } from 'zod';

export const tableRefSchema = z.object({ schema: z.string(), table: z.string() });
export type TableRef = z.infer<typeof tableRefSchema>;

/** Some columns of one table: one end of a relationship, or where a finding lies. */
export const sideSchema = tableRefSchema.extend({ columns: z.array(z.string()) });
export type Side = z.infer<typeof sideSchema>;

/** A table itself, or anything that points at one. */
export type TableLike = TableRef | { schema: string; name: string };

export function refOf(table: TableLike): TableRef {
  return { schema: table.schema, table: 'table' in table ? table.table : table.name };
}

/** Quotes a name that holds one of an id's own separators, so that two places never share an id. */
function idPart(name: string): string {
  return /^[^.,:()">]+$/.test(name) ? name : JSON.stringify(name);
}

/** `schema.table`: the key for maps and the catalog. Not SQL. */
export function tableId(table: TableLike): string {
  const ref = refOf(table);
  return `${idPart(ref.schema)}.${idPart(ref.table)}`;
}

/** `schema.table(a,b)`, or just the table's id when there are no columns. */
export function placeId(table: TableLike, columns: readonly string[]): string {
  return columns.length === 0 ? tableId(table) : `${tableId(table)}(${columns.map(idPart).join(',')})`;
}

/** `table.column` and `schema.table.column`, as a person would write them. */
export function qualifiedNames(place: TableLike, column: string): string[] {
  const { schema, table } = refOf(place);
  return [`${table}.${column}`, `${schema}.${table}.${column}`];
}

export function sameTable(a: TableLike, b: TableLike): boolean {
  return a.schema === b.schema && refOf(a).table === refOf(b).table;
}

/** Orders text the same way on every machine, which localeCompare does not. */
export function compareText(a: string, b: string): number {
  return Number(a > b) - Number(a < b);
}
