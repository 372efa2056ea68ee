import { z } from 'zod';
import { messageOf, QueryError } from '../../domain/errors.js';
import { refOf, sameTable, sideSchema } from '../../domain/place.js';
import { toCount } from '../../domain/value.js';
import { guarded, timeoutOf } from '../answers.js';
import { columnArguments, columnIn } from '../arguments.js';
import { knowledgeOf } from '../knowledge/discovery.js';
import { linksOf } from '../knowledge/links.js';
import { type Parent, possibleParents } from '../relations/parents.js';
import { readTable } from '../table-reading.js';
import { defineTool } from '../tool.js';

/** Each costs a pass over both tables. */
const MAX_TESTED = 12;

const candidateSchema = z.object({
  to: sideSchema,
  known: z.enum(['declared', 'discovered']).optional(),
  name_likeness: z.number(),
  orphans: z.number().describe('Rows whose value that key does not hold'),
  containment: z.number().describe('The share of filled rows that it does hold. Small integers fit in any key'),
});

export const findReferenceCandidates = defineTool({
  name: 'find_reference_candidates',
  description: 'Which keys a column may refer to. The likeliest by name and type are tested on the data, best first.',
  input: columnArguments,
  output: z.object({
    rows: z.number().describe('Rows in which the column is filled'),
    sampled: z.boolean(),
    candidates: z.array(candidateSchema),
    failed: z.array(z.object({ to: sideSchema, reason: z.string() })),
    untested: z.number().describe('Further keys of a fitting type'),
  }),
  needs: ['rows'],
  async run(args, session, { signal }) {
    const { table, whole, ...reached } = await readTable(session, args);
    const { database, access } = reached;
    const { dialect } = database.connection;
    const column = columnIn(table, args.column);
    const { discovery } = knowledgeOf(reached, session.policy);
    const links = (await linksOf(reached, session)).filter(
      ({ from }) => sameTable(from, table) && from.columns.join() === column.name,
    );
    const linkTo = (parent: Parent) =>
      links.find(({ to }) => sameTable(to, parent.table) && to.columns[0] === parent.column.name);
    const readable = access.structure.tables.filter(({ unreadable }) => !unreadable);
    const parents = possibleParents(
      { table, column },
      readable,
      (other) => discovery?.tables.find((found) => sameTable(found, other))?.primaryKey?.columns,
    ).sort((a, b) => Number(Boolean(linkTo(b))) - Number(Boolean(linkTo(a))));

    const share = await database.profiler.scanShare(whole);
    const count = async (where: string): Promise<number> => {
      const sql = dialect.select({ select: [dialect.count()], from: dialect.from(whole, { share }), where });
      const counting = database.connection.query(sql, { signal, timeoutMs: timeoutOf(session.policy) });
      return toCount((await guarded(counting, true, sql)).rows[0]?.[0]);
    };
    const rows = await count(`${dialect.column(column)} IS NOT NULL`);
    const candidates: z.infer<typeof candidateSchema>[] = [];
    const failed = [];
    for (const parent of rows > 0 ? parents.slice(0, MAX_TESTED) : []) {
      const to = { ...refOf(parent.table), columns: [parent.column.name] };
      try {
        const key = { table: access.wholeOf(parent.table), columns: [parent.column] };
        const orphans = await count(dialect.isOrphan({ table: whole, columns: [column] }, key));
        const link = linkTo(parent);
        const known = link && (link.declared ? 'declared' : 'discovered');
        const containment = Math.floor((1 - orphans / rows) * 1000) / 1000;
        if (orphans < rows || known)
          candidates.push({ to, known, name_likeness: parent.likeness, orphans, containment });
      } catch (error) {
        if (!(error instanceof QueryError) || error.failure === 'stopped') throw error;
        failed.push({ to, reason: messageOf(error) });
      }
    }
    const merit = (one: (typeof candidates)[number]): number =>
      Number(Boolean(one.known)) + one.containment * (1 + one.name_likeness);
    return {
      rows,
      sampled: share !== undefined,
      candidates: candidates.sort((a, b) => merit(b) - merit(a)),
      failed,
      untested: Math.max(0, parents.length - MAX_TESTED),
    };
  },
});
