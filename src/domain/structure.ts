import { z } from 'zod';
import { sideSchema, tableRefSchema } from './place.js';

/** What a column's type is for, whatever the engine calls it. Enums are `text`, and domains take their base type's. */
const typeFamilySchema = z.enum([
  'integer',
  'decimal',
  'float',
  'boolean',
  'text',
  'uuid',
  'date',
  'timestamp',
  'time',
  'json',
  'binary',
  'array',
  'other',
]);
export type TypeFamily = z.infer<typeof typeFamilySchema>;

export const columnSchema = z.object({
  name: z.string(),
  type: z.string().describe('As the engine spells it'),
  family: typeFamilySchema,
  nullable: z.boolean(),
  default: z.string().optional(),
  comment: z.string().optional(),
  generated: z.boolean().optional().describe('Computed from other columns'),
  autoIncrement: z.boolean().optional(),
  largest: z.string().optional().describe('The largest value that an integer column, or its sequence, can reach'),
  lastIssued: z.string().optional().describe('The last value that its sequence gave out'),
  enumValues: z.array(z.string()).optional(),
  collation: z.string().optional(),
  exactCollation: z.string().optional().describe('A collation of this server under which text compares byte for byte'),
  baseType: z.string().optional().describe('The built-in type beneath a domain, an alias or a wrapper'),
  unreadable: z.string().optional().describe('Why its values cannot be read'),
});
export type Column = z.infer<typeof columnSchema>;

const indexSchema = z.object({
  name: z.string(),
  columns: z.array(z.string()).describe("Key columns in order; an expression's text stands in its place"),
  unique: z.boolean(),
  backsConstraint: z.boolean().describe('A primary key, unique or exclusion constraint needs it'),
  method: z.string().describe("`btree` for the ordinary kind, `sorting-key` for a table's own order, or the engine's"),
  hasExpression: z.boolean().optional(),
  predicate: z.string().optional(),
  include: z.array(z.string()).optional(),
  options: z.array(z.string()).optional().describe('Per key column: direction, prefix, collation, operator class'),
  invalid: z.boolean().optional(),
  deferrable: z.boolean().optional().describe('Its uniqueness may be checked at the end of a transaction'),
});
export type Index = z.infer<typeof indexSchema>;

const foreignKeySchema = z.object({
  name: z.string().optional(),
  columns: z.array(z.string()),
  references: sideSchema,
  enforced: z.boolean().describe('The engine vouches that no row breaks it'),
});
export type ForeignKey = z.infer<typeof foreignKeySchema>;

export const tableSchema = z.object({
  schema: z.string(),
  name: z.string(),
  kind: z.enum(['table', 'view', 'materialized-view']),
  comment: z.string().optional(),
  columns: z.array(columnSchema),
  primaryKey: z.array(z.string()).nullable().describe('Only a key whose uniqueness the engine enforces'),
  foreignKeys: z.array(foreignKeySchema),
  indexes: z.array(indexSchema).describe("Includes the primary key's, also where the engine keeps it implicitly"),
  checks: z.array(z.object({ name: z.string().optional(), expression: z.string() })),
  triggers: z.array(z.object({ name: z.string(), event: z.string() })),
  estimatedRows: z.number().nullable().describe("From the engine's statistics; null when unknown"),
  bytes: z.number().optional(),
  definition: z.string().optional().describe("A view's query"),
  dependsOn: z.array(tableRefSchema).optional().describe('What a view reads'),
  traits: z.record(z.string(), z.string()).optional().describe('Engine facts: storage engine, partition key'),
  hiddenColumns: z.boolean().optional().describe('It has further columns, and maybe keys, that the role is not shown'),
  unreadable: z.string().optional().describe('Why its rows cannot be read, or cannot all be seen'),
});
export type Table = z.infer<typeof tableSchema>;

export const routineSchema = z.object({
  schema: z.string(),
  name: z.string(),
  kind: z.enum(['function', 'procedure']),
  comment: z.string().optional(),
});
export type Routine = z.infer<typeof routineSchema>;

/** Everything that a database declares about itself. Tables are ordered by schema and name. */
export const structureSchema = z.object({
  name: z.string(),
  engine: z.string(),
  version: z.string().describe('Product and version, such as "MariaDB 10.11.6"'),
  defaultSchema: z.string(),
  schemas: z.array(z.string()),
  tables: z.array(tableSchema),
  routines: z.array(routineSchema),
  unavailable: z.array(z.string()).optional().describe('Parts of the catalog that could not be read, and why'),
  writeAccess: z.string().optional().describe('How the connected role could write, if it could'),
});
export type Structure = z.infer<typeof structureSchema>;

export function isNumeric(column: Pick<Column, 'family'>): boolean {
  return column.family === 'integer' || column.family === 'decimal' || column.family === 'float';
}

export function isTemporal(column: Pick<Column, 'family'>): boolean {
  return column.family === 'date' || column.family === 'timestamp';
}

export function columnOf(table: Table, name: string): Column {
  const column = table.columns.find((candidate) => candidate.name === name);
  if (!column) throw new Error(`${table.name} has no column ${name}`);
  return column;
}

/** The column sets that the engine keeps unique over all rows. */
export function uniqueKeys(table: Pick<Table, 'indexes'>): string[][] {
  return table.indexes
    .filter((index) => index.unique && !index.predicate && !index.hasExpression && !index.invalid)
    .map((index) => index.columns);
}
