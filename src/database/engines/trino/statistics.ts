import { QueryError } from '../../../domain/errors.js';
import type { Column, Table } from '../../../domain/structure.js';
import type { Read } from '../../engine.js';
import { type MetadataRow, readRows } from '../common/metadata-row.js';
import { trinoDialect } from './dialect.js';

/** The bytes of one value, for the types whose size the statistics leave out. */
const WIDTHS: [RegExp, number][] = [
  [/^(boolean|tinyint)$/, 1],
  [/^smallint$/, 2],
  [/^(integer|real|date)$/, 4],
  [/^(uuid|ipaddress|decimal\((19|[23]\d),.*)$/, 16],
  [/^(bigint|double|decimal|time|interval)/, 8],
];

function bytesOf(column: Column, figures: MetadataRow | undefined, rows: number): number {
  const width = WIDTHS.find(([types]) => types.test(column.type))?.[1] ?? Number.NaN;
  const filled = rows * (1 - (figures?.number('nulls_fraction') ?? 0));
  return figures?.number('data_size') ?? (filled === 0 ? 0 : filled * width);
}

/** Adds the rows, bytes and distinct values that the connector knows of. It also knows the ends, but those are cell values. */
export async function withStatistics(read: Read, table: Table): Promise<Table> {
  let figures: MetadataRow[];
  try {
    // As a query, since a bare name would fail for a user who is denied one of the columns.
    const select = table.columns.map((column) => trinoDialect.column(column));
    figures = await readRows(
      read,
      `SHOW STATS FOR (${trinoDialect.select({ select, from: trinoDialect.table(table) })})`,
    );
  } catch (error) {
    if (error instanceof QueryError && error.failure === 'denied')
      return { ...table, unreadable: 'This user may not read it' };
    throw error;
  }
  const rows = figures.map((row) => row.number('row_count')).find((count) => count !== undefined);
  if (rows === undefined) return table;
  const byName = new Map(figures.map((row) => [row.text('column_name'), row]));
  const bytes = table.columns.reduce((sum, column) => sum + bytesOf(column, byName.get(column.name), rows), 0);
  const columns = table.columns.map((column) => {
    const distinct = byName.get(column.name)?.number('distinct_values_count');
    return distinct === undefined ? column : { ...column, estimatedDistinct: Math.round(distinct) };
  });
  return {
    ...table,
    columns,
    estimatedRows: Math.round(rows),
    ...(Number.isFinite(bytes) && { bytes: Math.round(bytes) }),
  };
}
