import { z } from 'zod';
import { connectionArguments } from '../arguments.js';
import { SessionEntries } from '../knowledge/entries.js';
import { defineTool } from '../tool.js';

export const catalogDelete = defineTool({
  name: 'catalog_delete',
  description: 'Deletes a note from the catalog. Measured entries cannot be deleted.',
  input: connectionArguments.extend({ kind: z.string(), key: z.string() }),
  output: z.object({ deleted: z.boolean().describe('False when there was no such note') }),
  writesCatalog: true,
  run: async (args, session) => ({ deleted: (await SessionEntries.of(session, args)).delete(args.kind, args.key) }),
});
