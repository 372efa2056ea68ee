import { z } from 'zod';
import { entrySchema } from '../../domain/entry.js';
import { fitting } from '../answers.js';
import { connectionArguments } from '../arguments.js';
import { SessionEntries } from '../knowledge/entries.js';
import { defineTool } from '../tool.js';

export const catalogList = defineTool({
  name: 'catalog_list',
  description:
    'Lists catalog entries by kind, such as structural_discovery, or by the start of their key, such as finding:.',
  input: connectionArguments.extend({
    kind: z.string().optional(),
    key_prefix: z.string().optional(),
    limit: z.int().positive().optional(),
    offset: z.int().min(0).default(0),
  }),
  output: z.object({ entries: z.array(entrySchema), total: z.number(), next_offset: z.number().optional() }),
  async run(args, session) {
    const all = (await SessionEntries.of(session, args)).list({ kind: args.kind, keyPrefix: args.key_prefix });
    const entries = fitting(all.slice(args.offset), session.policy, args.limit);
    const end = args.offset + entries.length;
    return { entries, total: all.length, next_offset: end < all.length ? end : undefined };
  },
});
