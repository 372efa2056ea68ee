import type { ColumnProfile } from '../../domain/profile.js';
import type { Tally } from './tally.js';

const HISTOGRAM_BINS = 10;

const DECIMAL = /^-?\d+(\.\d+)?(e[+-]?\d+)?$/i;

/** Hides the last digits of floating-point arithmetic, which differ with the order of the rows. */
export function tidy(number: number): number {
  return Number.isInteger(number) ? number : Number(number.toPrecision(12));
}

function sortNumbers({ counts, filled }: Tally): Float64Array {
  const numbers = new Float64Array(filled);
  let size = 0;
  counts.forEach((count, value) => {
    // A number too long for a double arrives as text. Other text, and blobs, are in the wrong column.
    const number = typeof value === 'string' && !DECIMAL.test(value) ? Number.NaN : Number(value);
    if (!Number.isFinite(number)) return;
    for (const end = size + count; size < end; size++) numbers[size] = number;
  });
  return numbers.subarray(0, size).sort();
}

/** The finite numbers of a sample in ascending order, each as often as it occurs. They are shared: do not change them. */
export function sortedNumbers(sample: Tally): Float64Array {
  sample.sorted ??= sortNumbers(sample);
  return sample.sorted;
}

/** Interpolates between the two nearest values, as SQL's percentile_cont does. */
export function quantile(sorted: ArrayLike<number>, share: number): number {
  const position = (sorted.length - 1) * share;
  const weight = position - Math.floor(position);
  const below = sorted[Math.floor(position)] as number;
  const above = sorted[Math.ceil(position)] as number;
  return below === above ? below : below * (1 - weight) + above * weight;
}

export function meanOf(numbers: Float64Array): number {
  let sum = 0;
  for (const number of numbers) sum += number;
  return sum / numbers.length;
}

function standardDeviation(numbers: Float64Array): number | undefined {
  const mean = meanOf(numbers);
  let squares = 0;
  for (const number of numbers) squares += (number - mean) ** 2;
  const deviation = Math.sqrt(squares / (numbers.length - 1));
  return Number.isFinite(deviation) ? tidy(deviation) : undefined;
}

/** Bins of equal width. Each holds its lower edge, and the last its upper edge too. */
function histogram(sorted: Float64Array, scale: number): { from: number; to: number; count: number }[] {
  const lowest = sorted[0] as number;
  const width = ((sorted.at(-1) as number) - lowest) / HISTOGRAM_BINS;
  if (!(width > 0 && Number.isFinite(width))) return [];
  const counts = new Array<number>(HISTOGRAM_BINS).fill(0);
  for (const number of sorted) {
    const bin = Math.min(HISTOGRAM_BINS - 1, Math.floor((number - lowest) / width));
    counts[bin] = (counts[bin] as number) + 1;
  }
  const edges = [...counts, 0].map((_, bin) => tidy(lowest + bin * width));
  return counts.map((count, bin) => ({
    from: edges[bin] as number,
    to: edges[bin + 1] as number,
    count: Math.round(count * scale),
  }));
}

/** `scale` turns a count in the sample into one in the table. */
export function numberFigures(sample: Tally, scale: number): Partial<ColumnProfile> {
  const sorted = sortedNumbers(sample);
  if (sorted.length === 0) return {};
  const at = (share: number): number => tidy(quantile(sorted, share));
  const bins = sample.counts.size > HISTOGRAM_BINS ? histogram(sorted, scale) : [];
  return {
    stddev: standardDeviation(sorted),
    quantiles: { p05: at(0.05), p25: at(0.25), p50: at(0.5), p75: at(0.75), p95: at(0.95) },
    histogram: bins.length > 0 ? bins : undefined,
  };
}
