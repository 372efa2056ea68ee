import { structureSchema } from '../../domain/structure.js';
import { connectionArguments, sourceOf } from '../arguments.js';
import { defineTool } from '../tool.js';

export const describeSchema = defineTool({
  name: 'describe_schema',
  description: 'Everything that the database declares, in one call: tables, views, columns, keys, indexes, routines.',
  input: connectionArguments,
  output: structureSchema,
  run: (args, session) => sourceOf(session, args).database.connection.structure(),
});
