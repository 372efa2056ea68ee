import { tableProfileSchema } from '../../domain/profile.js';
import { sourceOf, tableArguments, tableOf } from '../arguments.js';
import { defineTool } from '../tool.js';

export const tableProfile = defineTool({
  name: 'table_profile',
  description: "A table's row count, and each column's nulls, distinct values, range and commonest values.",
  input: tableArguments,
  output: tableProfileSchema,
  async run(args, session) {
    const source = sourceOf(session, args);
    return source.database.profiler.profile(await tableOf(source, args));
  },
});
