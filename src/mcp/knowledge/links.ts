import { z } from 'zod';
import { linkId, type Relationship, relationshipSchema } from '../../domain/keys.js';
import { refOf } from '../../domain/place.js';
import type { Reach } from '../arguments.js';
import type { Session } from '../session.js';
import { knowledgeOf } from './discovery.js';
import { SessionEntries } from './entries.js';

export const linkSchema = relationshipSchema
  .pick({ from: true, to: true, declared: true, confidence: true, cardinality: true })
  .extend({ orphans: z.number().optional().describe('Child rows whose parent is missing: an inner join drops them') });
export type Link = z.infer<typeof linkSchema>;

function toLink({ from, to, declared, confidence, cardinality, orphans }: Relationship): Link {
  return { from, to, declared, confidence, cardinality, orphans: orphans && Number(orphans.value) };
}

/** During a run there is no result yet, only the entries of its finished rounds. */
async function recorded(reached: Reach, session: Session): Promise<Relationship[]> {
  const entries = await SessionEntries.of(session, { connection: reached.source.name });
  const accepted = entries.list({ keyPrefix: 'relationship:' });
  const best = accepted.length > 0 ? accepted : entries.list({ keyPrefix: 'likely-link:' });
  return best.filter(({ measured }) => measured).map(({ document }) => document as Relationship);
}

/** The keys that the database declares now, and those that discovery found between columns that still exist. */
export async function linksOf(reached: Reach, session: Session): Promise<Link[]> {
  const { discovery, redaction } = knowledgeOf(reached, session.policy);
  const declared = reached.access.structure.tables.flatMap((table) =>
    table.foreignKeys.map(({ columns, references }): Link => {
      return { from: { ...refOf(table), columns }, to: references, declared: true, confidence: 1 };
    }),
  );
  const found = (discovery?.relationships ?? (await recorded(reached, session))).map(toLink);
  const exists = (side: Link['from']): boolean =>
    side.columns.every((name) => redaction.table(side)?.columns.some((column) => column.name === name));
  const links = new Map([...declared, ...found].map((link) => [linkId(link), link]));
  return [...links.values()].filter(({ from, to }) => exists(from) && exists(to));
}
