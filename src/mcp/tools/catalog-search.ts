import { z } from 'zod';
import { entrySchema } from '../../domain/entry.js';
import { fitting } from '../answers.js';
import { connectionArguments } from '../arguments.js';
import { SessionEntries } from '../knowledge/entries.js';
import { defineTool } from '../tool.js';

export const catalogSearch = defineTool({
  name: 'catalog_search',
  description:
    'Searches what is known of the database: meanings, joins, rules, findings and notes. Give a few plain words. ' +
    'The best matches come first, in brief; catalog_get gives the whole of one.',
  input: connectionArguments.extend({
    query: z.string(),
    kind: z.string().optional(),
    limit: z.int().positive().max(100).default(10),
  }),
  output: z.object({ entries: z.array(entrySchema.omit({ document: true, round: true })) }),
  async run(args, session) {
    const found = await (await SessionEntries.of(session, args)).search(args.query, args.limit, args.kind);
    const entries = found.map(({ document: _document, round: _round, ...brief }) => brief);
    return { entries: fitting(entries, session.policy) };
  },
});
