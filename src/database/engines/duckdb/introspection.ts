import { QueryError } from '../../../domain/errors.js';
import { refOf } from '../../../domain/place.js';
import type { Column, Index, Structure, Table } from '../../../domain/structure.js';
import type { Read } from '../../engine.js';
import { foldName, isIdentifier, nesting, syntaxOf, type Token } from '../../sql/token.js';
import { tokenizeTolerantly } from '../../sql/tokenizer.js';
import { type MetadataRow, readRows, reasonOf } from '../common/metadata-row.js';
import { TableSet } from '../common/table-set.js';
import { duckdbDialect, MAIN } from './dialect.js';
import { duckdbLexicon } from './lexicon.js';
import { largestOf, typed } from './types.js';

const OURS = 'database_name = current_database()';
const PLACE = 'schema_name AS table_schema, table_name';

const QUERIES = {
  database: `SELECT current_database() AS name, version() AS version,
    (SELECT CAST(to_json(list(schema_name ORDER BY schema_name)) AS VARCHAR) FROM duckdb_schemas() WHERE ${OURS}) AS schemas`,
  tables: `SELECT ${PLACE}, 'table' AS kind, comment, estimated_size, sql FROM duckdb_tables() WHERE ${OURS}
    UNION ALL SELECT schema_name, view_name, 'view', comment, NULL, sql FROM duckdb_views() WHERE ${OURS} AND NOT internal`,
  // Older releases, which another MCP server may run, do not say which columns are generated.
  columns: `SELECT ${PLACE}, column_name, data_type, is_nullable, column_default, comment
    FROM duckdb_columns() WHERE ${OURS} AND NOT internal ORDER BY column_index`,
  constraints: `SELECT ${PLACE}, constraint_name, constraint_type, expression, referenced_table,
      CAST(to_json(constraint_column_names) AS VARCHAR) AS own_columns,
      CAST(to_json(referenced_column_names) AS VARCHAR) AS referenced_columns
    FROM duckdb_constraints() WHERE ${OURS} ORDER BY constraint_index`,
  indexes: `SELECT ${PLACE}, index_name, is_unique, sql FROM duckdb_indexes() WHERE ${OURS} ORDER BY index_name`,
  macros: `SELECT schema_name, function_name, comment, array_to_string(parameters, ', ') AS parameters, macro_definition
    FROM duckdb_functions() WHERE ${OURS} AND NOT internal ORDER BY ALL`,
};

/** The items of the first list in parentheses of a CREATE statement. */
function itemsOf(sql: string): Token[][] {
  const tokens = tokenizeTolerantly(sql, duckdbLexicon);
  const items: Token[][] = [[]];
  let depth = 0;
  for (const token of tokens.slice(tokens.findIndex((one) => syntaxOf(one) === '(') + 1)) {
    depth += nesting(token);
    if (depth < 0) break;
    if (depth === 0 && syntaxOf(token) === ',') items.push([]);
    else items.at(-1)?.push(token);
  }
  return items;
}

/** `definition` is the column's part of its table's CREATE statement. */
function columnOf(row: MetadataRow, definition: Token[] = []): Column {
  const words = definition.map(syntaxOf);
  const generated = words.includes('GENERATED', 1);
  const given = row.optional('column_default');
  const collate = words.indexOf('COLLATE');
  return {
    name: row.text('column_name'),
    ...typed(row.text('data_type')),
    nullable: row.flag('is_nullable'),
    comment: row.optional('comment'),
    largest: largestOf(row.text('data_type')),
    collation: collate > 0 && !generated ? definition[collate + 1]?.text : undefined,
    ...(generated ? { generated, expression: given } : { default: given }),
    ...(given?.startsWith('nextval(') && { autoIncrement: true }),
  };
}

function addConstraint(table: Table, row: MetadataRow): void {
  const [name, type, columns] = [row.text('constraint_name'), row.text('constraint_type'), row.list('own_columns')];
  if (type === 'PRIMARY KEY') table.primaryKey = columns;
  if (type === 'PRIMARY KEY' || type === 'UNIQUE') {
    table.indexes.push({ name, columns, unique: true, backsConstraint: true, method: 'btree' });
  }
  if (type === 'CHECK') table.checks.push({ name, expression: row.text('expression') });
  if (type !== 'FOREIGN KEY') return;
  // A foreign key cannot leave its schema.
  const parent = { schema: table.schema, table: row.text('referenced_table'), columns: row.list('referenced_columns') };
  table.foreignKeys.push({ name, columns, references: parent, enforced: true, onDelete: 'no action' });
}

