import { z } from 'zod';
import type { ValuesMode } from './value.js';

export const sensitivitySchema = z.object({
  class: z.enum(['personal', 'financial', 'health', 'credential']),
  kind: z.string().describe('Such as "e-mail address" or "card number"'),
  basis: z.enum(['name', 'values', 'settings', 'derived']),
});
export type Sensitivity = z.infer<typeof sensitivitySchema>;

/** Whether a column's values may leave the process. */
export function showsValues(mode: ValuesMode, sensitivity: Sensitivity | undefined): boolean {
  return mode === 'full' || (mode === 'masked' && sensitivity === undefined);
}
