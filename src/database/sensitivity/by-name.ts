import type { Sensitivity } from '../../domain/sensitivity.js';
import type { Column, Table } from '../../domain/structure.js';

export function sensitivityByName(_table: Table, column: Column): Sensitivity | undefined {
  return /mail|phone|password/i.test(column.name) ? { class: 'personal', kind: 'contact', basis: 'name' } : undefined;
}
