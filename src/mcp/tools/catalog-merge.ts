import { z } from 'zod';
import { connectionArguments } from '../arguments.js';
import { SessionEntries } from '../knowledge/entries.js';
import { defineTool } from '../tool.js';

export const catalogMerge = defineTool({
  name: 'catalog_merge',
  description:
    'Gathers several catalog entries into one note, with all their documents, tags and links. The entries stay; ' +
    'remove those that are no longer wanted with catalog_delete.',
  input: connectionArguments.extend({
    keys: z.array(z.string()).min(1),
    target_key: z.string().min(1),
    kind: z.string().optional().describe("The new note's kind; by default, that of the first entry"),
  }),
  output: z.object({ kind: z.string(), key: z.string(), merged: z.number() }),
  writesCatalog: true,
  async run(args, session) {
    const entries = await SessionEntries.of(session, args);
    const parts = [...new Set(args.keys)].flatMap((key) => {
      const found = entries.list({ key });
      if (found.length === 0) throw new Error(`There is no entry "${key}". Find its key with catalog_search.`);
      return found;
    });
    const note = {
      kind: args.kind ?? (parts[0]?.kind as string),
      key: args.target_key,
      document: { merged: parts.map(({ kind, key, document }) => ({ kind, key, document })) },
      summary: parts.map(({ summary }) => summary).join('\n'),
      tags: [...new Set(parts.flatMap(({ tags }) => tags))],
      links: [...new Set(parts.flatMap(({ key, links }) => [key, ...links]))],
    };
    entries.upsert([note]);
    return { kind: note.kind, key: note.key, merged: parts.length };
  },
});
