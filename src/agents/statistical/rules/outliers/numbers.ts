import { sortedNumbers } from '../../../../database/profiling/number-figures.js';
import { formatNumber } from '../../../../domain/phrases.js';
import { type Concept, is } from '../../../../names/index.js';
import type { Suspect } from '../../../core/suspect.js';
import type { ColumnCheck, ExaminedColumn } from '../../examined-column.js';
import { isMeasurement, sentinelNumbers } from '../placeholder-values/numbers.js';
import { clusterWithStrays } from './cluster.js';
import { FEWEST_VALUES, fenceIn, findGap, type Gap, MOST_OUTLIERS } from './gap.js';
import { rowsBeyond } from './suspect.js';

/** With this many of a sample's values beyond a gap, the gap is the table's and not the sample's. */
const CONVINCING = 10;

/** How many of the largest values are fetched to see a table's real tail: more than could hide from a sample. */
const TAIL_ROWS = 5000;

/** A column that may say what each row's number measures, or in what. */
const SCALE: Concept = 'kind-of-measure';

/** What converts between scales has none of its own. */
const FACTOR: Concept = 'conversion-factor';

/** The rows of one such kind recur. One or two rows of a kind of their own are chance, unless it is a unit. */
const FEWEST_OF_A_KIND = 3;

const ADVICE = 'Check these rows against their source: a wrong unit or a slipped decimal point is the usual cause.';

/** Two decimals would make 0 of a concentration of 0.004. */
function written(size: number): string {
  return size < 0.1 ? String(Number(size.toPrecision(2))) : formatNumber(size);
}

/** The sizes of the values that are not zero, ascending. */
function magnitudes(numbers: ArrayLike<number>): Float64Array {
  const sizes = new Float64Array(numbers.length);
  let count = 0;
  for (let at = 0; at < numbers.length; at++) {
    const size = Math.abs(numbers[at] as number);
    if (size > 0 && Number.isFinite(size)) sizes[count++] = size;
  }
  return sizes.subarray(0, count).sort();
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

/** Whether the strays are simply those of another kind of row: platelets among blood sugars, yen among euros. */
function isAnotherScale(examined: ExaminedColumn, isStray: (value: number) => boolean): boolean {
  const { table, column, sample, knowledge } = examined;
  const isBeyond = sample.cells(column).map((cell) => cell !== null && isStray(Number(cell)));
  return table.columns
    .filter((other) => other.name !== column.name && is(other.name, SCALE))
    .some((other) => {
      const kinds = sample.cells(other.name);
      const isUnit = is(other.name, 'unit-of-measure') && (other.family === 'text' || knowledge.isIdentifier(other));
      const ofStrays = kinds.filter((_, row) => isBeyond[row]);
      const theirs = new Set(ofStrays);
      if (theirs.size === 0 || ofStrays.length < theirs.size * (isUnit ? 1 : FEWEST_OF_A_KIND)) return false;
      return kinds.filter((kind) => theirs.has(kind)).length < ofStrays.length * 2;
    });
}

async function outsideCluster(examined: ExaminedColumn): Promise<Suspect | undefined> {
  const { column, knowledge, figures, values, whole, number } = examined;
  if (knowledge.meaning(column) !== 'measure') return undefined;
  const sampled = [...sortedNumbers(values)];
  const cluster = clusterWithStrays(whole ? sampled : [Number(figures.min), ...sampled, Number(figures.max)]);
  if (!cluster) return undefined;
  const { least, most, lowFence, highFence } = cluster;
  if (isAnotherScale(examined, (value) => value < least || value > most)) return undefined;
  const sides = [
    lowFence !== undefined && `${number} < ${lowFence}`,
    highFence !== undefined && `${number} > ${highFence}`,
  ];
  return rowsBeyond(examined, sides, {
    fault: 'is far outside the range of its other values',
    detail: examined.shows ? `The others lie from about ${written(least)} to ${written(most)}.` : undefined,
    impact: 'These values are unlikely to be real, and they distort averages and ranges.',
    advice: ADVICE,
  });
}

export const outlyingNumbers: ColumnCheck = async (examined) => {
  const { figures } = examined;
  if (!isMeasurement(examined) || is(examined.column.name, FACTOR)) return undefined;
  if (sentinelNumbers(examined).length > 0) return undefined;
  const gap = await gapOf(examined);
  if (!gap) return outsideCluster(examined);

  const { number } = examined;
  const fence = fenceIn(gap);
  if (isAnotherScale(examined, (value) => Math.abs(value) > fence)) return undefined;
  const sides = [
    !(Number(figures.max) < fence) && `${number} > ${fence}`,
    Number(figures.min) < -fence && `${number} < ${-fence}`,
  ];
  const times = formatNumber(Number((gap.above / gap.below).toPrecision(2)));
  return rowsBeyond(examined, sides, {
    fault: 'is far larger than all its other values',
    detail: examined.shows
      ? `The other values go up to ${written(gap.below)}. These start at ${written(gap.above)}, about ${times} times as much.`
      : `They are about ${times} times the largest of the other values, or more.`,
    impact: 'A few values of this size distort every sum and average of the column.',
    advice: ADVICE,
  });
};
