/** A prime small enough that the product of two numbers below it fits in 64 bits. */
export const SCATTER_RANGE = 2_147_483_647;

/** The range over the golden ratio, whose multiples spread evenly. */
const MULTIPLIER = 1_327_217_885;

/**
 * SQL that maps an integer to a number from 0 up to SCATTER_RANGE: as good as chance, and the same each time. Without the
 * square, rows a fixed distance apart would be picked always or never together, and values that recur would seem unique.
 */
export function scatter(integer: string): string {
  const small = `(${integer} % ${SCATTER_RANGE})`;
  return `${small} * ${small} % ${SCATTER_RANGE} * ${MULTIPLIER} % ${SCATTER_RANGE}`;
}

/** The same as a share, worked out here for a small integer. */
export function scatterShare(integer: number): number {
  return ((integer * integer * MULTIPLIER) % SCATTER_RANGE) / SCATTER_RANGE;
}

/** A condition that holds for about this share of all integers. */
export function inShare(integer: string, share: number): string {
  return `${scatter(integer)} < ${Math.ceil(share * SCATTER_RANGE)}`;
}
