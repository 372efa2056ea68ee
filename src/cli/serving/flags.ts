import type { ValuesMode } from '../../domain/value.js';
import type { TargetFlags } from '../flags.js';

export interface ServeFlags extends TargetFlags {
  http?: number;
  host: string;
  profile?: string;
  values?: ValuesMode;
  schemaOnly?: boolean;
  schema?: string[];
  include?: string[];
  exclude?: string[];
  layer?: string[];
  auditLog?: string;
  catalog: string;
}
