import type { Catalog } from '../catalog/catalog.js';
import type { Database } from '../database/database.js';
import type { AccessPolicy } from '../database/policy/policy.js';
import type { Discovery } from '../domain/discovery.js';
import type { Author } from '../domain/entry.js';
import type { Cursors } from './cursors.js';

/** One database on offer, and the run whose catalog entries go with it. */
export interface Source {
  readonly name: string;
  readonly database: Database;
  readonly runId: number;
  /** The result of that run, once it has ended. It was written under its own options, and has not passed the policy. */
  readonly discovery?: Discovery;
  /** The run that takes notes, where there may be none yet. */
  runForNotes?(): number;
}

/** Everything that one MCP connection can reach. */
export interface Session {
  readonly sources: readonly Source[];
  readonly catalog: Catalog;
  readonly policy: AccessPolicy;
  /** Who writes entries. During a run, reads see only the rounds before the author's. */
  readonly author: Author;
  /** Set for a client of `serve`, who stands outside any run and reads entries that were written for others. */
  readonly outside?: boolean;
  /** Without them, a result that was cut cannot be continued. */
  readonly cursors?: Cursors;
}

/** A probe is our own code, and masks what it records. In a run that reads no rows it still sees plans and workloads. */
export function isProbe({ author, policy }: Session): boolean {
  return author.measured && policy.values === 'schema-only';
}
