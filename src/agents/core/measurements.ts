import type { Dialect } from '../../database/dialect.js';
import type { PlanRequest } from '../../database/engine.js';
import { distinctForm } from '../../database/profiling/aggregates.js';
import { FEW_VALUES } from '../../database/profiling/distribution.js';
import { TableMemo } from '../../database/profiling/memo.js';
import type { Tally } from '../../database/profiling/tally.js';
import type { Evidence } from '../../domain/evidence.js';
import { placeId, refOf, tableId } from '../../domain/place.js';
import type { TableProfile } from '../../domain/profile.js';
import { type ColumnPrivacy, type Sensitivity, showsValues } from '../../domain/sensitivity.js';
import type { Column, Table } from '../../domain/structure.js';
import { type QueryResult, toCount, toFigure, type ValuesMode } from '../../domain/value.js';
import type { Plan, RecordedStatement, Workload } from '../../domain/workload.js';
import type { ToolClient } from '../../mcp/client.js';
import { countRows } from '../../mcp/tools/count-rows.js';
import { explainSql } from '../../mcp/tools/explain-sql.js';
import { getWorkload } from '../../mcp/tools/get-workload.js';
import { planRecorded } from '../../mcp/tools/plan-recorded.js';
import { runSqlReadonly } from '../../mcp/tools/run-sql-readonly.js';
import { sampleRows } from '../../mcp/tools/sample-rows.js';
import { sensitiveColumns } from '../../mcp/tools/sensitive-columns.js';
import { tableProfile } from '../../mcp/tools/table-profile.js';
import { Sample } from './sample.js';

/** A list of all a column's values is fetched only up to this length. */
export const LONGEST_VOCABULARY = 5000;

/** Answers that are the same for every agent of a run, so that one agent's call serves them all. */
export class SharedAnswers {
  readonly profiles = new TableMemo<TableProfile>();
  readonly privacies = new TableMemo<Map<string, ColumnPrivacy>>();
  /** By table and expression. */
  readonly vocabularies = new Map<string, Promise<Tally | undefined>>();
}

function remembered<Value>(cache: Map<string, Value>, table: Table, compute: () => Value): Value {
  const id = tableId(table);
  const value = cache.get(id) ?? compute();
  cache.set(id, value);
  return value;
}

/** One agent's use of the database, all of it through MCP tools. Values are raw: ask `shows` before recording one. */
export class Measurements {
  // These also keep a failure, which an agent should meet once and not in each of its probes.
  private readonly profiles = new Map<string, Promise<TableProfile>>();
  private readonly privacies = new Map<string, Promise<Map<string, ColumnPrivacy>>>();

  constructor(
    private readonly client: ToolClient,
    private readonly dialect: Dialect,
    private readonly values: ValuesMode,
    private readonly shared: SharedAnswers,
    private readonly onMeasured: (table: Table) => void,
  ) {}

  /** Measured once per run, whoever asks. */
  profile(table: Table): Promise<TableProfile> {
    const ask = async (): Promise<TableProfile> => {
      const profile = await this.client.call(tableProfile, refOf(table));
      this.onMeasured(table);
      return profile;
    };
    return remembered(this.profiles, table, () => this.shared.profiles.get(table, ask));
  }

  /** Whether its profile was asked for in this process, and so costs nothing more. */
  hasProfile(table: Table): boolean {
    return this.shared.profiles.has(table);
  }

  /** The same rows for every agent. Do not keep it beyond the work on its table: memory must not grow with the schema. */
  async sample(table: Table): Promise<Sample> {
    return new Sample(await this.client.call(sampleRows, { ...refOf(table), limit: Number.MAX_SAFE_INTEGER }));
  }

  /** The columns that hold private data. Others may be withheld too: to quote a value, ask `shows`. */
  async sensitive(table: Table): Promise<Map<string, Sensitivity>> {
    const columns = [...(await this.privacy(table))];
    return new Map(columns.flatMap(([name, { sensitivity }]) => (sensitivity ? [[name, sensitivity] as const] : [])));
  }

  /** Whether this column's values may be recorded: in prose, in a result, or as a literal in SQL. */
  async shows(table: Table, column: string): Promise<boolean> {
    return (await this.shown(table))(column);
  }

