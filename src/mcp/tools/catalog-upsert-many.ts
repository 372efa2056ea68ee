import { z } from 'zod';
import { newEntrySchema } from '../../domain/entry.js';
import { connectionArguments } from '../arguments.js';
import { SessionEntries } from '../knowledge/entries.js';
import { defineTool } from '../tool.js';

export const catalogUpsertMany = defineTool({
  name: 'catalog_upsert_many',
  description: 'Writes several catalog entries at once: all of them or none.',
  input: connectionArguments.extend({ entries: z.array(newEntrySchema) }),
  output: z.object({ written: z.number() }),
  writesCatalog: true,
  async run(args, session) {
    (await SessionEntries.of(session, args)).upsert(args.entries);
    return { written: args.entries.length };
  },
});
