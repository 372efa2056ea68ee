import { z } from 'zod';
import type { Cube } from '../../config/layer.js';
import type { Dialect } from '../../database/dialect.js';
import { assertCondition } from '../../database/guard/condition.js';
import type { Table } from '../../domain/structure.js';
import { rowsSchema, timeoutOf } from '../answers.js';
import { columnIn, type Reach, reach, tableIn } from '../arguments.js';
import { Bindings, type Filtered, MAX_FILTERS, testSchema } from '../filters.js';
import { fetchPage } from '../paging.js';
import { defineTool, type Tool } from '../tool.js';

function dimensionSql({ column, grain, sql }: Cube['dimensions'][string], table: Table, dialect: Dialect): string {
  if (column === undefined) return `(${sql})`;
  const found = columnIn(table, column);
  return grain ? dialect[grain](found) : dialect.column(found);
}

/** Nothing is known of a dimension that is written in SQL. */
function dimensionType({ column, grain }: Cube['dimensions'][string], table: Table): Filtered | undefined {
  if (column === undefined || grain === 'month') return undefined;
  return grain ? { family: 'date', type: 'date' } : columnIn(table, column);
}

function choice(members: Record<string, { description?: string }>): z.ZodEnum {
  const meanings = Object.entries(members).flatMap(([name, { description }]) =>
    description ? `${name}: ${description}` : [],
  );
  const names = z.enum(Object.keys(members));
  return meanings.length > 0 ? names.describe(meanings.join('; ')) : names;
}

function inputOf(cube: Cube) {
  const dimension = choice(cube.dimensions);
  const most = Object.keys(cube.dimensions).length > 0 ? MAX_FILTERS : 0;
  // An empty enum is no valid JSON Schema.
  const anyDimension = most > 0 ? dimension : z.string();
  return z.strictObject({
    measures: z.array(choice(cube.measures)).min(1),
    dimensions: z.array(anyDimension).max(most).default([]).describe('One row for each combination of these'),
    filters: z
      .array(testSchema.extend({ dimension: anyDimension }))
      .max(most)
      .default([]),
    order_by: z.string().optional().describe('One of the chosen measures or dimensions; by default, the dimensions'),
    direction: z.enum(['asc', 'desc']).default('asc'),
    limit: z.int().positive().default(100),
  });
}

/** A tool that adds up a cube's measures by its dimensions. */
export function cubeTool(cube: Cube, { source, database, access }: Reach): Tool {
  const { dialect, engine } = database.connection;
  const table = tableIn(access.structure, cube);
  const clash = Object.keys(cube.measures).find((name) => Object.hasOwn(cube.dimensions, name));
  if (clash) throw new Error(`${clash} is both a dimension and a measure`);
  for (const { sql } of [...Object.values(cube.dimensions), ...Object.values(cube.measures)]) {
    if (sql !== undefined) assertCondition(sql, engine.lexicon);
  }
  const members = new Map([
    ...Object.entries(cube.dimensions).map(([name, one]) => [name, dimensionSql(one, table, dialect)] as const),
    ...Object.entries(cube.measures).map(([name, { sql }]) => [name, sql] as const),
  ]);
  const types = new Map(Object.entries(cube.dimensions).map(([name, one]) => [name, dimensionType(one, table)]));
  const sqlOf = (name: string | number): string => members.get(String(name)) as string;

  return defineTool({
    name: `query_${cube.name}`,
    description: `${cube.description ?? `Figures on ${table.name}.`} Choose measures, and dimensions to split them by.`,
    input: inputOf(cube),
    output: rowsSchema,
    needs: ['rows'],
    async run(args, session, { signal }) {
      const dimensions = [...new Set(args.dimensions.map(String))];
      const chosen = [...dimensions, ...new Set(args.measures.map(String))];
      if (args.order_by !== undefined && !chosen.includes(args.order_by)) {
        throw new Error(`order_by must be one of those chosen: ${chosen.join(', ')}.`);
      }
      const bindings = new Bindings(dialect);
      const conditions = args.filters.map((test) =>
        bindings.condition(sqlOf(test.dimension), sqlOf(test.dimension), test, types.get(String(test.dimension))),
      );
      const order = [...new Set([args.order_by ?? [], dimensions].flat())];
      // Aliases are positions, since some engines would take one that is a column's name for that column.
      const alias = (name: string): string => dialect.quote(`member_${chosen.indexOf(name)}`);
      const sql = dialect.select({
        select: chosen.map((name) => `${sqlOf(name)} AS ${alias(name)}`),
        from: dialect.from(table),
        where: conditions.join(' AND '),
        groupBy: dimensions.map(sqlOf),
        orderBy: order.map((name, at) => `${alias(name)} ${at === 0 && args.direction === 'desc' ? 'DESC' : 'ASC'}`),
      });
      const connection = source.name;
      const { touchesMasked: scrub } = await (await reach(session, { connection })).access.vet(sql, 'rows');
      const page = { columns: chosen, pageRows: args.limit, timeoutMs: timeoutOf(session.policy) };
      return fetchPage({ connection, sql, params: bindings.params, scrub, ...page }, session, signal);
    },
  });
}
