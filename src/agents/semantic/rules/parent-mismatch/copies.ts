import { mayBeCut } from '../../../../database/profiling/tally.js';
import { hasShare } from '../../../../domain/shares.js';
import type { Column } from '../../../../domain/structure.js';
import type { ProbeContext } from '../../../core/context.js';
import { CHILD, PARENT } from '../../business-rules/joins.js';
import type { Link } from '../../key-graph.js';
import type { LinkedTable } from '../../walks.js';
import { type Comparison, FEWEST_PAIRS, type JoinedSamples, type Pair, whenBothFilled } from './comparison.js';

/** A column is a copy of its parent's when this share of the rows agree. */
const AGREEING_SHARE = 0.9;

/** Agreement says nothing where any two rows would agree this often. */
const MOST_BY_CHANCE = 0.6;

/** A first look at this many rows spares most pairs of columns the rest. */
const GLANCE = 30;

/** Text that is shorter than this is a prefix of another by chance. */
const SHORTEST_CUT = 4;

/** A copy has about as many values as the key that it follows, or fewer. */
const VALUES_PER_KEY = 1.5;

/** The pairs of columns whose profiles allow one to be a copy of the other. */
export function mayBeCopies({ links }: LinkedTable, link: Link): [Column, Column][] {
  const { child, parent, childColumns, parentColumns } = link;
  const keys = childColumns.reduce((product, column) => product * child.distinct(column), 1);
  const isReference = (column: Column): boolean => links.some((other) => other.childColumns.includes(column));
  const owns = child.table.columns.filter(
    (column) =>
      !childColumns.includes(column) &&
      (column.family === 'text' || isReference(column)) &&
      !child.holdsDates(column) &&
      child.distinct(column) > 1 &&
      child.distinct(column) <= keys * VALUES_PER_KEY + SHORTEST_CUT,
  );
  const theirs = parent.table.columns.filter(
    (column) => !parentColumns.includes(column) && parent.distinct(column) > 1,
  );
  const areAlike = (own: Column, other: Column): boolean => {
    if (own.family !== 'text') return own.name === other.name && own.family === other.family;
    const [mine, parents] = [child.profileOf(own)?.lengths, parent.profileOf(other)?.lengths];
    return (
      other.family === 'text' && !!mine && !!parents && mine.mean >= parents.min / 2 && mine.mean <= parents.max + 1
    );
  };
  return owns.flatMap((own) =>
    theirs.filter((other) => areAlike(own, other)).map((other): [Column, Column] => [own, other]),
  );
}

/** Case and padding are matters of spelling, which has its own rules. */
function folded(value: Pair['own']): string {
  return String(value).trim().toLowerCase();
}

function agrees({ own, theirs }: Pair): boolean {
  return own === theirs || folded(own) === folded(theirs);
}

function byChance(pairs: Pair[]): number {
  const counts = new Map<Pair['theirs'], number>();
  for (const { theirs } of pairs) counts.set(theirs, (counts.get(theirs) ?? 0) + 1);
  return [...counts.values()].reduce((sum, count) => sum + (count / pairs.length) ** 2, 0);
}

/** Whether the parent's column names its rows, and the child's wrong values are the names of other rows. */
function namesOtherRows({ link, parent }: JoinedSamples, theirs: Column, faulty: Pair[]): boolean {
  const isUnique = link.parent.distinct(theirs) >= link.parent.filledRows(theirs) * AGREEING_SHARE;
  const names = new Set(parent.cells(theirs.name));
  return isUnique && faulty.some(({ own }) => names.has(own));
}

const WORDING = {
  copy: {
    harm: 'distorted-reports',
    impact: 'A report gives another answer by the copy than by a join to the parent.',
    advice: 'Find out which side is right. Queries that join to the parent do not depend on the copy.',
  },
  'cut-copy': {
    harm: 'distorted-reports',
    impact: 'The shortened text matches nothing in the parent, so a filter or a join on it misses these rows.',
    advice: 'Widen the column, and fill it afresh from the parent.',
  },
  code: {
    harm: 'wrong-values',
    impact: 'A join by the one gives another row than a join by the other.',
    advice: 'Find out which parent each of these rows means, and correct the value that names the other.',
  },
} as const;

function comparisonOf(
  context: ProbeContext,
  joined: JoinedSamples,
  own: Column,
  theirs: Column,
): Comparison | undefined {
  const { dialect } = context;
  const { link } = joined;
  const width = link.child.profileOf(own)?.lengths?.max ?? 0;
  const isCut = (pair: Pair): boolean =>
    width >= SHORTEST_CUT && String(pair.own).length >= width - 1 && folded(pair.theirs).startsWith(folded(pair.own));
  const fits = (pair: Pair): boolean => agrees(pair) || isCut(pair);
  const first = joined.pairs(own, theirs, GLANCE);
  if (first.length < FEWEST_PAIRS || !hasShare(first, fits, 1 / 2)) return undefined;

  const pairs = joined.pairs(own, theirs);
  const faulty = pairs.filter((pair) => !agrees(pair));
  const cut = faulty.filter(isCut).length;
  // Where every value is shorter, that is the column's design.
  if (faulty.length === pairs.length || faulty.length - cut > pairs.length * (1 - AGREEING_SHARE)) return undefined;
  if (byChance(pairs) > MOST_BY_CHANCE || pairs.some((pair) => mayBeCut(pair.theirs))) return undefined;

  const other = namesOtherRows(joined, theirs, faulty) ? 'code' : 'copy';
  const kind = cut * 2 > faulty.length ? 'cut-copy' : other;
  const [mine, parents] = [dialect.text(own, CHILD), dialect.text(theirs, PARENT)].map((text) =>
    dialect.trim(text),
  ) as [string, string];
  const stated = [mine, parents].map((text) => `${dialect.length(text)} > 0`).join(' AND ');
  const original = `the ${theirs.name} of its ${context.label(link.parent.table)} row`;
  return {
    kind,
    joined,
    columns: [own],
    theirs,
    appliesWhen: `${whenBothFilled(context, [own], [theirs])} AND ${stated}`,
    violatedWhen: `${dialect.lower(mine)} <> ${dialect.lower(parents)}`,
    pairs,
    faulty,
    mostBroken: kind === 'cut-copy' ? 1 : 1 - AGREEING_SHARE,
    fault: kind === 'cut-copy' ? `is cut short of ${original}` : `differs from ${original}`,
    stated: WORDING[kind],
  };
}

/** Each column that repeats one of its parent's. */
export function copiesIn(context: ProbeContext, joined: JoinedSamples, candidates: [Column, Column][]): Comparison[] {
  return candidates.flatMap(([own, theirs]) => comparisonOf(context, joined, own, theirs) ?? []);
}
