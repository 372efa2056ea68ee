import type { Structure } from '../domain/structure.js';
import type { Cell, QueryResult } from '../domain/value.js';

export interface Statement {
  sql: string;
  /** Values for the dialect's placeholders. */
  params?: Cell[];
  /** Fetching stops here, and the result says that it was cut. */
  maxRows: number;
  /** Fetching also stops once about this many bytes have arrived. */
  maxBytes?: number;
  /** Enforced by the server, so that nothing is left running. */
  timeoutMs: number;
  /** Cancels the statement on the server. */
  signal?: AbortSignal;
  /** Our own statements to run first and last on the same connection, such as those that switch plans on and off. */
  around?: { before: string[]; after: string[] };
}

/** Tables that are loose files. The driver loads them, and a stock client does not have them. */
export interface LooseFiles {
  /** Loads the files, unless they are loaded and unchanged. A table that there is no time for is marked as unreadable. */
  structure(signal?: AbortSignal): Promise<Structure>;
  /** The query with a preamble that reads its tables from their files, for a stock client. */
  standalone: (sql: string) => string;
  /** Undoes `standalone`, and leaves any other text as it is. */
  plain: (sql: string) => string;
}

/** Runs one read-only statement at a time per call. Every failure is a QueryError that holds no credential. */
export interface Driver {
  /** Tells this database from others in the catalog: engine, host, port and name, or a path. No credentials. */
  readonly identity: string;
  /** The schemas that the address itself names, as Prisma's `?schema=` does. */
  readonly schemas?: string[];
  /** Set when the other end takes fewer statements at once than the settings allow. */
  readonly maxConcurrency?: number;
  readonly files?: LooseFiles;
  query(statement: Statement): Promise<QueryResult>;
  close(): Promise<void>;
}
