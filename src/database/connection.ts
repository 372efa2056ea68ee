import { setTimeout as sleep } from 'node:timers/promises';
import type { Limits } from '../config/limits.js';
import { QueryError, StartError } from '../domain/errors.js';
import type { User } from '../domain/impact.js';
import { listed } from '../domain/phrases.js';
import type { Structure, Table } from '../domain/structure.js';
import type { QueryResult } from '../domain/value.js';
import type { Plan, Workload } from '../domain/workload.js';
import type { Dialect } from './dialect.js';
import type { Driver, LooseFiles, Statement } from './driver.js';
import type { Engine, PlanRequest, Read } from './engine.js';
import { assertReadOnly } from './guard/guard.js';
import { withMaskedCode } from './masked-code.js';
import { scrubbed } from './policy/scrub.js';
import { type Scope, scopeMatcher } from './scope.js';
import { withTableStatistics } from './statistics.js';
import { Throttle } from './throttle.js';

/** The pauses before each new try at a statement that was cut off or gave way to other work. Reading twice does no harm. */
const RETRY_DELAYS_MS = [100, 500, 2000];

/** A partial report needs the structure, so reading it may go on this long after the work is stopped. */
const INTROSPECTION_GRACE_MS = 5000;

function delayed(signal: AbortSignal, ms: number): AbortSignal {
  const controller = new AbortController();
  const follow = (): unknown => setTimeout(() => controller.abort(), ms).unref();
  if (signal.aborted) follow();
  else signal.addEventListener('abort', follow, { once: true });
  return controller.signal;
}

