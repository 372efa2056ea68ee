import { randomUUID } from 'node:crypto';
import type { Cell } from '../domain/value.js';

/** A statement that has been checked, and how far its rows have been given out. */
export interface Position {
  connection: string;
  /** Its text or, where we write it ourselves, its text for at most so many rows. */
  sql: string | ((rows: number) => string);
  params?: Cell[];
  /** Names for the result's columns, in place of the engine's. */
  columns?: string[];
  /** The result's columns whose cells are replaced by the mask. */
  masked?: readonly number[];
  /** Its errors could quote a masked value. */
  scrub: boolean;
  pageRows: number;
  timeoutMs?: number;
  /** What the earlier pages held. */
  past?: { rows: number; bytes: number; lastRow: string };
}

/** Far more than a client has open. A position is small, and holds nothing open on the server. */
const MAX_CURSORS = 500;
/** Short enough that the policy's view of the database has not moved far since the statement was checked. */
const LIFETIME_MS = 10 * 60_000;

/** One client's results that can be continued. */
export class Cursors {
  private readonly positions = new Map<string, { position: Position; expires: number }>();

  open(position: Position): string {
    const cursor = randomUUID();
    this.positions.set(cursor, { position, expires: Date.now() + LIFETIME_MS });
    if (this.positions.size > MAX_CURSORS) this.positions.delete(this.positions.keys().next().value as string);
    return cursor;
  }

  find(cursor: string): Position {
    const found = this.positions.get(cursor);
    if (found && found.expires > Date.now()) return found.position;
    throw new Error('This cursor is unknown or has expired. Run the query again.');
  }
}
