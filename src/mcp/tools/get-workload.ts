import { workloadSchema } from '../../domain/workload.js';
import { connectionArguments, sourceOf } from '../arguments.js';
import { defineTool } from '../tool.js';

export const getWorkload = defineTool({
  name: 'get_workload',
  description: 'The costliest statements and the use of each index, where the engine records them.',
  input: connectionArguments,
  output: workloadSchema,
  run: (args, session) => sourceOf(session, args).database.connection.workload(),
});
