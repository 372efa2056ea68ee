import { z } from 'zod';
import { rowsSchema } from '../answers.js';
import { fetchPage } from '../paging.js';
import { defineTool } from '../tool.js';

export const queryNext = defineTool({
  name: 'query_next',
  description: 'The next page of a result that was cut. Give the query an ORDER BY, so that its pages do not shift.',
  input: z.object({ cursor: z.string().describe('From the previous page') }),
  output: rowsSchema,
  needs: ['rows'],
  run({ cursor }, session, { signal }) {
    if (!session.cursors) throw new Error('Results cannot be continued here. Narrow the query, or aggregate.');
    return fetchPage(session.cursors.find(cursor), session, signal);
  },
});
