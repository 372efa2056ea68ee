import type Sqlite from 'better-sqlite3';
import type { Entry } from '../../domain/entry.js';
import { wordsOf } from '../../domain/words.js';
import { type EntryRow, toEntry } from '../entries.js';

/** Fits the smallest embedding models, which read about 256 tokens. */
const PASSAGE_LENGTH = 800;

/** Among equal matches: what a thing is, then what is wrong with it, then how it joins. Other topics follow. */
const FIRST_TOPICS = ['description', 'meanings', 'role', 'profile', 'finding', 'relationship', 'primary-key'];

/** Steps on the way to a verdict, which another entry states better. */
const DRAFT_TOPICS = ['likely-link', 'proposed-link'];

/** The word before the colon in an entry's key, or its kind when the key has none. */
export function topicOf({ key, kind }: Pick<Entry, 'key' | 'kind'>): string {
  return /^([a-z-]+):/.exec(key)?.[1] ?? kind;
}

function standingOf(entry: Entry): number {
  const topic = topicOf(entry);
  if (FIRST_TOPICS.includes(topic)) return FIRST_TOPICS.indexOf(topic);
  return FIRST_TOPICS.length + Number(DRAFT_TOPICS.includes(topic));
}

function strings(...values: unknown[]): string[] {
  return values.flat().filter((value) => typeof value === 'string');
}

/** The table and columns that an entry is about, and the columns that it merely lists. */
function namesIn({ document, key }: Entry): { about: string[]; listed: string[] } {
  const { table, column, columns, from } = Object(document);
  const about = strings(table, column, columns, from?.table, from?.columns);
  const listed = Array.isArray(columns) ? strings(columns.map((item) => item?.name)) : [];
  return { about: about.length > 0 ? about : [key], listed };
}

function asWords(texts: string[]): string {
  return wordsOf(texts.join(' ')).join(' ');
}

/** Adds to the full-text index the entries of this run that are not in it yet. */
export function indexEntries(database: Sqlite.Database, runId: number): void {
  const waiting = database.prepare<[number], EntryRow & { id: number }>(
    'SELECT * FROM entries WHERE run_id = ? AND id NOT IN (SELECT id FROM indexed_entries)',
  );
  if (waiting.get(runId) === undefined) return;
  const mark = database.prepare('INSERT INTO indexed_entries (id, name, passage, standing) VALUES (?, ?, ?, ?)');
  const index = database.prepare('INSERT INTO entry_text (rowid, name, words, joined) VALUES (?, ?, ?, ?)');
  const write = database.transaction(() => {
    for (const row of waiting.all(runId)) {
      const entry = toEntry(row);
      const { about, listed } = namesIn(entry);
      const words = asWords([entry.summary, entry.key, ...entry.tags, ...listed]);
      const joined = [...about, ...listed, ...entry.summary.split(/[^\p{L}\p{N}_]+/u)]
        .map(wordsOf)
        .flatMap((parts) => (parts.length > 1 ? [parts.join('')] : []));
      mark.run(row.id, asWords(about), entry.summary.slice(0, PASSAGE_LENGTH) || entry.key, standingOf(entry));
      index.run(row.id, asWords(about), words, joined.join(' '));
    }
    database.exec(
      `DELETE FROM vectors
       WHERE text NOT IN (SELECT name FROM indexed_entries UNION SELECT passage FROM indexed_entries)`,
    );
  });
  write.immediate();
}
