import type { Dialect } from '../../database/dialect.js';
import type { Engine } from '../../database/engine.js';
import type { Skip } from '../../domain/discovery.js';
import { messageOf, QueryError } from '../../domain/errors.js';
import { refOf, type TableLike, tableId } from '../../domain/place.js';
import type { TableProfile } from '../../domain/profile.js';
import type { RuleId } from '../../domain/rules.js';
import { baseTablesOf, type Structure, type Table, tableAt } from '../../domain/structure.js';
import type { CatalogClient } from './catalog-client.js';
import { type CatalogView, restrictedTo } from './catalog-view.js';
import { giveWay } from './give-way.js';
import type { Measurements } from './measurements.js';
import type { RunOptions } from './run-options.js';
import type { TopicUse } from './topic.js';
import { profiles, skips } from './topics.js';

/** Tables that a probe works on at once: enough to keep the connections busy, few enough to keep memory flat. */
const TABLES_AT_ONCE = 8;

/** The reason that is listed for a table when a run stops early. */
export const CUT_SHORT = 'The run stopped before all its checks were made.';

/** What a run that is short of time still works on. All its agents share one. */
export interface Pace {
  hasTimeFor(place: TableLike): boolean;
  /** True only once for each table, so that it is listed once. */
  isNewlyCutShort(place: TableLike): boolean;
}

export interface ContextParts {
  agent: string;
  structure: Structure;
  engine: Pick<Engine, 'dialect' | 'ddl' | 'lexicon'>;
  options: RunOptions;
  data: Measurements;
  catalog: CatalogClient;
  pace: Pace;
}

/** What a probe works with. */
export class ProbeContext {
  readonly agent: string;
  readonly structure: Structure;
  readonly engine: ContextParts['engine'];
  readonly dialect: Dialect;
  readonly options: RunOptions;
  readonly data: Measurements;
  readonly catalog: CatalogView;
  /** The base tables. Views are in `structure`. */
  readonly tables: Table[];

  constructor(
    private readonly parts: ContextParts,
    /** Names the probe when its work fails. */
    private readonly task: string,
    /** Absent for work that is no probe, such as a model's turn. */
    topics?: TopicUse,
  ) {
    this.agent = parts.agent;
    this.structure = parts.structure;
    this.engine = parts.engine;
    this.dialect = parts.engine.dialect;
    this.options = parts.options;
    this.data = parts.data;
    this.catalog = topics ? restrictedTo(parts.catalog, topics, task) : parts.catalog;
    this.tables = baseTablesOf(parts.structure);
  }

  /** The same agent and round, at other work. */
  forTask(task: string, topics: TopicUse): ProbeContext {
    return new ProbeContext(this.parts, task, topics);
  }

  /** Whether the settings leave this rule on. One that is off must cost no statement. */
  isOn(rule: RuleId): boolean {
    return this.options.settings.severity[rule] !== 'off';
  }

  /** Undefined for a table that is out of scope or does not exist. */
  table(ref: TableLike): Table | undefined {
    return tableAt(this.structure, ref);
  }

  /** Whether this run may read the table's rows. */
  canRead(table: Table): boolean {
    return !this.options.schemaOnly && !table.unreadable && (table.kind === 'table' || this.options.views);
  }

  /** A place as people say it: `orders`, `sales.orders.total`, `orders (a, b)`. */
  label(table: TableLike, columns: readonly string[] = []): string {
    const ref = refOf(table);
    const name = ref.schema === this.structure.defaultSchema ? ref.table : `${ref.schema}.${ref.table}`;
    if (columns.length === 0) return name;
    return columns.length === 1 ? `${name}.${columns[0]}` : `${name} (${columns.join(', ')})`;
  }

  /**
   * Works on items a few at a time, and gives the results in order. An item that fails, or that a stopped run has no
   * time for, is listed as skipped, and the rest go on.
   */
  async each<Item, Result>(
    items: readonly Item[],
    placeOf: (item: Item) => TableLike,
    work: (item: Item) => Promise<Result | undefined>,
  ): Promise<Result[]> {
    const results = new Array<Result | undefined>(items.length);
    const waiting = items.entries();
    const takeTurns = async (): Promise<void> => {
      for (const [at, item] of waiting) {
        const pause = giveWay();
        if (pause) await pause;
        const place = placeOf(item);
        if (this.hasTimeFor(place)) results[at] = await this.attempt(place, () => work(item));
      }
    };
    await Promise.all(Array.from({ length: Math.min(TABLES_AT_ONCE, items.length) }, takeTurns));
    return results.filter((result) => result !== undefined);
  }

  /** `each` over the tables whose rows can be read, empty ones too, with their profiles. */
  eachTable<Result>(work: (table: Table, profile: TableProfile) => Promise<Result | undefined>): Promise<Result[]> {
    const readable = this.structure.tables.filter((table) => this.canRead(table));
    return this.each(readable, refOf, async (table) => {
      const profile = await this.profileOrSkip(table);
      return profile && work(table, profile);
    });
  }

  /** The profile, or undefined when the rows may not or cannot be read, which is then listed as skipped once. */
  async profileOrSkip(table: Table): Promise<TableProfile | undefined> {
    if (!this.canRead(table)) return undefined;
    return this.data.profile(table).catch((error) => this.fail(refOf(table), 'Its rows could not be read', error));
  }

  /** The profile of round 1: from memory, where that saves reading all of them, and else as a resumed run recorded it. */
  async earlierProfile(table: Table): Promise<TableProfile | undefined> {
    if (this.data.hasProfile(table)) return this.profileOrSkip(table);
    return this.canRead(table) ? (await this.catalog.readBySubject(profiles)).get(tableId(table)) : undefined;
  }

  /** Runs one piece of work. A failure is listed as skipped, and gives undefined. */
  async attempt<Result>(place: TableLike, work: () => Promise<Result>, column?: string): Promise<Result | undefined> {
    try {
      return await work();
    } catch (error) {
      return this.failed(place, error, column);
    }
  }

  /** Lists this work as skipped at a place. */
  failed(place: TableLike, error: unknown, column?: string): undefined {
    return this.fail({ ...refOf(place), column, agent: this.agent }, `The check of ${this.task} failed`, error);
  }

  /** Whether work on this table may begin. If not, it is listed as skipped. */
  hasTimeFor(place: TableLike): boolean {
    const hasTime = this.parts.pace.hasTimeFor(place);
    if (!hasTime) this.cutShort(place);
    return hasTime;
  }

  skip(place: TableLike, reason: string, column?: string): void {
    this.parts.catalog.record(skips, { ...refOf(place), column, reason });
  }

  private fail(place: Omit<Skip, 'reason'>, what: string, error: unknown): undefined {
    if (error instanceof QueryError && error.failure === 'stopped') this.cutShort(place);
    else this.parts.catalog.record(skips, { ...place, reason: `${what}: ${messageOf(error)}` });
    return undefined;
  }

  private cutShort(place: TableLike): void {
    if (this.parts.pace.isNewlyCutShort(place)) this.skip(place, CUT_SHORT);
  }
}

/** The place of a finding or a failure that concerns no one table. */
export const NO_TABLE: TableLike = { schema: '', table: '' };
