import type { TableLike } from '../../domain/place.js';
import type { TableProfile } from '../../domain/profile.js';
import { type Column, readableColumns, type Table } from '../../domain/structure.js';
import type { QueryResult } from '../../domain/value.js';
import type { Connection } from '../connection.js';
import { hugeColumns, isTimeout } from './huge-cells.js';
import { blamesPart, isolateFailures, withoutColumns } from './isolate.js';
import { TableMemo } from './memo.js';
import { SampleCache } from './sample-cache.js';
import { roundShare } from './scan-share.js';
import { measureSize } from './table-size.js';

/** Enough to see a pattern that holds for all but one row in a thousand. */
export const SAMPLE_ROWS = 5000;

/** Longer cells are cut on the server. Keys, codes and addresses all fit. */
export const CELL_LENGTH = 300;

/** A table of more than twenty columns gives fewer rows, though never too few for a quantile. */
const SAMPLE_CELLS = 100_000;
const FEWEST_ROWS = 200;

/** For cells that the server could not cut, such as long text in a column declared as a number. */
const SAMPLE_BYTES = 32_000_000;

/** Long cells are read again for what they hold further on: fewer of them, and this far. */
const LONG_CELLS = { rows: 200, length: 20_000 };

/** A sample this many times larger or smaller than planned shows that the size it was planned for is wrong. */
const SLACK = 2;

/** What the first reading of a table taught us. It is small, so it outlives the sample. */
export interface Survey {
  /** Exact when the sample holds every row; otherwise right within a factor of two. */
  rows: number;
  /** Columns that failed when they were read. */
  skipped: TableProfile['skipped'];
}

function plannedRows(table: Table): number {
  const fitting = Math.floor(SAMPLE_CELLS / Math.max(1, table.columns.length));
  return Math.max(FEWEST_ROWS, Math.min(SAMPLE_ROWS, fitting));
}

/** Reads a bounded, repeatable sample of a table's readable columns. `truncated` is false when it holds every row. */
export class Sampler {
  private readonly surveys = new TableMemo<Survey>();
  private readonly rereadings = new TableMemo<QueryResult>();
  private readonly cache = new SampleCache();

  constructor(private readonly connection: Connection) {}

  async sample(table: Table): Promise<QueryResult> {
    const { rows, skipped } = await this.survey(table);
    const cached = this.cache.get(table);
    if (cached) return cached;
    return this.rereadings.get(table, async () => {
      const sample = await this.read(withoutColumns(table, skipped), rows);
      this.cache.set(table, sample);
      this.rereadings.forget(table);
      return sample;
    });
  }

  survey(table: Table): Promise<Survey> {
    return this.surveys.get(table, async () => {
      try {
        return { rows: await this.readFirst(table), skipped: [] };
      } catch (error) {
        if (!blamesPart(error) && !isTimeout(error)) throw error;
        const skipped = await (isTimeout(error) ? this.slowColumns(table) : this.failingColumns(table));
        if (skipped.length === 0 || skipped.length === readableColumns(table).length) throw error;
        return { rows: await this.readFirst(withoutColumns(table, skipped)), skipped };
      }
    });
  }

  /** For each of these columns, some of the cells that a sample cuts. They are not kept. */
  async longTexts(table: Table, columns: Column[]): Promise<string[][]> {
    if (columns.length === 0) return [];
    const { dialect } = this.connection;
    const { rows: size } = await this.survey(table);
    const planned = plannedRows(table);
    // The length of a whole cell would have the server unpack all of it, however huge.
    const startOf = (column: Column): string => dialect.substring(dialect.text(column), 1, CELL_LENGTH + 1);
    const isLong = (column: Column): string => `${dialect.length(startOf(column))} > ${CELL_LENGTH}`;
    const sql = dialect.select({
      select: columns.map((column) => dialect.preview(column, LONG_CELLS.length)),
      from: dialect.from(table, { share: size >= planned * SLACK ? roundShare(planned / size) : undefined }),
      where: columns.map(isLong).join(' OR '),
      limit: LONG_CELLS.rows,
    });
    const { rows } = await this.connection.query(sql, { maxBytes: SAMPLE_BYTES });
    return columns.map((_, at) => rows.map((row) => row[at]).filter((cell) => typeof cell === 'string'));
  }

  /** Has one table, or all of them, read afresh. */
  forget(table?: TableLike): void {
    this.surveys.forget(table);
    this.rereadings.forget(table);
    this.cache.forget(table);
  }

  /** Trusts the engine's statistics if the sample bears them out, and otherwise measures the size. Gives the size. */
  private async readFirst(table: Table): Promise<number> {
    const planned = plannedRows(table);
    let rows = table.estimatedRows;
    let sample = rows === null ? undefined : await this.read(table, rows);
    const size = sample?.rows.length ?? 0;
    if (rows === null || !sample || (sample.truncated && (size < planned / SLACK || size >= planned * SLACK))) {
      rows = await measureSize(this.connection, table);
      sample = await this.read(table, rows);
    }
    this.cache.set(table, sample);
    return sample.truncated ? rows : sample.rows.length;
  }

  private async read(table: Table, rows: number): Promise<QueryResult> {
    const planned = plannedRows(table);
    const limit = planned * SLACK;
    // A table that fits the limit is read whole: that costs little more, and makes every figure exact.
    const share = rows >= limit ? roundShare(planned / rows) : undefined;
    const columns = readableColumns(table);
    const answer = await this.select(table, columns, limit, share);
    return {
      columns: columns.map((column) => column.name),
      rows: columns.length === 0 ? answer.rows.map(() => []) : answer.rows,
      truncated: share !== undefined || answer.truncated || answer.rows.length >= limit,
    };
  }

  private select(
    table: Table,
    columns: Column[],
    limit: number,
    share?: number,
    timeoutMs?: number,
  ): Promise<QueryResult> {
    const { dialect } = this.connection;
    const select = columns.length === 0 ? ['1'] : columns.map((column) => dialect.preview(column, CELL_LENGTH));
    const sql = dialect.select({ select, from: dialect.from(table, { share }), limit });
    return this.connection.query(sql, { maxBytes: SAMPLE_BYTES, timeoutMs });
  }

  private slowColumns(table: Table): Promise<Survey['skipped']> {
    return hugeColumns(this.connection, readableColumns(table), (columns, timeoutMs) =>
      this.select(table, columns, plannedRows(table) * SLACK, undefined, timeoutMs),
    );
  }

  private async failingColumns(table: Table): Promise<Survey['skipped']> {
    // A table that cannot be read at all fails here, before a search that would cost two statements a column.
    await this.select(table, [], 1);
    const failures = await isolateFailures(readableColumns(table), (columns) =>
      this.select(table, columns, plannedRows(table)),
    );
    return [...failures].map(([{ name }, error]) => ({
      column: name,
      reason: `Its values could not be read: ${error.message}`,
    }));
  }
}
