import type { z } from 'zod';
import type { EntryFilter } from '../../catalog/entries.js';
import type { Entry, NewEntry } from '../../domain/entry.js';
import { type connectionArguments, reach, sourceOf } from '../arguments.js';
import type { Session, Source } from '../session.js';
import { mayRead, stamped, withoutStamp } from './notes.js';

/** Entries on these topics give names and counts, and never a cell. */
const VALUE_FREE_KEY = /^(primary-key|likely-link|relationship|candidate|role|meanings|subject-areas):/;
/** These may quote an engine's error or a whole row, with no column's name beside it. */
const UNBOUNDED_KEY = /^(skipped|domain):/;
/** A search looks this much further, since some of its matches may be withheld. */
const SEARCH_SLACK = 5;

/** The catalog of one database, as one session may read and write it. */
export class SessionEntries {
  private readonly beforeRound: number | undefined;

  private constructor(
    private readonly session: Session,
    private readonly source: Source,
    private readonly isVisible: (entry: Entry) => boolean,
  ) {
    this.beforeRound = session.outside ? undefined : session.author.round;
  }

  /** Within a run, every entry was written under the run's own policy. */
  static async of(session: Session, args: z.infer<typeof connectionArguments>): Promise<SessionEntries> {
    if (!session.outside) return new SessionEntries(session, sourceOf(session, args), () => true);
    const reached = await reach(session, args);
    const { redaction } = (await import('./discovery.js')).knowledgeOf(reached, session.policy);
    return new SessionEntries(session, reached.source, (entry) => {
      if (!entry.measured) return mayRead(entry, session.policy) ?? !redaction.isWider;
      if (!redaction.isWider) return true;
      if (UNBOUNDED_KEY.test(entry.key) || !redaction.allowsNames(entry)) return false;
      return VALUE_FREE_KEY.test(entry.key) || redaction.allows({ ...(entry.document as object), text: entry });
    });
  }

  list(filter: EntryFilter): Entry[] {
    return this.shown(this.stored(filter));
  }

  get(kind: string, key: string): Entry {
    const [entry] = this.list({ kind, key });
    if (entry) return entry;
    throw new Error(`There is no entry "${key}" of the kind "${kind}". Find one with catalog_search or catalog_list.`);
  }

  async search(query: string, limit: number, kind?: string): Promise<Entry[]> {
    const { beforeRound, source, session } = this;
    const reach = session.outside ? limit * SEARCH_SLACK : limit;
    const found = await session.catalog.search(query, { runId: source.runId, limit: reach, kind, beforeRound });
    return this.shown(found).slice(0, limit);
  }

  upsert(entries: NewEntry[]): void {
    const { session, source } = this;
    if (session.outside) for (const { kind, key } of entries) this.assertVisible(kind, key);
    const written = session.outside ? entries.map((entry) => stamped(entry, session.policy)) : entries;
    session.catalog.entries(source.runForNotes?.() ?? source.runId).upsert(written, session.author);
  }

  delete(kind: string, key: string): boolean {
    this.assertVisible(kind, key);
    return this.session.catalog.entries(this.source.runId).delete(kind, key);
  }

  private stored(filter: EntryFilter): Entry[] {
    return this.session.catalog.entries(this.source.runId).list({ ...filter, beforeRound: this.beforeRound });
  }

  private shown(entries: Entry[]): Entry[] {
    return this.session.outside ? entries.filter(this.isVisible).map(withoutStamp) : entries;
  }

  private assertVisible(kind: string, key: string): void {
    if (this.stored({ kind, key }).every(this.isVisible)) return;
    throw new Error(`The key "${key}" cannot be changed from here. Write a note under another key.`);
  }
}
