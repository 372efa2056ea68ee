import { z } from 'zod';
import { tableMatcher } from '../../database/scope.js';
import { tableId } from '../../domain/place.js';
import { tableSchema } from '../../domain/structure.js';
import { fitting } from '../answers.js';
import { connectionArguments, reach } from '../arguments.js';
import { knowledgeOf } from '../knowledge/discovery.js';
import { defineTool } from '../tool.js';

export const listTables = defineTool({
  name: 'list_tables',
  description: 'Tables and views, with their size and, after a discovery, their role and what they hold.',
  input: connectionArguments.extend({
    schema: z.string().optional().describe('Only this schema'),
    pattern: z.string().optional().describe('A part of the name, or a glob such as order*'),
    kind: tableSchema.shape.kind.optional(),
    limit: z.int().positive().default(100),
    offset: z.int().min(0).default(0),
  }),
  output: z.object({
    tables: z.array(
      tableSchema.pick({ schema: true, name: true, kind: true }).extend({
        rows: z.number().nullable().describe("From the last discovery or the engine's statistics; null when unknown"),
        role: z.string().optional(),
        description: z.string().optional(),
      }),
    ),
    total: z.number(),
    next_offset: z.number().optional(),
  }),
  async run({ schema, pattern = '*', kind, limit, offset, ...args }, session) {
    const reached = await reach(session, args);
    const { structure } = reached.access;
    if (schema && !structure.schemas.includes(schema))
      throw new Error(`There is no schema "${schema}". Call list_schemas.`);
    const { discovery } = knowledgeOf(reached, session.policy);
    const discovered = new Map(discovery?.tables.map((table) => [tableId(table), table]));
    const matches = /[*?]/.test(pattern)
      ? tableMatcher([pattern])
      : ({ name }: { name: string }) => name.toLowerCase().includes(pattern.toLowerCase());
    const all = structure.tables
      .filter((table) => matches(table) && (!schema || table.schema === schema) && (!kind || table.kind === kind))
      .map((table) => {
        const found = discovered.get(tableId(table));
        return {
          schema: table.schema,
          name: table.name,
          kind: table.kind,
          rows: found?.rows ?? table.estimatedRows,
          role: found?.role,
          description: found?.description?.text ?? table.comment,
        };
      });
    const tables = fitting(all.slice(offset), session.policy, limit);
    const end = offset + tables.length;
    return { tables, total: all.length, next_offset: end < all.length ? end : undefined };
  },
});
