import { z } from 'zod';
import { newEntrySchema } from '../../domain/entry.js';
import { connectionArguments, sourceOf } from '../arguments.js';
import { defineTool } from '../tool.js';

export const catalogUpsertMany = defineTool({
  name: 'catalog_upsert_many',
  description: 'Writes several catalog entries at once: all of them or none.',
  input: connectionArguments.extend({ entries: z.array(newEntrySchema) }),
  output: z.object({ written: z.number() }),
  writesCatalog: true,
  async run(args, session) {
    session.catalog.entries(sourceOf(session, args).runId).upsert(args.entries, session.author);
    return { written: args.entries.length };
  },
});
