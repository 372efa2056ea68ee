import { z } from 'zod';
import { tableRefSchema } from '../../domain/place.js';
import { reachTable, schemaArguments } from '../arguments.js';
import { defineTool } from '../tool.js';

export const describeView = defineTool({
  name: 'describe_view',
  description: "A view's query, its columns and the tables that it reads.",
  input: schemaArguments.extend({
    view: z.string().optional(),
    table: z.string().optional().describe('Another name for the same argument'),
  }),
  output: z.object({
    schema: z.string(),
    name: z.string(),
    kind: z.string(),
    definition: z.string().optional().describe('Absent when it may not be read'),
    columns: z.array(z.object({ name: z.string(), type: z.string(), masked: z.boolean().optional() })),
    depends_on: z.array(tableRefSchema),
  }),
  async run(args, session) {
    const wanted = args.view ?? args.table;
    if (wanted === undefined) throw new Error('Name the view. list_tables with the kind "view" shows them.');
    const { access, table } = await reachTable(session, { ...args, table: wanted });
    const { schema, name, kind, definition, dependsOn = [] } = table;
    if (kind === 'table') throw new Error(`${name} is a table. Call describe_table.`);
    const masked = table.unreadable ? access.knownMasked(table) : await access.masked(table);
    const columns = table.columns.map((column) => {
      return { name: column.name, type: column.type, masked: masked.has(column.name) || undefined };
    });
    return { schema, name, kind, definition, columns, depends_on: dependsOn };
  },
});
