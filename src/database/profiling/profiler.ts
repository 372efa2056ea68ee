import { QueryError } from '../../domain/errors.js';
import { refOf, type TableLike, tableId } from '../../domain/place.js';
import type { ColumnProfile, TableProfile } from '../../domain/profile.js';
import { type Column, columnOf, type Table } from '../../domain/structure.js';
import { toCount } from '../../domain/value.js';
import type { Connection } from '../connection.js';
import type { SampleWork } from '../sample-work.js';
import type { DerivedColumns } from '../sensitivity/derived.js';
import { aggregate, type ColumnRequest, distinctForm } from './aggregates.js';
import { columnProfile } from './column-profile.js';
import { FEW_VALUES, hasTopValues } from './distribution.js';
import type { ExaminedSample } from './examine.js';
import { aggregateFewRows } from './few-rows.js';
import { withoutColumns } from './isolate.js';
import { TableMemo } from './memo.js';
import { isBlank } from './reading/candidates.js';
import { ColumnAsRead } from './reading/figures.js';
import type { Sampler } from './sampler.js';
import { roundShare, shareToScan } from './scan-share.js';
import { commonestFirst, mayBeCut, someValue, type Tally, type Value } from './tally.js';

/** Counting distinct values sorts each column, at about a second for this many cells. */
const EXACT_DISTINCT_CELLS = 2_000_000;

/** A scan that timed out on a server slower than we assumed is tried once more, on this much of its rows. */
const SHARE_AFTER_TIMEOUT = 0.05;

export interface ProfilerOptions {
  /** No estimates, whatever the size. */
  exact: boolean;
  /** The time that the whole job has. */
  budgetSeconds: number;
}

/** Profiles each table once. Profiles hold raw values: `maskProfile` makes them fit to leave the process. */
export class Profiler {
  /** The ids of the tables that have had a profile. */
  readonly measured = new Set<string>();
  private readonly profiles = new TableMemo<TableProfile>();
  private readonly shares = new TableMemo<number | undefined>();

  constructor(
    private readonly connection: Connection,
    readonly sampler: Sampler,
    private readonly sensitive: DerivedColumns,
    private readonly sampleWork: SampleWork,
    readonly options: ProfilerOptions,
  ) {}

  /** The share of the rows that scans read, or undefined for all of them. Decided before any scan. */
  scanShare(table: Table): Promise<number | undefined> {
    return this.shares.get(table, async () => {
      if (this.options.exact) return undefined;
      const { rows } = await this.sampler.survey(table);
      const { cellsPerSecond } = this.connection.dialect.capabilities;
      return shareToScan(table, rows, { ...this.options, limits: this.connection.options.limits, cellsPerSecond });
    });
  }

  profile(table: Table): Promise<TableProfile> {
    return this.profiles.get(table, async () => {
      const share = await this.scanShare(table);
      try {
        return await this.measure(table, share);
      } catch (error) {
        if (this.options.exact || !(error instanceof QueryError) || error.failure !== 'timeout') throw error;
        const smaller = roundShare((share ?? 1) * SHARE_AFTER_TIMEOUT);
        this.shares.forget(table);
        return this.measure(table, await this.shares.get(table, async () => smaller));
      }
    });
  }

  /** Has one table, or all of them, sampled and measured afresh. */
  forget(table?: TableLike): void {
    this.profiles.forget(table);
    this.shares.forget(table);
    this.sampler.forget(table);
  }

  private async measure(table: Table, share: number | undefined): Promise<TableProfile> {
    const { dialect } = this.connection;
    const { exact } = this.options;
    const survey = await this.sampler.survey(table);
    const sample = await this.sampler.sample(table);
    const whole = !sample.truncated && share === undefined;
    const cheap = share === undefined && survey.rows * sample.columns.length <= EXACT_DISTINCT_CELLS;
    const distinctCounted = exact || whole || cheap;
    const sampled = sample.columns.map((name) => columnOf(table, name));
    const examined = await this.sampleWork.run('examine', { columns: sampled, rows: sample.rows, whole, exact });

    const profiles = new Map<string, ColumnProfile>();
    const open: { column: Column; values: Tally; asRead?: ColumnAsRead }[] = [];
    for (const [at, column] of sampled.entries()) {
      const found = examined[at] as ExaminedSample;
      if ('profile' in found) profiles.set(column.name, found.profile);
      else {
        const { values, reading } = found;
        open.push({ column, values, asRead: reading && new ColumnAsRead(dialect, column, values, reading) });
      }
    }
    const requests = open.map(
      ({ column, values, asRead }): ColumnRequest => ({
        column,
        distinct: distinctCounted ? 'exact' : 'sketch',
        long: column.family === 'text' && someValue(values, mayBeCut),
        blanks: column.family === 'text' && someValue(values, isBlank),
        read: whole ? undefined : asRead?.usable,
      }),
    );
    const from = dialect.from(withoutColumns(table, survey.skipped), { share });
    const measureAll = whole ? aggregateFewRows : aggregate;
    const scan = whole && requests.length === 0 ? undefined : await measureAll(this.connection, from, requests);
    const scannedRows = scan?.rows ?? sample.rows.length;
    const counted = share !== undefined && dialect.countsAtOnce(table) ? await this.countRows(table) : undefined;
    const rows = counted ?? Math.round(scannedRows / (share ?? 1));
    const extent = { rows, scannedRows, share, whole, distinctCounted, exact };

    for (const { column, values, asRead } of open) {
      const totals = scan?.totals.get(column.name);
      if (!totals) continue;
      const profile = columnProfile(column, totals, values, extent, asRead);
      const categorical = hasTopValues(column) && !someValue(values, mayBeCut);
      if (exact && !whole && categorical) profile.topValues = await this.countCategories(from, column, profile);
      profiles.set(column.name, profile);
    }
    // Only now, so that the server need not wait for it.
    const { sensitive, withheld } = await this.sensitive.of(table);
    const columns = sampled.flatMap(({ name }) => {
      const profile = profiles.get(name);
      return profile ? [{ name, sensitivity: sensitive.get(name), withheld: withheld.get(name), profile }] : [];
    });
    this.measured.add(tableId(table));
    return {
      ...refOf(table),
      rows,
      ...(share !== undefined && { sampledShare: share, rowsEstimated: counted === undefined }),
      columns,
      skipped: [...survey.skipped, ...(scan?.skipped ?? [])],
    };
  }

  private async countRows(table: Table): Promise<number> {
    const { dialect } = this.connection;
    const { rows } = await this.connection.query(
      dialect.select({ select: [dialect.count()], from: dialect.from(table) }),
    );
    return toCount(rows[0]?.[0]);
  }

  /** With estimates off, a column's few categories are still worth a statement: other agents build on them. */
  private async countCategories(
    from: string,
    column: Column,
    { distinct }: ColumnProfile,
  ): Promise<ColumnProfile['topValues']> {
    if (!distinct || distinct > FEW_VALUES) return undefined;
    const { dialect } = this.connection;
    const form = distinctForm(dialect, column);
    const where = `${dialect.column(column)} IS NOT NULL`;
    const { rows } = await this.connection.query(
      dialect.select({ select: [form, dialect.count()], from, where, groupBy: [form] }),
    );
    const counts = rows.map(([value, count]): [Value, number] => [value as Value, toCount(count)]);
    return commonestFirst(counts).map(([value, count]) => ({ value, count }));
  }
}
