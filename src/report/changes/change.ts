import type { Change, ChangeKind } from '../../domain/change.js';
import { refOf, type TableLike } from '../../domain/place.js';

export function change(kind: ChangeKind, table: TableLike, description: string, column?: string): Change {
  return { kind, ...refOf(table), ...(column !== undefined && { column }), description };
}

/** The one column of a place, when it has just one. */
export function soleColumn(columns: readonly string[]): string | undefined {
  return columns.length === 1 ? columns[0] : undefined;
}

/** The items of `these` that have no counterpart in `those`. */
export function missingFrom<Item>(
  these: readonly Item[],
  those: readonly Item[],
  keyOf: (item: Item) => string,
): Item[] {
  const keys = new Set(those.map(keyOf));
  return these.filter((item) => !keys.has(keyOf(item)));
}
