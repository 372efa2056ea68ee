import { sortedNumbers } from '../../../database/profiling/number-figures.js';
import { formatNumber } from '../../../domain/phrases.js';
import { type ExaminedColumn, rowsOf, type ValueRule } from './examined-column.js';
import { FEWEST_VALUES, fenceIn, findGap, type Gap, MOST_OUTLIERS } from './gap.js';
import { isMeasurement, sentinelNumbers } from './placeholder-numbers.js';

/** With this many of a sample's values beyond a gap, the gap is the table's and not the sample's. */
const CONVINCING = 10;

/** How many of the largest values are fetched to see a table's real tail: more than could hide from a sample. */
const TAIL_ROWS = 5000;

/** The sizes of the values that are not zero, ascending. */
function magnitudes(numbers: ArrayLike<number>): Float64Array {
  return Float64Array.from(numbers, Math.abs)
    .filter((size) => size > 0 && Number.isFinite(size))
    .sort();
}

function gapAmong(sizes: Float64Array): Gap | undefined {
  return findGap(sizes, Math.max(1, sizes.length * MOST_OUTLIERS));
}

/** A sample cuts a long tail short, which looks like a gap. So its largest values are replaced by the table's. */
async function gapInTable(examined: ExaminedColumn, sampled: Float64Array): Promise<Gap | undefined> {
  const { context, dialect, table, number } = examined;
  const size = `abs(${number} * 1.0)`;
  const from = await context.data.from(table);
  const sql = dialect.select({
    select: [size],
    from,
    where: `${size} > 0`,
    orderBy: [`${size} DESC`],
    limit: TAIL_ROWS,
  });
  const tail = magnitudes((await context.data.query(sql, TAIL_ROWS)).rows.map(([cell]) => Number(cell)));
  const body = tail.length < TAIL_ROWS ? [] : sampled.filter((value) => value < (tail[0] as number));
  return gapAmong(Float64Array.from([...body, ...tail]));
}

async function gapOf(examined: ExaminedColumn): Promise<Gap | undefined> {
  const { figures, values, whole } = examined;
  const sampled = magnitudes(sortedNumbers(values));
  if (sampled.length < FEWEST_VALUES) return undefined;
  if (whole) return gapAmong(sampled);
  // The profile's ends come from every row, so they bring the needle that the sample missed.
  const suspected = gapAmong(magnitudes([...sampled, Number(figures.min), Number(figures.max)]));
  return suspected && suspected.beyond < CONVINCING ? gapInTable(examined, sampled) : suspected;
}

export const outliers: ValueRule = async (examined) => {
  const { figures } = examined;
  if (!isMeasurement(examined) || sentinelNumbers(examined).length > 0) return undefined;
  const gap = await gapOf(examined);
  if (!gap) return undefined;

  const { number } = examined;
  const fence = fenceIn(gap);
  const sides = [
    !(Number(figures.max) < fence) && `${number} > ${fence}`,
    Number(figures.min) < -fence && `${number} < ${-fence}`,
  ];
  const evidence = await examined.count(sides.filter(Boolean).join(' OR '));
  if (Number(evidence.value) === 0) return undefined;
  const times = formatNumber(Number((gap.above / gap.below).toPrecision(2)));
  return {
    ...examined.fault('outliers', evidence),
    severity: 'medium',
    title: `${examined.label} is far larger than all its other values in ${rowsOf(evidence)}`,
    detail: examined.shows
      ? `The other values go up to ${formatNumber(gap.below)}. These start at ${formatNumber(gap.above)}, about ${times} times as much.`
      : `They are about ${times} times the largest of the other values, or more.`,
    impact: 'A few values of this size distort every sum and average of the column.',
    advice: 'Check these rows against their source: a wrong unit or a slipped decimal point is the usual cause.',
  };
};
