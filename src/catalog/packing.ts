import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { brotliCompressSync, brotliDecompressSync, constants, createBrotliCompress } from 'node:zlib';
import type Sqlite from 'better-sqlite3';
import type { Store } from './store.js';

/** Quick, with a window wide enough to see what one table's entries share with the next one's. */
const COMPRESSION = { params: { [constants.BROTLI_PARAM_QUALITY]: 4, [constants.BROTLI_PARAM_LGWIN]: 24 } };

/** A catalog from before packing may hold years of runs. They are packed a few at a time, to keep each run short. */
const RUNS_AT_ONCE = 8;

const COLUMNS = 'key, kind, round, agent, measured, summary, document, tags, links';

function packed(text: string): Buffer {
  return brotliCompressSync(text, COMPRESSION);
}

function unpacked(blob: unknown): string | undefined {
  return Buffer.isBuffer(blob) ? brotliDecompressSync(blob).toString() : undefined;
}

/** Compresses beside our own work, and never holds all of the text. */
export function packedPieces(pieces: Iterable<string>): Promise<Buffer> {
  return pipeline(Readable.from(pieces), createBrotliCompress(COMPRESSION), buffer);
}

function packedBytes(database: Sqlite.Database, runId: number): unknown {
  return database.prepare('SELECT result FROM packed_runs WHERE run_id = ?').pluck().get(runId);
}

export function packedResult(database: Sqlite.Database, runId: number): string | undefined {
  return unpacked(packedBytes(database, runId));
}

/** Notes stay where they are: `serve` carries them on to the newest run. */
function pack(database: Sqlite.Database, runId: number): void {
  const isPacked = database.prepare('SELECT 1 FROM packed_runs WHERE run_id = ? AND entries IS NOT NULL').get(runId);
  const stored = database.prepare('SELECT result FROM runs WHERE id = ?').pluck().get(runId);
  const result = typeof stored === 'string' ? packed(stored) : packedBytes(database, runId);
  // Another process may have packed or pruned it since it was chosen.
  if (isPacked || result === undefined) return;
  const rows = database.prepare(`SELECT ${COLUMNS} FROM entries WHERE run_id = ? AND measured`).raw().all(runId);
  database
    .prepare('INSERT OR REPLACE INTO packed_runs VALUES (?, ?, ?)')
    .run(runId, result, packed(JSON.stringify(rows)));
  database.prepare('DELETE FROM entries WHERE run_id = ? AND measured').run(runId);
  database.prepare('UPDATE runs SET result = NULL WHERE id = ?').run(runId);
}

/** Packs a database's finished runs that came before this one. */
export function packRunsBefore(store: Store, identity: string, runId: number): void {
  const waiting = store.database
    .prepare<[string, number], number>(
      `SELECT id FROM runs LEFT JOIN packed_runs p ON p.run_id = id
       WHERE identity = ? AND id < ? AND (runs.result IS NOT NULL OR (p.run_id IS NOT NULL AND p.entries IS NULL))
       ORDER BY id DESC LIMIT ${RUNS_AT_ONCE}`,
    )
    .pluck()
    .all(identity, runId);
  for (const id of waiting) store.write((database) => pack(database, id));
}

/** Puts a packed run's entries back, for whoever is about to read them. The next complete run packs them again. */
export function unpackEntries(store: Store, runId: number): void {
  const find = 'FROM packed_runs WHERE run_id = ? AND entries IS NOT NULL';
  if (!store.database.prepare(`SELECT 1 ${find}`).get(runId)) return;
  store.write((database) => {
    const rows: unknown[][] = JSON.parse(
      unpacked(database.prepare(`SELECT entries ${find}`).pluck().get(runId)) ?? '[]',
    );
    const insert = database.prepare(`INSERT INTO entries (run_id, ${COLUMNS}) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)`);
    for (const row of rows) insert.run(runId, row);
    database.prepare('UPDATE packed_runs SET entries = NULL WHERE run_id = ?').run(runId);
  });
}
