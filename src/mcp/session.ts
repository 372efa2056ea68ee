import type { Catalog } from '../catalog/catalog.js';
import type { Database } from '../database/database.js';
import type { AccessPolicy } from '../database/policy/policy.js';
import type { Author } from '../domain/entry.js';

/** One database on offer, and the run whose catalog entries go with it. */
export interface Source {
  readonly name: string;
  readonly database: Database;
  readonly runId: number;
}

/** Everything that one MCP connection can reach. */
export interface Session {
  readonly sources: readonly Source[];
  readonly catalog: Catalog;
  readonly policy: AccessPolicy;
  /** Who writes entries. Reads see only the rounds before the author's. */
  readonly author: Author;
}
