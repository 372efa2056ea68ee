import { z } from 'zod';
import { entrySchema } from '../../domain/entry.js';
import { connectionArguments } from '../arguments.js';
import { SessionEntries } from '../knowledge/entries.js';
import { defineTool } from '../tool.js';

export const catalogGet = defineTool({
  name: 'catalog_get',
  description: 'One catalog entry, with its whole document.',
  input: connectionArguments.extend({ kind: z.string(), key: z.string() }),
  output: entrySchema,
  run: async (args, session) => (await SessionEntries.of(session, args)).get(args.kind, args.key),
});
