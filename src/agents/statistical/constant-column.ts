import { distinctForm } from '../../database/profiling/aggregates.js';
import { counted } from '../../domain/phrases.js';
import type { TableProfile } from '../../domain/profile.js';
import { columnOf, type Table } from '../../domain/structure.js';
import type { FindingDraft, ProbeContext } from '../context.js';
import { layoutOf } from './copies/layout.js';
import type { TableKnowledge } from './knowledge.js';

/** In fewer rows than this, one value says little. */
const FEWEST_ROWS = 20;

/** Stamps are left alone: a table that was loaded once has one time of loading. */
export function constantColumns(
  context: ProbeContext,
  table: Table,
  profile: TableProfile,
  knowledge: TableKnowledge,
): FindingDraft[] {
  if (profile.rows < FEWEST_ROWS || profile.rowsEstimated) return [];
  const { dialect } = context;
  const constant = profile.columns.filter(({ profile: { nulls, distinct, min, max, estimated } }) => {
    const certain = !estimated.includes('distinct') || (min !== undefined && min === max);
    return nulls === 0 && distinct === 1 && certain;
  });
  const stamps = constant.length === 0 ? [] : layoutOf(table, profile, knowledge).stamps;
  return constant
    .map(({ name }) => columnOf(table, name))
    .filter((column) => !stamps.includes(column))
    .map((column) => ({
      rule: 'constant-column',
      severity: 'info',
      columns: [column.name],
      title: `${context.label(table, [column.name])} has the same value in all ${counted(profile.rows, 'row')}`,
      impact: 'It tells no row from another, and may be a default that nothing ever sets.',
      advice: 'Check whether it is still needed before building on it.',
      evidence: {
        sql: dialect.select({
          select: [dialect.countDistinct(distinctForm(dialect, column))],
          from: dialect.from(table),
        }),
        value: 1,
      },
    }));
}
