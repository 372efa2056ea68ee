import { join } from 'node:path';
import { messageOf, StartError } from '../../../../domain/errors.js';
import type { Structure } from '../../../../domain/structure.js';
import type { QueryResult } from '../../../../domain/value.js';
import type { Driver, LooseFiles, Statement } from '../../../driver.js';
import type { ConnectOptions } from '../../../engine.js';
import { existingPath } from '../address.js';
import { Instance, memoryOf } from '../instance.js';
import { loadLibrary } from '../library.js';
import { loadFolder } from './folder.js';
import { type Listing, listFiles } from './listing.js';
import { Standalone } from './standalone.js';

/** Tables take about as much memory as their text, and statements need most of it for their own work. */
const SHARE_FOR_TABLES = 0.4;

/** About how much gzip shrinks a table's text. */
const GZIP_RATIO = 5;

/** The files as they were at one time. */
interface Snapshot {
  /** Differs when a file has changed. */
  version: string;
  instance: Instance;
  structure: Structure;
  statements: Standalone;
  running: Set<Promise<unknown>>;
}

function listingOf(root: string): Listing {
  let listing: Listing;
  try {
    listing = listFiles(root);
  } catch (error) {
    throw new StartError(`Cannot read ${root} (${messageOf(error)}). Check its permissions.`);
  }
  if (listing.entries.length > 0) return listing;
  throw new StartError(listing.unread[0] ?? `${root} holds no CSV, TSV, JSON Lines or Parquet file. Check the path.`);
}

/** Tables that would crowd the memory are kept in a scratch file, where they are compressed. */
function databaseFor({ entries }: Listing, options: ConnectOptions): (scratch: string) => string {
  const text = entries.filter(({ format }) => format !== 'parquet');
  const bytes = text.reduce((sum, { path, bytes }) => sum + bytes * (/\.gz(ip)?$/i.test(path) ? GZIP_RATIO : 1), 0);
  const fits = bytes < memoryOf(options) * 2 ** 20 * SHARE_FOR_TABLES;
  return (scratch) => (fits ? ':memory:' : join(scratch, 'loaded files.duckdb'));
}

class FilesDriver implements Driver, LooseFiles {
  readonly identity: string;
  readonly files: LooseFiles = this;
  private snapshot?: Snapshot;
  /** Settles when the loading and the closing that have been asked for are done. */
  private busy: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly root: string,
    private readonly options: ConnectOptions,
  ) {
    this.identity = `duckdb:${root}`;
  }

  async structure(signal?: AbortSignal): Promise<Structure> {
    return (await this.inTurn(() => this.refresh(signal))).structure;
  }

  standalone = (sql: string): string => this.snapshot?.statements.standalone(sql) ?? sql;

  plain = (sql: string): string => (this.snapshot?.statements ?? new Standalone([])).plain(sql);

  async query(statement: Statement): Promise<QueryResult> {
    const { instance, running } = this.snapshot ?? (await this.inTurn(() => this.refresh(statement.signal)));
    const answer = instance.query(statement);
    running.add(answer);
    return answer.finally(() => running.delete(answer));
  }

  close(): Promise<void> {
    return this.inTurn(async () => {
      await this.snapshot?.instance.close();
      this.snapshot = undefined;
    });
  }

  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const done = this.busy.then(work);
    this.busy = Promise.allSettled([done]);
    return done;
  }

  private async refresh(signal?: AbortSignal): Promise<Snapshot> {
    const listing = listingOf(this.root);
    const version = JSON.stringify(listing);
    const earlier = this.snapshot;
    if (earlier?.version === version) return earlier;
    const instance = await Instance.open(databaseFor(listing, this.options), this.options);
    try {
      const { structure, sources } = await loadFolder(instance, this.root, listing, this.options, signal);
      this.snapshot = { version, instance, structure, statements: new Standalone(sources), running: new Set() };
    } catch (error) {
      await instance.close();
      throw error;
    }
    await Promise.allSettled(earlier?.running ?? []);
    await earlier?.instance.close();
    return this.snapshot;
  }
}

export async function connect(address: string, options: ConnectOptions): Promise<Driver> {
  const root = existingPath(address, options.env);
  // What cannot be read at all is said first, since that needs no DuckDB.
  listingOf(root);
  await loadLibrary();
  return new FilesDriver(root, options);
}
