import { z } from 'zod';
import { defineTool } from '../tool.js';

export const listConnections = defineTool({
  name: 'list_connections',
  description: 'The databases on offer, each with its SQL dialect, and what you may see of them. Start here.',
  input: z.object({}),
  output: z.object({
    connections: z.array(
      z.object({
        name: z.string(),
        engine: z.string(),
        discovered_at: z.string().optional().describe('When the last discovery started; absent if none has run'),
      }),
    ),
    values: z.string().describe('Which cell values are shown: full, masked, none or schema-only'),
  }),
  run: async (_args, { sources, policy }) => ({
    connections: sources.map(({ name, database, discovery }) => ({
      name,
      engine: database.connection.engine.name,
      discovered_at: discovery?.run.startedAt,
    })),
    values: policy.values,
  }),
});