  /** `shows`, for any of a table's columns. */
  async shown(table: Table): Promise<(column: string) => boolean> {
    const privacy = await this.privacy(table);
    return (column) => showsValues(this.values, privacy.get(column) ?? {});
  }

  private privacy(table: Table): Promise<Map<string, ColumnPrivacy>> {
    const ask = async (): Promise<Map<string, ColumnPrivacy>> => {
      const { columns, withheld } = await this.client.call(sensitiveColumns, refOf(table));
      return new Map<string, ColumnPrivacy>([
        ...withheld.map(({ name, reason }) => [name, { withheld: reason }] as const),
        ...columns.map(({ name, ...sensitivity }) => [name, { sensitivity }] as const),
      ]);
    };
    return remembered(this.privacies, table, () => this.shared.privacies.get(table, ask));
  }

  /** The FROM item for a scan of this table: all of it, or the sample that stands in for one too big to scan. */
  async from(table: Table, alias?: string): Promise<string> {
    return this.dialect.from(table, { alias, share: (await this.profile(table)).sampledShare });
  }

  /** Counts the rows that meet a condition. Counts that are awaited together share one scan of the table. */
  count(table: Table, where: string): Promise<Evidence> {
    return this.client.call(countRows, { ...refOf(table), where });
  }

  /** Every value of a column with its rows, in one scan for all who ask. Undefined when there are too many. */
  vocabulary(table: Table, column: Column): Promise<Tally | undefined> {
    const { vocabularies } = this.shared;
    const id = placeId(table, [distinctForm(this.dialect, column)]);
    const known = vocabularies.get(id);
    if (known) return known;
    const listing = this.listValues(table, column);
    vocabularies.set(id, listing);
    // Long lists are not kept, since memory must not grow with the schema. Whoever asked meets a failure.
    const forget = (): boolean => vocabularies.delete(id);
    listing.then((values) => (values?.counts.size ?? 0) > FEW_VALUES && forget(), forget);
    return listing;
  }

  private async listValues(table: Table, column: Column): Promise<Tally | undefined> {
    const { dialect } = this;
    const form = distinctForm(dialect, column);
    const where = `${dialect.column(column)} IS NOT NULL`;
    const sql = dialect.select({
      select: [form, dialect.count()],
      from: await this.from(table),
      where,
      groupBy: [form],
    });
    // The profile's count of them may be an estimate.
    const { rows, truncated } = await this.query(sql, 2 * LONGEST_VOCABULARY);
    if (truncated) return undefined;
    const counts = new Map(rows.map(([value, count]) => [value ?? '', toCount(count)]));
    return { counts, filled: [...counts.values()].reduce((sum, count) => sum + count, 0) };
  }

  /** Runs a statement whose first cell is a number. `scanned` are the tables that it reads through `from`. */
  async evidence(sql: string, scanned: Table[]): Promise<Evidence> {
    const cell = (await this.query(sql, 1)).rows[0]?.[0];
    if (cell === undefined || cell === null || typeof cell === 'boolean') throw new Error('the query gave no figure');
    const profiles = await Promise.all(scanned.map((table) => this.profile(table)));
    const sampled = profiles.some((profile) => profile.sampledShare !== undefined);
    return { sql, value: typeof cell === 'string' ? toFigure(cell) : cell, ...(sampled && { sampled }) };
  }

  query(sql: string, maxRows: number): Promise<QueryResult> {
    return this.client.call(runSqlReadonly, { sql, max_rows: maxRows });
  }

  /** The plan now and, where the engine can show it with no write, the plan with this index. */
  async plans(sql: string, table: Table, columns: string[]): Promise<{ before: Plan; after?: Plan }> {
    const answer = await this.client.call(explainSql, { sql, with_index: { ...refOf(table), columns } });
    return { before: answer.plan, after: answer.plan_with_index };
  }

  /** The plan of a recorded statement for any values, with these indexes. Undefined where it cannot be had. */
  async recordedPlan(
    { sql, rows, calls }: RecordedStatement,
    indexes: PlanRequest['indexes'],
  ): Promise<Plan | undefined> {
    return (await this.client.call(planRecorded, { sql, rows: rows / calls, indexes })).plan;
  }

  workload(): Promise<Workload> {
    return this.client.call(getWorkload, {});
  }
}
