import type Sqlite from 'better-sqlite3';
import type { Entry } from '../domain/entry.js';
import { RunEntries } from './entries.js';
import { openCatalogFile } from './open.js';
import { Runs } from './runs.js';
import { type SearchOptions, searchEntries } from './search.js';

export const DEFAULT_CATALOG = '.discover/catalog.db';

/** The runs, and what the agents recorded in each. */
export class Catalog {
  readonly runs: Runs;

  private constructor(private readonly database: Sqlite.Database) {
    this.runs = new Runs(database);
  }

  static open(path: string, { create = true } = {}): Catalog {
    return new Catalog(openCatalogFile(path, create));
  }

  entries(runId: number): RunEntries {
    return new RunEntries(this.database, runId);
  }

  search(query: string, options: SearchOptions): Promise<Entry[]> {
    return searchEntries(this.database, query, options);
  }

  close(): void {
    this.database.close();
  }
}
