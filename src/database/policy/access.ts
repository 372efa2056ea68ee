import { QueryError } from '../../domain/errors.js';
import type { Structure, Table } from '../../domain/structure.js';
import type { AccessPolicy } from './policy.js';

/** What the policy's analysis found out about a statement that it allows. */
export interface Verdict {
  /** Its errors and its plan could quote a masked value. */
  touchesMasked: boolean;
}

/** One policy, applied to one database. */
export interface Access {
  /** What exists, as far as the policy's holder can tell. */
  readonly structure: Structure;
  /** A visible table as it really is, hidden columns and all. */
  wholeOf(table: Table): Table;
  /** The visible columns whose values are withheld. */
  masked(table: Table): Promise<Set<string>>;
  /** The same by name and settings alone, with no row read. */
  knownMasked(table: Table): Set<string>;
  /** Throws a `refused` QueryError unless the statement keeps to the policy. A plan returns no rows. */
  vet(sql: string, purpose: 'rows' | 'plan'): Promise<Verdict>;
  /** Whether a JSON value names a hidden table or column. */
  namesHidden(value: unknown): boolean;
}

export function assertReadsRows(policy: AccessPolicy): void {
  if (policy.values !== 'schema-only') return;
  throw new QueryError('refused', 'Only the schema is open here, and no rows are read. Use describe_table.');
}

export function assertFreeSql(policy: AccessPolicy): void {
  if (policy.freeSql !== false) return;
  throw new QueryError('refused', 'SQL of your own is not allowed here. Use select_data or sample_distinct.');
}
