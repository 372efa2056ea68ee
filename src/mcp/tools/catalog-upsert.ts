import { z } from 'zod';
import { newEntrySchema } from '../../domain/entry.js';
import { connectionArguments } from '../arguments.js';
import { SessionEntries } from '../knowledge/entries.js';
import { defineTool } from '../tool.js';

export const catalogUpsert = defineTool({
  name: 'catalog_upsert',
  description:
    'Saves a note in the catalog, or replaces the one with this kind and key. Measured entries cannot be replaced.',
  input: connectionArguments.extend(newEntrySchema.shape),
  output: z.object({ kind: z.string(), key: z.string() }),
  writesCatalog: true,
  async run({ connection, ...entry }, session) {
    (await SessionEntries.of(session, { connection })).upsert([entry]);
    return { kind: entry.kind, key: entry.key };
  },
});
