import { z } from 'zod';
import { dataFileSchema } from './data-file.js';
import { once } from './once.js';
import { refOf, type Side, sideSchema, type TableLike, tableId, tableRefSchema } from './place.js';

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
  expression: z.string().optional().describe('What a generated column is computed from'),
  autoIncrement: z.boolean().optional(),
  largest: z.string().optional().describe('The largest value that an integer column, or its sequence, can reach'),
  lastIssued: z.string().optional().describe('The last value that its sequence gave out'),
  enumValues: z.array(z.string()).optional(),
  collation: z.string().optional(),
  exactCollation: z.string().optional().describe('A collation of this server under which text compares byte for byte'),
  baseType: z.string().optional().describe('The built-in type beneath a domain, an alias or a wrapper'),
  estimatedDistinct: z.number().optional().describe("From the engine's statistics"),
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

const referentialActionSchema = z.enum(['no action', 'restrict', 'cascade', 'set null', 'set default']);
export type ReferentialAction = z.infer<typeof referentialActionSchema>;

const lapseSchema = z.enum(['unvalidated', 'disabled']).describe('Older rows were never tested, or new ones are not');

const foreignKeySchema = z.object({
  name: z.string().optional(),
  columns: z.array(z.string()),
  references: sideSchema,
  enforced: z.boolean().describe('The engine vouches that no row breaks it'),
  lapse: lapseSchema.optional(),
  onDelete: referentialActionSchema.optional().describe('Absent when the role is not shown it'),
  onUpdate: referentialActionSchema.optional(),
});
export type ForeignKey = z.infer<typeof foreignKeySchema>;

const literalsCheckSchema = z
  .string()
  .optional()
  .describe('One byte of a hash of what was masked: enough to see that it changed, too little to tell what it is');

/** Code may hold secrets, so it loses its literals and comments as soon as it is read. */
const codeShape = {
  body: z.string().optional().describe('With literals masked and no comments. Absent if it is not SQL, or not shown'),
  quotedNames: z.array(z.string()).optional().describe('The names of tables and columns within its masked literals'),
  literalsCheck: literalsCheckSchema,
};

const triggerSchema = z.object({
  name: z.string(),
  event: z.string(),
  enabled: z.boolean().optional(),
  onReplicaOnly: z.boolean().optional().describe('It is not enabled here, since it is meant for replicated changes'),
  ...codeShape,
  routine: z.object({ schema: z.string(), name: z.string() }).optional().describe('What it runs in place of a body'),
  condition: z.string().optional().describe('Its WHEN clause, with literals masked'),
  columns: z.array(z.string()).optional().describe('Those of UPDATE OF, and those that it passes to its routine'),
});
export type Trigger = z.infer<typeof triggerSchema>;

const policySchema = z.object({
  name: z.string(),
  command: z.string().describe('ALL, SELECT, INSERT, UPDATE or DELETE'),
  permissive: z.boolean(),
  roles: z.array(z.string()),
  using: z.string().optional().describe('With literals masked'),
  check: z.string().optional().describe('With literals masked'),
  literalsCheck: literalsCheckSchema,
});

/** The grantee that stands for every role. */
export const EVERYONE = 'PUBLIC';

const grantSchema = z.object({
  grantee: z.string().describe(`A role or an account; ${EVERYONE} is everyone`),
  privileges: z.array(z.string()).describe('In upper case and in order, such as INSERT and SELECT'),
  column: z.string().optional().describe('Set when it covers this column alone'),
  schemaClosed: z.boolean().optional().describe('It is to everyone, but not everyone may use the schema'),
});
export type Grant = z.infer<typeof grantSchema>;

