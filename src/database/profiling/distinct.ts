import type { Tally } from './tally.js';

/**
 * The distinct values among `filled` cells, from a sample of them: Haas and Stokes's Duj1 estimator. It gives what was
 * seen when every value came up again, and `filled` when none did.
 */
export function estimateDistinct(sample: Tally, filled: number): number {
  if (sample.filled === 0) return Math.min(filled, 1);
  let seenOnce = 0;
  for (const count of sample.counts.values()) if (count === 1) seenOnce++;
  const estimate =
    (sample.filled * sample.counts.size) / (sample.filled - seenOnce + (seenOnce * sample.filled) / filled);
  return Math.min(filled, Math.max(sample.counts.size, Math.round(estimate)));
}
