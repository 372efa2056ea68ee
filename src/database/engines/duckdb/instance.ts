import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import type { QueryResult } from '../../../domain/value.js';
import type { Statement } from '../../driver.js';
import type { ConnectOptions } from '../../engine.js';
import { Pool } from '../common/pool.js';
import { literal } from './dialect.js';
import { type Library, loadLibrary, type NativeInstance } from './library.js';
import { makeScratch, removeScratch } from './scratch.js';
import { DuckSession } from './session.js';

/** With this, the whole process stays under a gigabyte. What does not fit goes to the scratch folder. */
const MEMORY_MB = 512;

/** What DuckDB needs for each thread, so as not to run out in a join or a grouping. */
const MB_PER_THREAD = 128;

export function memoryOf({ limits }: ConnectOptions): number {
  return limits.memory_mb ?? MEMORY_MB;
}

/** A DuckDB in this process. It is set up through `setup`, and answers queries once it is sealed. */
export class Instance {
  private readonly pool: Pool<DuckSession>;

  private constructor(
    private readonly library: Library,
    private readonly native: NativeInstance,
    readonly scratch: string,
    readonly setup: DuckSession,
    size: number,
  ) {
    this.pool = new Pool({ size, open: () => this.openReader() });
  }

  /** `pathOf` names the database, given the scratch folder. One outside that folder is opened read-only. */
  static async open(pathOf: (scratch: string) => string, options: ConnectOptions): Promise<Instance> {
    const { limits, env } = options;
    const library = await loadLibrary();
    const scratch = makeScratch(env);
    const path = pathOf(scratch);
    const memory = memoryOf(options);
    try {
      const native = await library.DuckDBInstance.create(path, {
        access_mode: path === ':memory:' || path.startsWith(scratch) ? 'READ_WRITE' : 'READ_ONLY',
        autoinstall_known_extensions: 'false',
        autoload_known_extensions: 'false',
        allow_community_extensions: 'false',
        allow_persistent_secrets: 'false',
        temp_directory: join(scratch, 'spill'),
        memory_limit: `${memory}MiB`,
        threads: String(Math.min(availableParallelism(), Math.floor(memory / MB_PER_THREAD))),
      });
      const setup = new DuckSession(library, await native.connect());
      await setup.execute("SET GLOBAL TimeZone = 'UTC'");
      return new Instance(library, native, scratch, setup, limits.concurrency);
    } catch (error) {
      removeScratch(scratch);
      throw error;
    }
  }

  get version(): string {
    return `DuckDB ${this.library.version().replace(/^v/, '')}`;
  }

  /** From now on no statement can open a file but these, load an extension or change a setting. */
  async seal(paths: string[] = []): Promise<void> {
    await this.setup.execute(`SET allowed_paths = [${paths.map(literal).join(', ')}];
      SET enable_external_access = false; SET lock_configuration = true`);
  }

  query(statement: Statement): Promise<QueryResult> {
    return this.pool.use(statement.signal, (session) => session.query(statement));
  }

  async close(): Promise<void> {
    await Promise.all([this.pool.close(), this.setup.close()]);
    this.native.closeSync();
    removeScratch(this.scratch);
  }

  private async openReader(): Promise<DuckSession> {
    const session = new DuckSession(this.library, await this.native.connect());
    await session.execute('BEGIN TRANSACTION READ ONLY');
    return session;
  }
}
