import type { Evidence } from '../domain/evidence.js';
import { tableId } from '../domain/place.js';
import type { Table } from '../domain/structure.js';
import { toCount } from '../domain/value.js';
import type { Connection } from './connection.js';
import { isolateFailures } from './profiling/isolate.js';
import type { Profiler } from './profiling/profiler.js';

/** How long a check on a big table waits for others to share its scan: nothing beside the scan itself. */
const GATHER_MS = 10;

/** Keeps a statement to a size that every engine plans quickly. */
const MAX_CONDITIONS = 200;

/** A subquery needs a WHERE clause of its own: in a select list some engines refuse it, and others run it per row. */
const HAS_SUBQUERY = /\(\s*(select|with)\b/i;

interface Check {
  condition: string;
  resolve: (count: number) => void;
  reject: (error: unknown) => void;
}

/** Counts the rows that meet conditions. Checks on one table that arrive together share one scan, whoever asks. */
export class RowCounter {
  private readonly waiting = new Map<string, Check[]>();

  constructor(
    private readonly connection: Connection,
    private readonly profiler: Profiler,
  ) {}

  async count(table: Table, condition: string): Promise<Evidence> {
    const share = await this.profiler.scanShare(table);
    const from = this.connection.dialect.from(table, { share });
    const value = await new Promise<number>((resolve, reject) => {
      const check = { condition, resolve, reject };
      if (HAS_SUBQUERY.test(condition)) void this.scan(from, [check]);
      else this.gather(tableId(table), from, check);
    });
    return { sql: this.countWhere(from, condition), value, ...(share !== undefined && { sampled: true }) };
  }

  private countWhere(from: string, where: string): string {
    const { dialect } = this.connection;
    return dialect.select({ select: [dialect.count()], from, where });
  }

  private gather(id: string, from: string, check: Check): void {
    const gathering = this.waiting.get(id);
    if (gathering && gathering.length < MAX_CONDITIONS) {
      gathering.push(check);
      return;
    }
    const checks = [check];
    this.waiting.set(id, checks);
    setTimeout(() => {
      if (this.waiting.get(id) === checks) this.waiting.delete(id);
      void this.scan(from, checks);
    }, GATHER_MS);
  }

  /** A condition that fails does not take the others with it. */
  private async scan(from: string, checks: Check[]): Promise<void> {
    try {
      const failures = await isolateFailures(checks, (some) => this.answer(from, some));
      for (const [check, error] of failures) check.reject(error);
    } catch (error) {
      for (const check of checks) check.reject(error);
    }
  }

  private async answer(from: string, checks: Check[]): Promise<void> {
    const { dialect } = this.connection;
    const conditions = checks.map((check) => check.condition);
    const sql =
      conditions.length === 1
        ? this.countWhere(from, conditions.join(''))
        : dialect.select({
            select: conditions.map((condition, at) => `${dialect.countIf(condition)} AS n${at}`),
            from,
          });
    const { rows } = await this.connection.query(sql);
    for (const [at, check] of checks.entries()) check.resolve(toCount(rows[0]?.[at]));
  }
}
