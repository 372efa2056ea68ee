import { z } from 'zod';
import { QueryError } from '../../domain/errors.js';
import { refOf, sameTable, sideSchema } from '../../domain/place.js';
import type { Column, Table } from '../../domain/structure.js';
import { toCount } from '../../domain/value.js';
import { guarded, timeoutOf } from '../answers.js';
import { columnArguments, columnIn } from '../arguments.js';
import { knowledgeOf } from '../knowledge/discovery.js';
import { type Link, linksOf } from '../knowledge/links.js';
import { type Parent, possibleParents } from '../relations/parents.js';
import type { Session } from '../session.js';
import { readTable, type TableReading } from '../table-reading.js';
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
type Candidate = z.infer<typeof candidateSchema>;

function standing(parent: Parent, links: Link[]): Candidate['known'] {
  const link = links.find(({ to }) => sameTable(to, parent.table) && to.columns[0] === parent.column.name);
  return link && (link.declared ? 'declared' : 'discovered');
}

/** The keys that the column is known to refer to, then the others by the likeness of their names. */
async function likeliest(
  column: Column,
  reading: TableReading,
  session: Session,
): Promise<(Parent & Pick<Candidate, 'known'>)[]> {
  const { table, access } = reading;
  const { discovery } = knowledgeOf(reading, session.policy);
  const inferredKey = (other: Table): string[] | undefined =>
    discovery?.tables.find((found) => sameTable(found, other))?.primaryKey?.columns;
  const links = (await linksOf(reading, session)).filter(
    ({ from }) => sameTable(from, table) && from.columns.join() === column.name,
  );
  const readable = access.structure.tables.filter(({ unreadable }) => !unreadable);
  const parents = possibleParents({ table, column }, readable, inferredKey).map((parent) => {
    return { ...parent, known: standing(parent, links) };
  });
  return [...parents.filter(({ known }) => known), ...parents.filter(({ known }) => !known)];
}

function merit({ known, containment, name_likeness }: Candidate): number {
  return Number(known !== undefined) + containment * (1 + name_likeness);
}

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
    const reading = await readTable(session, args);
    const { database, access, whole } = reading;
    const { dialect } = database.connection;
    const column = columnIn(reading.table, args.column);
    const share = await database.profiler.scanShare(whole);
    const count = async (where: string): Promise<number> => {
      const sql = dialect.select({ select: [dialect.count()], from: dialect.from(whole, { share }), where });
      const counting = database.connection.query(sql, { signal, timeoutMs: timeoutOf(session.policy) });
      return toCount((await guarded(counting, true, sql)).rows[0]?.[0]);
    };

    const rows = await count(`${dialect.column(column)} IS NOT NULL`);
    const parents = rows > 0 ? await likeliest(column, reading, session) : [];
    const candidates: Candidate[] = [];
    const failed = [];
    for (const { table, column: key, known, likeness } of parents.slice(0, MAX_TESTED)) {
      const to = { ...refOf(table), columns: [key.name] };
      try {
        const parent = { table: access.wholeOf(table), columns: [key] };
        const orphans = await count(dialect.isOrphan({ table: whole, columns: [column] }, parent));
        // Rounded down, so that only a full match reads as 1.
        const containment = Math.floor((1 - orphans / rows) * 1000) / 1000;
        if (orphans < rows || known) candidates.push({ to, known, name_likeness: likeness, orphans, containment });
      } catch (error) {
        if (!(error instanceof QueryError) || error.failure === 'stopped') throw error;
        failed.push({ to, reason: error.message });
      }
    }
    candidates.sort((a, b) => merit(b) - merit(a));
    return {
      rows,
      sampled: share !== undefined,
      candidates,
      failed,
      untested: Math.max(0, parents.length - MAX_TESTED),
    };
  },
});
