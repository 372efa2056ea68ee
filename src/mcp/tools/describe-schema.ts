import { z } from 'zod';
import { structureSchema } from '../../domain/structure.js';
import { connectionArguments, reach } from '../arguments.js';
import { defineTool } from '../tool.js';

export const describeSchema = defineTool({
  name: 'describe_schema',
  description:
    'Everything that the database declares, in one call: tables, views, columns, keys, indexes, routines. ' +
    'It is long for a big database: there, use list_tables and describe_table.',
  input: connectionArguments.extend({ schema: z.string().optional().describe('Only this schema') }),
  output: structureSchema,
  async run(args, session) {
    const { structure } = (await reach(session, args)).access;
    if (args.schema === undefined) return structure;
    if (!structure.schemas.includes(args.schema))
      throw new Error(`There is no schema "${args.schema}". Call list_schemas.`);
    const isWanted = ({ schema }: { schema: string }): boolean => schema === args.schema;
    return { ...structure, tables: structure.tables.filter(isWanted), routines: structure.routines.filter(isWanted) };
  },
});
