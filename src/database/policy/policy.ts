import type { ValuesMode } from '../../domain/value.js';

/** What one MCP connection may see. */
export interface AccessPolicy {
  /** `schema-only` reads no rows at all. The others say which cell values may be returned; counts always may. */
  values: ValuesMode | 'schema-only';
}

/** For probes, which see raw values in memory and mask what they record. */
export const UNRESTRICTED: AccessPolicy = { values: 'full' };
