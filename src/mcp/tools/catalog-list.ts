import { z } from 'zod';
import { entrySchema } from '../../domain/entry.js';
import { connectionArguments, sourceOf } from '../arguments.js';
import { defineTool } from '../tool.js';

export const catalogList = defineTool({
  name: 'catalog_list',
  description: 'Lists catalog entries by kind, or by the start of their key.',
  input: connectionArguments.extend({ kind: z.string().optional(), key_prefix: z.string().optional() }),
  output: z.object({ entries: z.array(entrySchema) }),
  async run(args, session) {
    const entries = session.catalog.entries(sourceOf(session, args).runId);
    return {
      entries: entries.list({ kind: args.kind, keyPrefix: args.key_prefix, beforeRound: session.author.round }),
    };
  },
});
