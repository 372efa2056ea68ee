import { z } from 'zod';

export const tableRefSchema = z.object({ schema: z.string(), table: z.string() });
export type TableRef = z.infer<typeof tableRefSchema>;

/** Some columns of one table: one end of a relationship, or where a finding lies. */
export const sideSchema = tableRefSchema.extend({ columns: z.array(z.string()) });
export type Side = z.infer<typeof sideSchema>;

/** A table itself, or anything that points at one. */
export type TableLike = TableRef | { schema: string; name: string };

function nameOf(table: TableLike): string {
  return 'table' in table ? table.table : table.name;
}

export function refOf(table: TableLike): TableRef {
  return { schema: table.schema, table: nameOf(table) };
}

/** Quotes a name that holds one of an id's own separators, so that two places never share an id. */
function idPart(name: string): string {
  return /^[^.,:()">]+$/.test(name) ? name : JSON.stringify(name);
}

/** Ids by schema and name. A string that is made afresh must be hashed afresh, and ids are looked up millions of times. */
const ids = new Map<string, Map<string, string>>();

/** Bounds them in a server that outlives many schemas. */
const MOST_IDS = 100_000;

/** `schema.table`: the key for maps and the catalog. Not SQL. */
export function tableId(table: TableLike): string {
  const name = nameOf(table);
  const inSchema = ids.get(table.schema) ?? new Map<string, string>();
  const known = inSchema.get(name);
  if (known !== undefined) return known;
  if (inSchema.size >= MOST_IDS) inSchema.clear();
  if (ids.size >= MOST_IDS) ids.clear();
  const id = `${idPart(table.schema)}.${idPart(name)}`;
  ids.set(table.schema, inSchema.set(name, id));
  return id;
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
  return a.schema === b.schema && nameOf(a) === nameOf(b);
}

/** Orders text the same way on every machine, which localeCompare does not. */
export function compareText(a: string, b: string): number {
  return Number(a > b) - Number(a < b);
}
