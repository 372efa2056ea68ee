import type { Evidence } from '../../../domain/evidence.js';
import type { FindingDraft } from '../../context.js';
import { type ExaminedColumn, rowsOf } from './examined-column.js';

/** Values that stand where NULL should. */
export interface Placeholders {
  /** Follows "holds": `a placeholder date`. */
  what: string;
  where: string;
  evidence: Evidence;
  examples: unknown[];
}

export function placeholderFinding(
  examined: ExaminedColumn,
  { what, where, evidence, examples }: Placeholders,
): FindingDraft {
  const { column, label } = examined;
  return {
    ...examined.fault('placeholder-values', evidence),
    title: `${label} holds ${what} in ${rowsOf(evidence)}`,
    detail: examined.suchAs(examples),
    impact: 'These rows look filled in: a test for NULL misses them, and counts, ranges and averages include them.',
    advice: 'Store NULL where the value is not known.',
    remedy: { action: 'update-rows', column: column.name, value: 'NULL', where },
    remedyBlocked: column.nullable ? undefined : 'The column does not allow NULL. Allow it, or find the real values.',
  };
}
