import { z } from 'zod';
import { connectionArguments, reach } from '../arguments.js';
import { defineTool } from '../tool.js';

export const listSchemas = defineTool({
  name: 'list_schemas',
  description: "A database's schemas, with the number of tables and views on offer in each.",
  input: connectionArguments,
  output: z.object({
    schemas: z.array(z.object({ name: z.string(), default: z.boolean(), tables: z.number(), views: z.number() })),
  }),
  async run(args, session) {
    const { structure } = (await reach(session, args)).access;
    const schemas = structure.schemas.map((name) => {
      const own = structure.tables.filter(({ schema }) => schema === name);
      const tables = own.filter(({ kind }) => kind === 'table').length;
      return { name, default: name === structure.defaultSchema, tables, views: own.length - tables };
    });
    return { schemas };
  },
});
