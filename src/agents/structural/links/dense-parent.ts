import type { KeyEnd } from '../../../database/dialect.js';
import type { Evidence } from '../../../domain/evidence.js';
import { tableId } from '../../../domain/place.js';
import { columnProfileOf } from '../../../domain/profile.js';
import type { ProbeContext } from '../../context.js';
import { primaryKeys } from '../../topics.js';

/** Below this the join is over in milliseconds, and simply run. */
const COSTLY_JOIN_ROWS = 100_000;

interface Range {
  column: string;
  min: number;
  max: number;
  rows: number;
}

/** The exact extremes of a key of one integer column, over all rows of its table. */
async function rangeOf(context: ProbeContext, { table, columns }: KeyEnd): Promise<Range | undefined> {
  const [column] = columns;
  const profile = await context.data.profile(table);
  if (column?.family !== 'integer' || columns.length > 1 || profile.sampledShare !== undefined) return undefined;
  const { min, max } = columnProfileOf(profile, column.name) ?? {};
  return typeof min === 'number' && typeof max === 'number'
    ? { column: column.name, min, max, rows: profile.rows }
    : undefined;
}

/**
 * Proves that a link has no orphans without the join, where figures already measured allow it: a primary key with as
 * many rows as there are integers between its extremes holds every one of them, and so every child value in that range.
 */
export async function orphansByRange(
  context: ProbeContext,
  child: KeyEnd,
  parent: KeyEnd,
): Promise<Evidence | undefined> {
  const { dialect } = context;
  if (dialect.capabilities.flexibleTypes) return undefined;
  const [children, parents] = await Promise.all([rangeOf(context, child), rangeOf(context, parent)]);
  if (!children || !parents || children.rows < COSTLY_JOIN_ROWS) return undefined;

  const key = (await context.catalog.readBySubject(primaryKeys)).get(tableId(parent.table))?.key?.columns;
  const isDense = key?.length === 1 && key[0] === parents.column && parents.max - parents.min + 1 === parents.rows;
  if (!isDense || children.min < parents.min || children.max > parents.max) return undefined;
  const where = dialect.isOrphan(child, parent);
  return { sql: dialect.select({ select: [dialect.count()], from: dialect.from(child.table), where }), value: 0 };
}
