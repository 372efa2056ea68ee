import { placeId, qualifiedNames, type TableLike, tableId } from '../../domain/place.js';
import type { Sensitivity, Withheld } from '../../domain/sensitivity.js';
import type { Table } from '../../domain/structure.js';
import type { Connection } from '../connection.js';
import { TableMemo } from '../profiling/memo.js';
import type { Sampler } from '../profiling/sampler.js';
import type { SampleWork } from '../sample-work.js';
import { globMatcher } from '../scope.js';
import { sensitiveByName } from './by-name.js';
import { classify } from './classify.js';
import { withheldColumns } from './harmless.js';
import { SampledTable } from './sampled-table.js';
import { SharedValues } from './shared-values.js';

/** Globs for `table.column` or `schema.table.column` that overrule the classifier. */
export interface SensitivityOverrides {
  sensitive: string[];
  not_sensitive: string[];
}

export interface Judgement {
  sensitive: Map<string, Sensitivity>;
  /** The other columns that were not shown to be harmless. */
  withheld: Map<string, Withheld>;
}

const DECLARED: Sensitivity = { class: 'personal', kind: 'marked sensitive in the settings', basis: 'settings' };

/** Copies are looked for of this many tables, with this many values in all, so that the cost does not grow with the schema. */
const SOURCES = { tables: 50, values: 250_000 };

/** A server reads those tables again no more often than this. */
const INDEX_LIFE_MS = 600_000;

/** Knows which columns are sensitive, with or without an earlier discovery. */
export class SensitiveColumns {
  private readonly classified = new TableMemo<Map<string, Sensitivity>>();
  private readonly judged = new TableMemo<void>();
  private readonly withheld = new Map<string, Map<string, Withheld>>();
  private readonly settled = new Map<string, [Table, Map<string, Sensitivity>]>();
  private readonly marks = new Map<string, Sensitivity>();
  private readonly isDeclared: (name: string) => boolean;
  private readonly clears: (name: string) => boolean;
  private shared?: { index: Promise<SharedValues>; since: number };

  constructor(
    private readonly connection: Connection,
    private readonly sampler: Sampler,
    private readonly sampleWork: SampleWork,
    overrides: SensitivityOverrides,
  ) {
    this.isDeclared = globMatcher(overrides.sensitive);
    this.clears = globMatcher(overrides.not_sensitive);
  }

  /** By name and by a sample of the values. Fails when the sample cannot be read: then nothing is known to be safe. */
  async of(table: Table): Promise<Judgement> {
    await this.judged.get(table, () => this.judge(table));
    const withheld = this.withheld.get(tableId(table)) ?? [];
    const sensitive = this.known(table);
    const others = [...withheld].filter(([name]) => !sensitive.has(name) && !this.isCleared(table, name));
    return { sensitive, withheld: new Map(others) };
  }

  /** What is known without reading a row: by name, and by the values if they were judged before. */
  known(table: Table): Map<string, Sensitivity> {
    const judged = this.settled.get(tableId(table))?.[1] ?? sensitiveByName(table);
    const found = new Map<string, Sensitivity>();
    for (const column of table.columns) {
      const sensitivity = judged.get(column.name) ?? this.marked(table, column.name);
      if (sensitivity && !this.isCleared(table, column.name)) found.set(column.name, sensitivity);
    }
    return found;
  }

  /** Whether it was judged, and found neither sensitive nor harmless. */
  isWithheld(table: Table, column: string): boolean {
    return (this.withheld.get(tableId(table))?.has(column) ?? false) && !this.isCleared(table, column);
  }

  /** For a process that judges a database again and again: what was sensitive stays so. */
  inherit(earlier: SensitiveColumns): void {
    for (const [place, sensitivity] of earlier.marks) this.marks.set(place, sensitivity);
    for (const [table, found] of earlier.settled.values()) {
      for (const [column, sensitivity] of found) this.mark(table, column, { ...sensitivity, remembered: true });
    }
    if (earlier.shared && Date.now() - earlier.shared.since < INDEX_LIFE_MS) this.shared = earlier.shared;
  }

  /** Makes a column sensitive from now on, unless the settings clear it: on an earlier run's word, or a model's. */
  mark(table: TableLike, column: string, sensitivity: Sensitivity): void {
    this.marks.set(placeId(table, [column]), sensitivity);
  }

  /** The settings say that it is not sensitive, whatever it looks like. */
  isCleared(table: Table, column: string): boolean {
    const names = qualifiedNames(table, column);
    return names.some(this.clears) && !names.some(this.isDeclared);
  }

  private marked(table: Table, column: string): Sensitivity | undefined {
    if (qualifiedNames(table, column).some(this.isDeclared)) return DECLARED;
    return this.marks.size > 0 ? this.marks.get(placeId(table, [column])) : undefined;
  }

  /** Without the columns that repeat another's values. */
  private async ownOf(sampled: SampledTable): Promise<Map<string, Sensitivity>> {
    const { table } = sampled;
    const { tables } = await this.connection.structure();
    const classified = await this.classified.get(table, () => classify(sampled, tables, this.sampler, this.sampleWork));
    const found = new Map<string, Sensitivity>();
    for (const { name } of table.columns) {
      const sensitivity = classified.get(name) ?? this.marked(table, name);
      if (sensitivity && !this.isCleared(table, name)) found.set(name, sensitivity);
    }
    return found;
  }

  private async judge(table: Table): Promise<void> {
    this.shared ??= { index: this.indexSources(), since: Date.now() };
    const elsewhere = await this.shared.index;
    const sampled = new SampledTable(table, await this.sampler.sample(table));
    const found = await this.ownOf(sampled);
    const beside = new SharedValues();
    beside.add(sampled, found);
    for (const column of sampled.columns.filter(({ name }) => !found.has(name))) {
      const sensitivity = beside.of(column, table.name) ?? elsewhere.of(column, table.name);
      if (sensitivity) found.set(column.name, sensitivity);
    }
    this.settled.set(tableId(table), [table, found]);
    this.withheld.set(tableId(table), withheldColumns(sampled, found));
  }

  /** The sources are chosen by names alone, so no answer depends on the order in which the tables are judged. */
  private async indexSources(): Promise<SharedValues> {
    const shared = new SharedValues();
    // A structure that cannot be read fails each judgement in its own right.
    const [structure] = await Promise.allSettled([this.connection.structure()]);
    const sources = (structure.status === 'fulfilled' ? structure.value.tables : [])
      .filter(({ kind, unreadable }) => kind === 'table' && !unreadable)
      .map((table) => ({ table, columns: this.known(table).size }))
      .filter(({ columns }) => columns > 0)
      .sort((a, b) => b.columns - a.columns)
      .slice(0, SOURCES.tables);
    const most = Math.ceil(SOURCES.values / sources.reduce((sum, { columns }) => sum + columns, 1));
    // So does a table, which is then listed as skipped.
    const surveys = await Promise.allSettled(sources.map(({ table }) => this.sampler.survey(table)));
    for (const [at, { table }] of sources.entries()) {
      const survey = surveys[at];
      if (survey?.status !== 'fulfilled') continue;
      const add = async (): Promise<void> => {
        const sampled = new SampledTable(table, await this.sampler.sample(table));
        shared.add(sampled, await this.ownOf(sampled), survey.value.rows, most);
      };
      await Promise.allSettled([add()]);
    }
    return shared;
  }
}
