// Statements for rows whose fault lies in how they compare with other rows, which no plain condition can say.
import type { Dialect } from '../../database/dialect.js';
import { readableColumns, type Table } from '../../domain/structure.js';

/** The alias of the table whose rows are grouped or ranked. */
export const SOURCE = 'source';

/** The names of the figures that a window works out, chosen so that no table has them. */
export const RANK = 'dbdiscover_rank';
export const PEERS = 'dbdiscover_peers';

interface Ranking {
  /** The table's rows under the alias `SOURCE`. */
  from: string;
  where?: string;
  rank: string;
  peers?: string;
  /** A condition on `RANK` and `PEERS`. By default, every row but the first of its set. */
  keep?: string;
}

export function over(partition: string[], order: string[] = []): string {
  return `OVER (PARTITION BY ${partition.join(', ')}${order.length > 0 ? ` ORDER BY ${order.join(', ')}` : ''})`;
}

/** The columns of `SOURCE` under their own names. */
export function sourceColumns(dialect: Dialect, table: Table): string[] {
  return readableColumns(table).map((column) => `${dialect.column(column, SOURCE)} AS ${dialect.quote(column.name)}`);
}

/** A statement's rows as a FROM item. */
export function asSource(dialect: Dialect, sql: string): string {
  return `(${sql}) AS ${dialect.quote(SOURCE)}`;
}

/** Selects rows by their rank, with the table's columns and no others. It names no value. */
export function rankedRows(dialect: Dialect, table: Table, ranking: Ranking): string {
  const { from, where, rank, peers, keep = `${RANK} > 1` } = ranking;
  const figures = [`${rank} AS ${RANK}`, ...(peers ? [`${peers} AS ${PEERS}`] : [])];
  const ranked = dialect.select({ select: [...sourceColumns(dialect, table), ...figures], from, where });
  const select = readableColumns(table).map(({ name }) => dialect.quote(name));
  return dialect.select({ select, from: `(${ranked}) AS ranked`, where: keep });
}
