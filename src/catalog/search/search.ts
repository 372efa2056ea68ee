import type Sqlite from 'better-sqlite3';
import type { Entry } from '../../domain/entry.js';
import { AFTER_ALL_ROUNDS, type EntryRow, toEntry } from '../entries.js';
import { indexEntries, isWorking } from './indexing.js';
import { parseQuery } from './query.js';
import { BY_SPELLING, byMeaning, type Embedder, IN_VIEW, neighbours, type View } from './vectors.js';

export interface SearchOptions {
  runId: number;
  limit: number;
  kind?: string;
  beforeRound?: number;
}

/** How deep each ranking is read before they are fused, at the least. */
const DEPTH = 100;

/** The usual constant of reciprocal rank fusion: a place in two rankings beats the top of one. */
const FUSION_OFFSET = 60;

/** A match in the name of an entry's table or column counts this many times one in its text. */
const NAME_WEIGHT = 4;

/** What each step down in an entry's standing takes from its score. */
const STANDING_COST = 0.025;

function textMatches(database: Sqlite.Database, match: string, view: View): number[] {
  return database
    .prepare<object, number>(
      `SELECT e.id FROM entry_text CROSS JOIN entries e ON e.id = entry_text.rowid JOIN indexed_entries i ON i.id = e.id
       WHERE entry_text MATCH @match AND ${IN_VIEW}
       ORDER BY bm25(entry_text, ${NAME_WEIGHT}, 1, 1) * (1 - ${STANDING_COST} * i.standing), e.key LIMIT @limit`,
    )
    .pluck()
    .all({ ...view, match });
}

function fuse(rankings: number[][]): number[] {
  const scores = new Map<number, number>();
  for (const ranking of rankings) {
    for (const [place, id] of ranking.entries()) scores.set(id, (scores.get(id) ?? 0) + 1 / (FUSION_OFFSET + place));
  }
  return [...scores].sort(([, a], [, b]) => b - a).map(([id]) => id);
}

async function rank(database: Sqlite.Database, query: string, view: View, embedder?: Embedder): Promise<number[]> {
  const { words, all, any, exact } = parseQuery(query);
  if (words.length === 0) return [];
  const complete = textMatches(database, all, view);
  if (exact) return complete;
  const byText = complete.length > 0 ? complete : textMatches(database, any, view);
  const bySense = embedder && (await neighbours(database, byMeaning(embedder), query, view).catch(embedder.onFailure));
  const bySpelling = await neighbours(database, BY_SPELLING, words.join(' '), view);
  // When every word is found as typed, a name that is merely spelt alike is noise.
  const alike = complete.length > 0 ? bySpelling.filter((id) => complete.includes(id)) : bySpelling;
  return fuse([byText, alike, bySense ?? []]);
}

/** Fuses FTS5's ranking with sqlite-vec's neighbours. */
export async function searchEntries(
  database: Sqlite.Database,
  query: string,
  { runId, limit, kind, beforeRound = AFTER_ALL_ROUNDS }: SearchOptions,
  embedder?: Embedder,
): Promise<Entry[]> {
  indexEntries(database, runId);
  const view = { runId, kind: kind ?? null, beforeRound, limit: Math.max(limit, DEPTH) };
  const ids = await rank(database, query, view, embedder);
  const read = database.prepare<[number], EntryRow>('SELECT * FROM entries WHERE id = ?');
  const found = ids.flatMap((id) => read.all(id).map(toEntry));
  const results = found.filter((entry) => !isWorking(entry));
  return (results.length > 0 ? results : found).slice(0, limit);
}