/** Engines put a value that they stumble on in quotes, or give its digits. Other messages are worth keeping whole. */
function mayQuoteCell(error: unknown): boolean {
  return (
    error instanceof QueryError && error.failure === 'failed' && /["'`@\d]/.test(error.message.replace(/n't\b/g, ''))
  );
}

export interface ConnectionOptions {
  limits: Limits;
  scope: Scope;
  /** Cancels every running and waiting statement. */
  signal?: AbortSignal;
  /** Keeps cell values out of error messages, which a run records. */
  scrubErrors?: boolean;
  /** Waits for the statistics of every table, however long they take. */
  allStatistics?: boolean;
  onStatement?: (sql: string, ms: number) => void;
  /** The connection was cut and did not come back. */
  onLost?: (error: QueryError) => void;
}

export type QueryOptions = Partial<Omit<Statement, 'sql' | 'around'>>;

/** One database: its engine and driver, with the guard in front and a bound on the statements that run at once. */
export class Connection {
  /** Statements sent so far. */
  statements = 0;
  private readonly throttle: Throttle;
  private introspected?: Promise<Structure>;
  private pinnedWorkload?: Promise<Workload>;

  constructor(
    readonly engine: Engine,
    private readonly driver: Driver,
    readonly options: ConnectionOptions,
  ) {
    this.throttle = new Throttle(Math.min(options.limits.concurrency, driver.maxConcurrency ?? Infinity));
  }

  get dialect(): Dialect {
    return this.engine.dialect;
  }

  get identity(): string {
    return this.driver.identity;
  }

  get files(): LooseFiles | undefined {
    return this.driver.files;
  }

  /**
   * A statement of a result, as it runs here: on the tables, and not on the files that it may name for a stock client.
   * Call it where the statement comes in, so that the text which a policy judges is the text that is run.
   */
  plain(sql: string): string {
    return this.files?.plain(sql) ?? sql;
  }

  async query(sql: string, options: QueryOptions = {}): Promise<QueryResult> {
    assertReadOnly(sql, this.engine.lexicon);
    try {
      return await this.send(sql, options);
    } catch (error) {
      throw this.options.scrubErrors && mayQuoteCell(error) ? scrubbed(error, sql) : error;
    }
  }

  /** The structure of the tables in scope, read once. */
  structure(): Promise<Structure> {
    this.introspected ??= this.introspect().catch((error) => {
      this.introspected = undefined;
      throw error;
    });
    return this.introspected;
  }

  /** Has the next call of `structure` read it again. */
  forgetStructure(): void {
    this.introspected = undefined;
  }

  async explain(sql: string): Promise<Plan> {
    assertReadOnly(sql, this.engine.lexicon);
    return this.engine.explain(this.read, sql);
  }

  async explainWithIndex(sql: string, table: Table, columns: string[]): Promise<Plan | undefined> {
    assertReadOnly(sql, this.engine.lexicon);
    return this.engine.explainWithIndex?.(this.read, sql, table, columns);
  }

  /** Undefined also for a statement that the guard would not pass, such as one that locks rows. */
  async explainRecorded(request: PlanRequest): Promise<Plan | undefined> {
    try {
      assertReadOnly(request.sql, this.engine.lexicon);
    } catch (error) {
      if (error instanceof QueryError) return undefined;
      throw error;
    }
    return this.engine.explainRecorded?.(this.read, request);
  }

  async workload(): Promise<Workload> {
    if (this.pinnedWorkload) return this.pinnedWorkload;
    const none = { statements: [], indexUsage: [], suggestedIndexes: [], unavailable: [] };
    return (await this.engine.workload?.(this.read)) ?? none;
  }

  /** Has `workload` give today's answer from now on, so that the reads that follow do not count as use. */
  async pinWorkload(): Promise<void> {
    this.pinnedWorkload = this.workload();
    // Whoever asks for it meets a failure, and reports it.
    await Promise.allSettled([this.pinnedWorkload]);
  }

  async dependents(table: Table, column?: string): Promise<User[]> {
    return (await this.engine.dependents?.(this.read, table, column)) ?? [];
  }

  close(): Promise<void> {
    return this.driver.close();
  }

  /** An engine's own statements are fixed text that reads system views, which the guard keeps from other callers. */
  private readonly read: Read = (sql, around) => this.send(sql, { around });

  private async introspect(): Promise<Structure> {
    const { scope } = this.options;
    const schemas = scope.schemas.length > 0 ? scope.schemas : (this.driver.schemas ?? []);
    const signal = this.options.signal && delayed(this.options.signal, INTROSPECTION_GRACE_MS);
    const read: Read = (sql, around) => this.enqueue(sql, { around, signal });
    const structure = await (this.files?.structure(this.options.signal) ?? this.engine.introspect(read, schemas));
    const locks = await this.engine.lockTable?.(read, structure);
    if (locks) this.throttle.budget(locks);
    const unknown = schemas.find((schema) => !structure.schemas.includes(schema));
    if (unknown !== undefined) {
      throw new StartError(`There is no schema "${unknown}". Choose from ${listed(structure.schemas, 'or')}.`);
    }
    const tables = structure.tables.filter(scopeMatcher({ ...scope, schemas }));
    return withMaskedCode(await this.withStatistics({ ...structure, tables }, read), this.engine.lexicon);
  }

  private async withStatistics(structure: Structure, read: Read): Promise<Structure> {
    const ask = this.engine.withStatistics?.bind(this.engine, read);
    return ask ? withTableStatistics(structure, ask, this.options.limits, !this.options.allStatistics) : structure;
  }

  private send(sql: string, options: Partial<Statement>): Promise<QueryResult> {
    const signals = [this.options.signal, options.signal].filter((signal) => signal !== undefined);
    return this.enqueue(sql, { ...options, signal: signals.length > 1 ? AbortSignal.any(signals) : signals[0] });
  }

  private enqueue(sql: string, options: Partial<Statement>): Promise<QueryResult> {
    const longestMs = this.options.limits.statement_seconds * 1000;
    const statement: Statement = {
      ...options,
      sql,
      maxRows: options.maxRows ?? Number.POSITIVE_INFINITY,
      timeoutMs: Math.min(options.timeoutMs ?? longestMs, longestMs),
    };
    return this.throttle.run(sql, () => this.sendWithRetries(statement));
  }

  private async sendWithRetries(statement: Statement): Promise<QueryResult> {
    for (let attempt = 0; ; attempt++) {
      try {
        return await this.sendOnce(statement);
      } catch (error) {
        if (!(error instanceof QueryError) || !['disconnected', 'conflict'].includes(error.failure)) throw error;
        const delay = RETRY_DELAYS_MS[attempt];
        if (delay === undefined) {
          if (error.failure === 'disconnected') this.options.onLost?.(error);
          throw error;
        }
        await sleep(delay);
      }
    }
  }

  private async sendOnce(statement: Statement): Promise<QueryResult> {
    if (statement.signal?.aborted) throw new QueryError('stopped', 'The work was stopped before this statement ran.');
    const started = performance.now();
    this.statements++;
    try {
      return await this.driver.query(statement);
    } finally {
      this.options.onStatement?.(statement.sql, performance.now() - started);
    }
  }
}
