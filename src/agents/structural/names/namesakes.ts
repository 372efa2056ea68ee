import type { Table } from '../../../domain/structure.js';

/** A name that more tables than this answer to is a habit of the schema, and singles out none of them. */
const MOST_NAMESAKES = 40;

/**
 * Bounds what one look-up can cost, so that no column is weighed against every table. Where too many tables answer,
 * as with a schema for each tenant, only those in the asking table's schema count; if still too many, none does.
 */
export function fewNamesakes<Entry extends { table: Table }>(
  entries: readonly Entry[],
  within: Table,
): readonly Entry[] {
  if (entries.length <= MOST_NAMESAKES) return entries;
  const local: Entry[] = [];
  for (const entry of entries) {
    if (entry.table.schema === within.schema) local.push(entry);
    if (local.length > MOST_NAMESAKES) return [];
  }
  return local;
}
