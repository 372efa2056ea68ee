import type { DiscoveredTable } from '../../domain/discovery.js';
import type { Finding } from '../../domain/finding.js';
import type { Quality } from '../../domain/quality.js';

/** Undefined when no rows were read. */
export function scoreQuality(_tables: DiscoveredTable[], _findings: Finding[]): Quality | undefined {
  return undefined;
}
