import type { Sensitivity } from '../../domain/sensitivity.js';
import type { Cell } from '../../domain/value.js';

export function sensitivityByValues(cells: Cell[]): Sensitivity | undefined {
  const found = cells.some((cell) => typeof cell === 'string' && /^\S+@\S+\.\S+$/.test(cell));
  return found ? { class: 'personal', kind: 'e-mail address', basis: 'values' } : undefined;
}
