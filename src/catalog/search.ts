import type Sqlite from 'better-sqlite3';
import type { Entry } from '../domain/entry.js';
import { wordsOf } from '../domain/words.js';
import { AFTER_ALL_ROUNDS, type EntryRow, IS_LATEST, toEntry } from './entries.js';

export interface SearchOptions {
  runId: number;
  limit: number;
  kind?: string;
  beforeRound?: number;
}

/** Every word becomes a quoted prefix, so that nothing a person types is read as FTS5 syntax. */
function toMatch(query: string): string {
  return wordsOf(query)
    .map((word) => `"${word}"*`)
    .join(' ');
}

/** The best matches first. */
export async function searchEntries(
  database: Sqlite.Database,
  query: string,
  options: SearchOptions,
): Promise<Entry[]> {
  const match = toMatch(query);
  if (match === '') return [];
  const rows = database
    .prepare<object, EntryRow>(
      `SELECT e.* FROM entry_text JOIN entries e ON e.id = entry_text.rowid
       WHERE entry_text MATCH @match AND e.run_id = @runId AND (@kind IS NULL OR e.kind = @kind) AND ${IS_LATEST}
       ORDER BY rank, e.key LIMIT @limit`,
    )
    .all({ ...options, match, kind: options.kind ?? null, beforeRound: options.beforeRound ?? AFTER_ALL_ROUNDS });
  return rows.map(toEntry);
}
