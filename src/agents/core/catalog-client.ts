import { entryKind, type NewEntry } from '../../domain/entry.js';
import type { ToolClient } from '../../mcp/client.js';
import { catalogList } from '../../mcp/tools/catalog-list.js';
import { catalogUpsertMany } from '../../mcp/tools/catalog-upsert-many.js';
import { documentsOf, keyPrefix, type Topic } from './topic.js';

/** What has been read in one round, by topic. It is the same for every agent, so they share one copy. */
export type Readings = Map<string, Promise<unknown[]>>;

/** More entries than this are not kept waiting, so that memory does not grow with the schema. */
const BATCH = 1000;

/** One agent's use of the catalog in one round: it reads the finished rounds, and its writes go out in batches. */
export class CatalogClient {
  private readonly indexes = new Map<string, Promise<Map<string, unknown>>>();
  private pending: NewEntry[] = [];
  private written: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly client: ToolClient,
    private readonly agent: string,
    private readonly readings: Readings,
    /** Makes a document fit to be stored. */
    private readonly net: <Document>(document: Document) => Document = (document) => document,
  ) {}

  /** Every agent's documents on a topic, ordered by subject. Empty when the agent that records it did not run. */
  read<Document>(topic: Topic<Document>): Promise<readonly Document[]> {
    const reading =
      this.readings.get(topic.name) ??
      this.client.call(catalogList, { key_prefix: keyPrefix(topic) }).then(({ entries }) => documentsOf(entries));
    this.readings.set(topic.name, reading);
    return reading as Promise<Document[]>;
  }

  /** The same, by subject: for most topics, a table's id. */
  readBySubject<Document>(topic: Topic<Document>): Promise<ReadonlyMap<string, Document>> {
    const indexed =
      this.indexes.get(topic.name) ??
      this.read(topic).then((documents) => new Map(documents.map((document) => [topic.subject(document), document])));
    this.indexes.set(topic.name, indexed);
    return indexed as Promise<Map<string, Document>>;
  }

  /** The last net knows secrets only by their shape, so the document must hold no value that `data.shows` forbids. */
  record<Document>(topic: Topic<Document>, found: Document): void {
    const document = this.net(found);
    this.pending.push({
      kind: entryKind(this.agent),
      key: keyPrefix(topic) + topic.subject(document),
      summary: topic.summary(document),
      document,
      tags: [topic.name],
      links: topic.links?.(document),
    });
    // A failure stays in `written`, for `flush` to throw.
    if (this.pending.length >= BATCH) this.flush().catch(() => undefined);
  }

  /** Ends when all that was recorded is written. */
  flush(): Promise<unknown> {
    const entries = this.pending;
    this.pending = [];
    if (entries.length > 0) this.written = this.written.then(() => this.client.call(catalogUpsertMany, { entries }));
    return this.written;
  }
}