export const tableSchema = z.object({
  schema: z.string(),
  name: z.string(),
  kind: z.enum(['table', 'view', 'materialized-view']),
  comment: z.string().optional(),
  columns: z.array(columnSchema),
  primaryKey: z.array(z.string()).nullable().describe('Only a key whose uniqueness the engine enforces'),
  foreignKeys: z.array(foreignKeySchema),
  indexes: z.array(indexSchema).describe("Includes the primary key's, also where the engine keeps it implicitly"),
  checks: z.array(z.object({ name: z.string().optional(), expression: z.string(), lapse: lapseSchema.optional() })),
  triggers: z.array(triggerSchema),
  rowSecurity: z.enum(['enabled', 'forced']).optional().describe('Absent when it is off'),
  policies: z.array(policySchema).optional(),
  grants: z.array(grantSchema).optional().describe("Besides the owner's own, as far as the role is shown them"),
  estimatedRows: z.number().nullable().describe("From the engine's statistics; null when unknown"),
  bytes: z.number().optional(),
  definition: z.string().optional().describe("A view's query"),
  dependsOn: z.array(tableRefSchema).optional().describe('What a view reads'),
  owner: z.string().optional().describe('The role that owns it, where only that role may alter it'),
  traits: z.record(z.string(), z.string()).optional().describe('Engine facts: storage engine, partition key'),
  file: dataFileSchema.optional().describe('Set when it is a loose file, or a folder of them'),
  hiddenColumns: z.boolean().optional().describe('It has further columns, and maybe keys, that the role is not shown'),
  unreadable: z.string().optional().describe('Why its rows cannot be read, or cannot all be seen'),
});
export type Table = z.infer<typeof tableSchema>;

export const routineSchema = z.object({
  schema: z.string(),
  name: z.string(),
  kind: z.enum(['function', 'procedure']),
  comment: z.string().optional(),
  parameters: z.string().optional().describe('As declared, less the defaults. They tell overloaded routines apart'),
  returns: z.string().optional(),
  language: z.string().optional().describe('In lower case, such as sql or plpgsql'),
  ...codeShape,
  securityDefiner: z.boolean().optional().describe("It runs with its owner's rights"),
  searchPath: z.string().optional().describe('The search path that it sets for itself'),
  usesCallersPath: z.boolean().optional().describe("It is a definer, and finds its names by its caller's search path"),
  schemaClosed: z.boolean().optional().describe('It is a definer in a schema that not everyone may use'),
  callers: z.array(z.string()).optional().describe(`Who besides its owner may call it; ${EVERYONE} is everyone`),
  schedule: z.string().optional().describe('Set for an event that the server runs by itself: when it does'),
});
export type Routine = z.infer<typeof routineSchema>;

const sequenceSchema = z.object({
  schema: z.string(),
  name: z.string(),
  type: z.string(),
  increment: z.string(),
  largest: z.string(),
  cycles: z.boolean(),
});

const schemaGrantSchema = grantSchema.omit({ column: true }).extend({ schema: z.string() });

/** Everything that a database declares about itself. Tables are ordered by schema and name. */
export const structureSchema = z.object({
  name: z.string(),
  engine: z.string(),
  version: z.string().describe('Product and version, such as "MariaDB 10.11.6"'),
  defaultSchema: z.string(),
  schemas: z.array(z.string()),
  tables: z.array(tableSchema),
  routines: z.array(routineSchema),
  sequences: z.array(sequenceSchema).optional(),
  schemaGrants: z.array(schemaGrantSchema).optional().describe('Grants that cover every table of a schema'),
  unseen: z.array(z.string()).optional().describe('Kinds of code that may be there, but are not shown to this role'),
  unavailable: z.array(z.string()).optional().describe('Parts of the catalog that could not be read, and why'),
  writeAccess: z.string().optional().describe('How the connected role could write, if it could'),
});
export type Structure = z.infer<typeof structureSchema>;

const tablesById = once((tables: Table[]) => new Map(tables.map((table) => [tableId(table), table])));

/** The table or view with exactly this schema and name. */
export function tableAt({ tables }: Pick<Structure, 'tables'>, ref: TableLike): Table | undefined {
  return tablesById(tables).get(tableId(ref));
}

export const baseTablesOf = once(({ tables }: Structure) => tables.filter(({ kind }) => kind === 'table'));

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

/** A table's foreign keys, each as its two ends. */
export function foreignKeysOf(table: Table): { from: Side; to: Side }[] {
  return table.foreignKeys.map(({ columns, references }) => ({ from: { ...refOf(table), columns }, to: references }));
}

/** The columns that a statement may name. `*` would fail on the others. */
export function readableColumns({ columns }: Table): Column[] {
  return columns.filter(({ unreadable }) => !unreadable);
}

/** The column sets that the engine keeps unique over all rows. */
export function uniqueKeys(table: Pick<Table, 'indexes'>): string[][] {
  return table.indexes
    .filter((index) => index.unique && !index.predicate && !index.hasExpression && !index.invalid)
    .map((index) => index.columns);
}
