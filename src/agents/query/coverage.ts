import type { Index, Table } from '../../domain/structure.js';

/** Whether an index can find the rows that have given values in these columns, in any order. */
export function leadsWith(index: Index, columns: readonly string[]): boolean {
  // `key IS NOT NULL` leaves out no row that a lookup by the key could want.
  const coversAllKeys = !index.predicate || columns.some((column) => isOnlyNotNull(index.predicate ?? '', column));
  if (index.invalid || !coversAllKeys) return false;
  const leading = index.columns.slice(0, columns.length);
  const isNarrowedToOneRow = index.unique && index.columns.every((column) => columns.includes(column));
  return isNarrowedToOneRow || columns.every((column) => leading.includes(column));
}

function isOnlyNotNull(predicate: string, column: string): boolean {
  return predicate.replace(/[()"`[\]]/g, '').toLowerCase() === `${column.toLowerCase()} is not null`;
}

export function isIndexed(table: Table, columns: readonly string[]): boolean {
  return table.indexes.some((index) => leadsWith(index, columns));
}

/** Whether some index, even a partial one, starts with one of these columns: then a lookup reads only part of the table. */
export function isPartlyIndexed(table: Table, columns: readonly string[]): boolean {
  return table.indexes.some((index) => !index.invalid && columns.includes(index.columns[0] ?? ''));
}
