import type Sqlite from 'better-sqlite3';
import { load } from 'sqlite-vec';
import { IS_LATEST } from '../entries.js';
import { hashedVector } from './hashed-vectors.js';

/** An embeddings endpoint. */
export interface Embedder {
  /** Tells its vectors from another model's. */
  readonly space: string;
  embed(texts: string[]): Promise<Float32Array[]>;
  /** Hears of a failure, after which the search goes on by spelling. */
  onFailure(error: unknown): void;
}

export interface VectorSpace extends Pick<Embedder, 'space' | 'embed'> {
  /** The column of indexed_entries that is embedded. */
  readonly source: 'name' | 'passage';
  /** The cosine distance beyond which an entry is no neighbour. */
  readonly reach: number;
}

/** A short word with one wrong letter keeps about a third of its features. */
export const BY_SPELLING: VectorSpace = {
  space: 'hashed',
  source: 'name',
  reach: 0.7,
  embed: async (texts) => texts.map(hashedVector),
};

/** Models differ too much in their distances for any cut-off but "unrelated". */
export function byMeaning(embedder: Embedder): VectorSpace {
  return { space: embedder.space, source: 'passage', reach: 1, embed: (texts) => embedder.embed(texts) };
}

/** Within what hosted and local endpoints take in one request. */
const BATCH = 128;

/** Which entries a search may find, as the parameters of `IN_VIEW`. */
export interface View {
  runId: number;
  kind: string | null;
  beforeRound: number;
  limit: number;
}

export const IN_VIEW = `e.run_id = @runId AND (@kind IS NULL OR e.kind = @kind) AND ${IS_LATEST}`;

const loaded = new WeakSet<Sqlite.Database>();

async function embedMissing(
  database: Sqlite.Database,
  { space, source, embed }: VectorSpace,
  view: View,
): Promise<void> {
  const texts = database
    .prepare<object, string>(
      `SELECT DISTINCT i.${source} FROM entries e JOIN indexed_entries i USING (id)
       WHERE ${IN_VIEW} AND NOT EXISTS (SELECT 1 FROM vectors v WHERE v.space = @space AND v.text = i.${source})`,
    )
    .pluck()
    .all({ ...view, space });
  const insert = database.prepare('INSERT OR REPLACE INTO vectors (space, text, vector) VALUES (?, ?, ?)');
  for (let start = 0; start < texts.length; start += BATCH) {
    const batch = texts.slice(start, start + BATCH);
    const vectors = await embed(batch);
    const write = database.transaction(() => {
      for (const [at, text] of batch.entries()) insert.run(space, text, vectors[at]);
    });
    write.immediate();
  }
}

/** The ids of the entries nearest to the query, nearest first. */
export async function neighbours(
  database: Sqlite.Database,
  vectors: VectorSpace,
  query: string,
  view: View,
): Promise<number[]> {
  if (!loaded.has(database)) load(database);
  loaded.add(database);
  const [target] = await vectors.embed([query]);
  await embedMissing(database, vectors, view);
  return database
    .prepare<object, number>(
      `SELECT e.id, vec_distance_cosine(v.vector, @target) AS distance
       FROM entries e JOIN indexed_entries i USING (id) JOIN vectors v ON v.space = @space AND v.text = i.${vectors.source}
       WHERE ${IN_VIEW} AND distance < @reach ORDER BY distance, i.standing, e.key LIMIT @limit`,
    )
    .pluck()
    .all({ ...view, target, space: vectors.space, reach: vectors.reach });
}
