import { RULES_ROUND } from '../agents/core/detector.js';
import { claims, notes } from '../agents/core/model-topics.js';
import type { Topic } from '../agents/core/topic.js';
import * as topics from '../agents/core/topics.js';
import type { Entry } from '../domain/entry.js';
import type { Round } from '../domain/round.js';
import { clipped } from './cards.js';

/** What one table's entries may add to a digest, so that one troubled table does not crowd out its neighbours. */
const CHARACTERS_PER_TABLE = 480;
const LINE_LENGTH = 200;

/** Less likely links are recorded only to be tested, and would mislead. */
const LIKELY = 0.5;

interface Reader {
  /** Undefined for one who plays every agent. */
  agent?: string;
  round: Round;
  tools: readonly string[];
}

type Selection = (entry: Entry, reader: Reader) => string | undefined;

function select<Document>(
  topic: Topic<Document>,
  isWanted: (document: Document, isOwn: boolean, round: Round) => boolean,
  line: (document: Document) => string = topic.summary,
): Selection {
  return (entry, { agent, round }) => {
    const document = entry.document as Document;
    const isOnTopic = entry.measured && entry.key.startsWith(`${topic.name}:`);
    return isOnTopic && isWanted(document, agent === undefined || entry.agent === agent, round)
      ? `${topic.name}: ${line(document)}`
      : undefined;
  };
}

/** What a reader may dispute, refine or must not report again. These are never cut or left out. */
const FAULTS: Selection[] = [
  select(
    topics.hypotheses,
    ({ status }) => status === 'broken',
    ({ statement, evidence, violatedWhen, rowsSql }) =>
      `${statement} (broken, ${evidence?.value} violations) ${violatedWhen ? `violated when ${violatedWhen}` : (rowsSql ?? evidence?.sql)}`,
  ),
  select(
    topics.findings,
    ({ severity, rowsSql }, isOwn) => !['low', 'info'].includes(severity) || (isOwn && rowsSql !== undefined),
    ({ id, title, severity }) => `[${id}] ${title} (${severity})`,
  ),
];

/** What else is worth a reader's tokens, the most telling first. Declared keys and profiles are on the table's card. */
const SELECTIONS: Selection[] = [
  select(topics.relationships, ({ declared }) => !declared),
  select(
    topics.likelyLinks,
    ({ declared, confidence }, _, round) => !declared && confidence >= LIKELY && round < RULES_ROUND,
  ),
  select(
    topics.hypotheses,
    ({ status, source, kind }, isOwn, round) =>
      status !== 'broken' && round < RULES_ROUND && (source === 'model' || (isOwn && kind !== 'foreign-key')),
    ({ statement, status, evidence }) =>
      `${statement} (${status}${evidence?.value ? `, ${evidence.value} violations` : ''})`,
  ),
  select(
    topics.descriptions,
    ({ source, column }, _, round) => source === 'model' && (round === 2 || !column),
    ({ column, text }) => (column ? `${column}: ${text}` : text),
  ),
  select(topics.findings, ({ severity, rowsSql }, isOwn) => isOwn && !rowsSql && ['low', 'info'].includes(severity)),
  select(claims, () => true),
  select(notes, () => true),
  select(topics.candidates, (_, isOwn) => isOwn),
  select(topics.lifecycles, () => true),
  select(topics.primaryKeys, ({ key }) => key?.declared === false),
  select(topics.questions, (_, isOwn) => isOwn),
  select(topics.roles, ({ role }, _, round) => round === 2 && role !== 'unknown'),
];

function withinLimit(lines: Set<string>, { tools }: Reader): string[] {
  let length = 0;
  const kept = [...lines].filter((line) => {
    length += line.length;
    return length <= CHARACTERS_PER_TABLE;
  });
  const where = tools.includes('catalog_search') ? '; catalog_search finds them' : '';
  return kept.length < lines.size ? [...kept, ` (${lines.size - kept.length} more${where})`] : kept;
}

function linesOf(
  entries: readonly Entry[],
  reader: Reader,
  selections: Selection[],
  length: number,
): Map<string, Set<string>> {
  const lines = new Map<string, Set<string>>();
  for (const selection of selections) {
    for (const entry of entries) {
      const line = selection(entry, reader);
      const [table] = entry.links;
      if (line === undefined || table === undefined) continue;
      lines.set(table, (lines.get(table) ?? new Set<string>()).add(` ${clipped(line, length)}`));
    }
  }
  return lines;
}

/** What the probes and the other agents have recorded, as lines by the id of the table that they are about. */
export function digestLines(entries: readonly Entry[], reader: Reader): Map<string, string[]> {
  const faults = linesOf(entries, reader, FAULTS, Number.POSITIVE_INFINITY);
  const others = linesOf(entries, reader, SELECTIONS, LINE_LENGTH);
  const tables = new Set([...faults.keys(), ...others.keys()]);
  return new Map(
    [...tables].map((id) => [id, [...(faults.get(id) ?? []), ...withinLimit(others.get(id) ?? new Set(), reader)]]),
  );
}
