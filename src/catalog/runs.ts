import type { Discovery } from '../domain/discovery.js';
import { jsonPieces } from '../domain/json-pieces.js';
import { packedPieces, packedResult, packRunsBefore } from './packing.js';
import type { Store } from './store.js';

/** The result of more columns than this is tens of megabytes of JSON, and is packed at once. */
const MOST_PLAIN_COLUMNS = 20_000;

export interface RunRecord {
  id: number;
  identity: string;
  databaseName: string;
  /** The options that shape its entries, as JSON. */
  options: string;
  startedAt: string;
  finishedRounds: number;
  complete: boolean;
  hasResult: boolean;
  qualityScore: number | null;
}

type RunRow = Omit<RunRecord, 'complete' | 'hasResult'> & Record<'complete' | 'hasResult', number>;

export class Runs {
  constructor(private readonly store: Store) {}

  start(run: Pick<RunRecord, 'identity' | 'databaseName' | 'options' | 'startedAt'>): number {
    const insert = `INSERT INTO runs (identity, database_name, options, started_at)
       VALUES (@identity, @databaseName, @options, @startedAt)`;
    return Number(this.store.run(insert, run).lastInsertRowid);
  }

  /** Drops what a run wrote after its last finished round, so that it can go on from there. */
  rewind(run: RunRecord): void {
    this.store.run('DELETE FROM entries WHERE run_id = ? AND round > ?', run.id, run.finishedRounds);
  }

  finishRound(id: number, round: number): void {
    this.store.run('UPDATE runs SET finished_rounds = ? WHERE id = ?', round, id);
  }

  async finish(discovery: Discovery): Promise<void> {
    const { id, complete } = discovery.run;
    const columns = discovery.tables.reduce((sum, table) => sum + table.columns.length, 0);
    const packed = columns > MOST_PLAIN_COLUMNS ? await packedPieces(jsonPieces(discovery)) : undefined;
    const plain = packed ? null : JSON.stringify(discovery);
    this.store.write((database) => {
      const update = database.prepare('UPDATE runs SET complete = ?, quality_score = ?, result = ? WHERE id = ?');
      update.run(Number(complete), discovery.qualityScore, plain, id);
      if (packed) database.prepare('INSERT OR REPLACE INTO packed_runs VALUES (?, ?, NULL)').run(id, packed);
    });
  }

  /** The runs of one database, or of all, newest first. */
  list(identity?: string): RunRecord[] {
    const rows = this.store.database
      .prepare<object, RunRow>(
        `SELECT id, identity, database_name AS databaseName, options, started_at AS startedAt, complete,
                finished_rounds AS finishedRounds, quality_score AS qualityScore,
                result IS NOT NULL OR id IN (SELECT run_id FROM packed_runs) AS hasResult
         FROM runs WHERE @identity IS NULL OR identity = @identity ORDER BY id DESC`,
      )
      .all({ identity: identity ?? null });
    return rows.map((row) => ({ ...row, complete: row.complete === 1, hasResult: row.hasResult === 1 }));
  }

  /** The newest complete run, or else the newest that has a partial result. */
  latest(identity?: string): RunRecord | undefined {
    const runs = this.list(identity);
    return runs.find((run) => run.complete) ?? runs.find((run) => run.hasResult);
  }

  result(id: number): Discovery | undefined {
    const { database } = this.store;
    const json = database.prepare('SELECT result FROM runs WHERE id = ?').pluck().get(id) ?? packedResult(database, id);
    return typeof json === 'string' ? JSON.parse(json) : undefined;
  }

  /** Compresses the runs of a database that its newest complete run has replaced. */
  pack(identity: string): void {
    const newest = this.list(identity).find((run) => run.complete);
    if (newest) packRunsBefore(this.store, identity, newest.id);
  }

  /** Keeps a database's newest `keep` complete runs, and whatever came after the oldest of them. */
  prune(identity: string, keep: number): void {
    const oldestKept = this.list(identity).filter((run) => run.complete)[keep - 1];
    if (oldestKept) this.store.run('DELETE FROM runs WHERE identity = ? AND id < ?', identity, oldestKept.id);
  }
}
