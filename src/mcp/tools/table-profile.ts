import { tableProfileSchema } from '../../domain/profile.js';
import { tableArguments } from '../arguments.js';
import { profileOf, readTable } from '../table-reading.js';
import { defineTool } from '../tool.js';

export const tableProfile = defineTool({
  name: 'table_profile',
  description: "A table's row count, and each column's nulls, distinct values, range and commonest values.",
  input: tableArguments,
  output: tableProfileSchema,
  needs: ['rows'],
  run: async (args, session) => profileOf(await readTable(session, args)),
});
