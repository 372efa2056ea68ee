import { qualifiedNames, type TableLike } from '../../domain/place.js';
import { globMatcher } from '../scope.js';

/** Matches a column against globs for `column`, `table.column` or `schema.table.column`. */
export function columnMatcher(globs: readonly string[] = []): (table: TableLike, column: string) => boolean {
  if (globs.length === 0) return () => false;
  // `pass*` is about columns: it must not take in every column of a table called passengers.
  const matchesBare = globMatcher(globs.filter((glob) => !glob.includes('.')));
  const matchesQualified = globMatcher(globs.filter((glob) => glob.includes('.')));
  return (table, column) => {
    const qualified = [column, ...qualifiedNames(table, column)];
    return matchesBare(column) || qualified.some((name) => matchesQualified(name));
  };
}