function indexOf(row: MetadataRow): Index {
  const sql = row.text('sql');
  const items = itemsOf(sql);
  return {
    name: row.text('index_name'),
    columns: items.map((item) =>
      item.length === 1 ? (item[0]?.text ?? '') : sql.slice(item[0]?.start, item.at(-1)?.end),
    ),
    unique: row.flag('is_unique'),
    backsConstraint: false,
    method: 'btree',
    hasExpression: items.some((item) => item.length > 1) || undefined,
  };
}

/** A foreign key names its parent as its author typed it, in any case. */
function respellParents(table: Table, tables: Table[]): void {
  const same = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();
  for (const { references } of table.foreignKeys) {
    const parent = tables.find(({ schema, name }) => schema === table.schema && same(name, references.table));
    references.table = parent?.name ?? references.table;
    references.columns = references.columns.map(
      (key) => parent?.columns.find(({ name }) => same(name, key))?.name ?? key,
    );
  }
}

async function describeView(read: Read, view: Table, tables: Table[]): Promise<void> {
  const sql = view.definition ?? '';
  const tokens = tokenizeTolerantly(sql, duckdbLexicon);
  const query = tokens.slice(tokens.findIndex((token) => syntaxOf(token) === 'AS') + 1);
  view.definition = sql.slice(query[0]?.start).replace(/;\s*$/, '');
  const named = new Set(query.filter(isIdentifier).map(({ key }) => key));
  const isNamed = ({ schema, name }: Table): boolean =>
    named.has(foldName(name)) && ([view.schema, MAIN].includes(schema) || named.has(foldName(schema)));
  view.dependsOn = tables.filter((table) => table !== view && isNamed(table)).map(refOf);
  try {
    await read(`SELECT 1 FROM ${duckdbDialect.table(view)} LIMIT 0`);
  } catch (error) {
    const readsFiles = error instanceof QueryError && error.failure === 'refused';
    view.unreadable = readsFiles
      ? 'It reads files outside the database. Name their folder to read them.'
      : reasonOf(error);
  }
}

export async function introspect(read: Read, schemas: string[]): Promise<Structure> {
  const rowsOf = (query: keyof typeof QUERIES): Promise<MetadataRow[]> => readRows(read, QUERIES[query]);
  const [[database], heads, columns, constraints, indexes, macros] = await Promise.all([
    rowsOf('database'),
    rowsOf('tables'),
    rowsOf('columns'),
    rowsOf('constraints'),
    rowsOf('indexes'),
    rowsOf('macros'),
  ]);
  const set = new TableSet();
  const definitions = new Map<Table, Token[][]>();
  for (const row of heads) {
    const comment = row.optional('comment');
    if (row.text('kind') === 'view') set.add(row, { kind: 'view', comment, definition: row.text('sql') });
    else {
      const table = set.add(row, { kind: 'table', comment, estimatedRows: row.number('estimated_size') ?? null });
      definitions.set(table, itemsOf(row.text('sql')));
    }
  }
  set.each(columns, (table, row) => table.columns.push(columnOf(row, definitions.get(table)?.[table.columns.length])));
  set.each(constraints, addConstraint);
  set.each(indexes, (table, row) => table.indexes.push(indexOf(row)));

  const all = set.sorted();
  const tables = all.filter(({ schema }) => schemas.length === 0 || schemas.includes(schema));
  for (const table of tables) respellParents(table, all);
  const name = database?.text('name') ?? '';
  // DuckDB takes a schema that is called like its database for ambiguous, unless both are named.
  for (const table of tables) if (table.schema.toLowerCase() === name.toLowerCase()) table.traits = { database: name };
  await Promise.all(tables.filter(({ kind }) => kind === 'view').map((view) => describeView(read, view, all)));
  return {
    name,
    engine: 'duckdb',
    version: `DuckDB ${database?.text('version').replace(/^v/, '')}`,
    defaultSchema: MAIN,
    schemas: database?.list('schemas') ?? [],
    tables,
    routines: macros.map((row) => ({
      schema: row.text('schema_name'),
      name: row.text('function_name'),
      kind: 'function',
      comment: row.optional('comment'),
      parameters: row.text('parameters'),
      language: 'sql',
      body: row.text('macro_definition'),
    })),
  };
}
