import type { Suspect } from '../../../core/suspect.js';
import { type ExaminedColumn, rowsOf } from '../../examined-column.js';

interface Wording extends Pick<Suspect, 'detail' | 'impact' | 'advice'> {
  /** To follow the column's name: `is far larger than all its other values`. */
  fault: string;
}

/** The rows beyond either fence. Each side is a condition, or is absent where no value lies out there. */
export async function rowsBeyond(
  examined: ExaminedColumn,
  sides: (string | false)[],
  { fault, ...wording }: Wording,
): Promise<Suspect | undefined> {
  const where = sides.filter(Boolean).join(' OR ');
  if (where === '') return undefined;
  const evidence = await examined.count(where);
  if (Number(evidence.value) === 0) return undefined;
  return {
    ...examined.fault(evidence, { where }),
    basis: 'inferred',
    harm: 'wrong-values',
    title: `${examined.label} ${fault} in ${rowsOf(evidence)}`,
    ...wording,
  };
}
