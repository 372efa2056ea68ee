import type { Author, Entry, NewEntry } from '../domain/entry.js';
import { unpackEntries } from './packing.js';
import type { Store } from './store.js';

export interface EntryFilter {
  kind?: string;
  key?: string;
  keyPrefix?: string;
  /** See the catalog as it stood when this round began. */
  beforeRound?: number;
}

export type EntryRow = Record<'kind' | 'key' | 'agent' | 'summary' | 'document' | 'tags' | 'links', string> &
  Record<'round' | 'measured', number>;

/** A condition on `entries e`: no later version of it is visible before @beforeRound. */
export const IS_LATEST = `e.round < @beforeRound AND NOT EXISTS (
  SELECT 1 FROM entries later
  WHERE later.run_id = e.run_id AND later.key = e.key AND later.kind = e.kind
    AND later.round > e.round AND later.round < @beforeRound)`;

export const AFTER_ALL_ROUNDS = Number.MAX_SAFE_INTEGER;

export function toEntry(row: EntryRow): Entry {
  return {
    kind: row.kind,
    key: row.key,
    summary: row.summary,
    document: JSON.parse(row.document),
    tags: JSON.parse(row.tags),
    links: JSON.parse(row.links),
    agent: row.agent,
    round: row.round,
    measured: row.measured === 1,
  };
}

function textOf(document: unknown): string {
  if (typeof document !== 'object' || document === null) return String(document ?? '');
  return Object.values(document).map(textOf).join(' ');
}

/** The entries of one run. */
export class RunEntries {
  constructor(
    private readonly store: Store,
    readonly runId: number,
  ) {}

  /** Writes all of them or none. */
  upsert(entries: NewEntry[], author: Author): void {
    unpackEntries(this.store, this.runId);
    this.store.write((database) => {
      const remove = database.prepare('DELETE FROM entries WHERE run_id = ? AND key = ? AND kind = ? AND round = ?');
      const insert = database.prepare(
        `INSERT INTO entries (run_id, key, kind, round, agent, measured, summary, document, tags, links)
         VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)`,
      );
      for (const { kind, key, document = null, summary = textOf(document), tags = [], links = [] } of entries) {
        if (!author.measured) this.assertNotMeasured(kind, key);
        const place = [this.runId, key, kind, author.round];
        const json = [document, tags, links].map((value) => JSON.stringify(value));
        remove.run(place);
        insert.run(place, author.agent, Number(author.measured), summary, json);
      }
    });
  }

  /** The latest version of each entry, ordered by key. */
  list({ kind, key, keyPrefix = '', beforeRound = AFTER_ALL_ROUNDS }: EntryFilter = {}): Entry[] {
    unpackEntries(this.store, this.runId);
    const rows = this.store.database
      .prepare<object, EntryRow>(
        `SELECT * FROM entries e
         WHERE run_id = @runId AND key BETWEEN @first AND @last AND (@kind IS NULL OR kind = @kind) AND ${IS_LATEST}
         ORDER BY key, kind`,
      )
      .iterate({
        runId: this.runId,
        first: key ?? keyPrefix,
        last: key ?? `${keyPrefix}\u{10FFFF}`,
        kind: kind ?? null,
        beforeRound,
      });
    return Array.from(rows, toEntry);
  }

  /** Deletes a note, and says whether there was one. */
  delete(kind: string, key: string): boolean {
    this.assertNotMeasured(kind, key);
    return (
      this.store.run('DELETE FROM entries WHERE run_id = ? AND key = ? AND kind = ?', this.runId, key, kind).changes > 0
    );
  }

  /** Of a run that is packed, only the notes are counted. */
  count(agent: string, round: number): number {
    const count = this.store.database.prepare(
      'SELECT count(*) FROM entries WHERE run_id = ? AND agent = ? AND round = ?',
    );
    return count.pluck().get(this.runId, agent, round) as number;
  }

  /** `count`, for every agent and round. */
  counts(): { agent: string; round: number; entries: number }[] {
    return this.store.database
      .prepare<[number], { agent: string; round: number; entries: number }>(
        'SELECT agent, round, count(*) AS entries FROM entries WHERE run_id = ? GROUP BY agent, round',
      )
      .all(this.runId);
  }

  private assertNotMeasured(kind: string, key: string): void {
    if (this.list({ kind, key }).some((entry) => entry.measured)) {
      throw new Error(`The entry "${key}" was measured and cannot be changed. Write a note under another key.`);
    }
  }
}
