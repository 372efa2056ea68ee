/** A prime small enough that the product of two numbers below it fits in 64 bits. */
export const SCATTER_RANGE = 2_147_483_647;

/** The range over the golden ratio. Its multiples spread evenly, and fall in step with no cycle in the data. */
const MULTIPLIER = 1_327_217_885;

/** SQL that maps an integer to a number from 0 up to SCATTER_RANGE: as good as chance, and the same each time. */
export function scatter(integer: string): string {
  return `abs(${integer} % ${SCATTER_RANGE}) * ${MULTIPLIER} % ${SCATTER_RANGE}`;
}

/** A condition that holds for about this share of all integers. */
export function inShare(integer: string, share: number): string {
  return `${scatter(integer)} < ${Math.ceil(share * SCATTER_RANGE)}`;
}
