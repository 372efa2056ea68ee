import { refOf, tableId } from '../../domain/place.js';
import type { TableProfile } from '../../domain/profile.js';
import type { Table } from '../../domain/structure.js';
import { type Figure, toCount } from '../../domain/value.js';
import type { Connection } from '../connection.js';
import type { SensitiveColumns } from '../sensitivity/sensitive-columns.js';
import type { Sampler } from './sampler.js';

export interface ProfilerOptions {
  /** No estimates, whatever the size. */
  exact: boolean;
  /** The time that the whole job has. */
  budgetSeconds: number;
}

/** Profiles each table once. Profiles hold raw values: `maskProfile` makes them fit to leave the process. */
export class Profiler {
  private readonly profiles = new Map<string, Promise<TableProfile>>();

  constructor(
    private readonly connection: Connection,
    readonly sampler: Sampler,
    private readonly sensitive: SensitiveColumns,
    readonly options: ProfilerOptions,
  ) {}

  /** The share of the rows that scans read, or undefined for all of them. Decided before any scan. */
  async scanShare(_table: Table): Promise<number | undefined> {
    return undefined;
  }

  profile(table: Table): Promise<TableProfile> {
    const profile = this.profiles.get(tableId(table)) ?? this.measure(table);
    this.profiles.set(tableId(table), profile);
    return profile;
  }

  private async measure(table: Table): Promise<TableProfile> {
    const { dialect } = this.connection;
    const readable = table.columns.filter((column) => !column.unreadable);
    const select = readable.flatMap((column) => [
      dialect.count(dialect.column(column)),
      dialect.countDistinct(dialect.comparable(column)),
      dialect.extreme('min', column) ?? 'NULL',
      dialect.extreme('max', column) ?? 'NULL',
    ]);
    const sql = dialect.select({ select: [dialect.count(), ...select], from: dialect.from(table) });
    const [total, ...cells] = (await this.connection.query(sql)).rows[0] ?? [];
    const rows = toCount(total);
    const sensitive = await this.sensitive.of(table);
    const columns = readable.map(({ name }, at) => {
      const [filled, distinct, min, max] = cells.slice(at * 4) as (Figure | null)[];
      const counts = { nulls: rows - toCount(filled), distinct: toCount(distinct) };
      const profile = { ...counts, min: min ?? undefined, max: max ?? undefined, estimated: [] };
      return { name, sensitivity: sensitive.get(name), profile };
    });
    return { ...refOf(table), rows, columns, skipped: [] };
  }
}
