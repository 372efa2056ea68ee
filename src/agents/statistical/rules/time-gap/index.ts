import { isIsoDate } from '../../../../database/profiling/date-figures.js';
import { counted } from '../../../../domain/phrases.js';
import type { Challenge } from '../../../core/challenge.js';
import { defineRule } from '../../../core/detector.js';
import type { Suspect } from '../../../core/suspect.js';
import { asRead } from '../../as-read.js';
import { type ColumnCheck, type ExaminedColumn, rowsOf } from '../../examined-column.js';
import { columns } from '../../walks.js';
import { isSentinelDate } from '../placeholder-values/dates.js';
import { daysOf, dayText, FEWEST_MOMENTS, type GapFacts, isoOf, momentsOf, pausesOf, saysWhen } from './timeline.js';

/** Lone rows are at most this many, this many days after the rest, and this many times its longest recent pause. */
const LONE = { rows: 3, days: 30, times: 20 };

/** From here on it is a mistyped year, which is an outlier. */
const MISTYPED_DAYS = 70 * 365;

/** A gap lasts a day, and this many times the longest usual pause. Chance reaches twice that pause very seldom. */
const GAP = { days: 1, times: 3.5 };

/** A feed with more gaps than this is not steady, nor is one that usually pauses for longer than this many days. */
const STEADY = { gaps: 3, pause: 7 };

/** On each side of a gap, the feed has run for this many moments. */
const SETTLED = 15;

/** The sample's edges of a gap lie a little outside the table's, so the statement leaves this much of it aside. */
const MARGIN = 0.3;

const YEAR_DAYS = 365.25;

async function loneRows(examined: ExaminedColumn, moments: Float64Array): Promise<Suspect<GapFacts> | undefined> {
  const { dialect, column, figures, label } = examined;
  const { max = '' } = figures;
  if (!isIsoDate(max) || isSentinelDate(max)) return undefined;
  // The profile's end comes from every row, so it brings the lone one that the sample missed.
  const all = Float64Array.from(new Set([...moments, daysOf(max)])).sort();
  const pauses = pausesOf(all);
  const usual = Math.max(...pauses.subarray(-FEWEST_MOMENTS, -LONE.rows));
  const least = Math.max(LONE.days, usual * LONE.times);
  const at = pauses.findIndex((pause, position) => position >= pauses.length - LONE.rows && pause >= least);
  const [from = 0, to = 0] = all.subarray(at);
  if (at === -1 || to - from > MISTYPED_DAYS) return undefined;

  const where = `${dialect.instant(column)} > ${dialect.instantLiteral(isoOf(from + (to - from) * MARGIN))}`;
  const evidence = await examined.count(where);
  if (Number(evidence.value) === 0 || Number(evidence.value) > LONE.rows) return undefined;
  return {
    ...examined.fault(evidence, { where }),
    harm: 'distorted-reports',
    basis: 'inferred',
    facts: { from, to, moments, lone: true },
    title: `${label} lies long after all its other dates in ${rowsOf(evidence)}`,
    detail: examined.shows ? `The others end about ${dayText(from)}, and the next is ${dayText(to)}.` : undefined,
    impact: 'The data seems to cover a longer period than it does, and its latest month looks nearly empty.',
    advice: 'Check these rows against their source: a test row or a mistyped date is the usual cause.',
  };
}

/** The other dates of a row follow its first, and would only show the same gap again. */
function leadsItsTable(examined: ExaminedColumn): boolean {
  return examined.table.columns.find((column) => saysWhen(examined, column))?.name === examined.column.name;
}

async function gapInFeed(examined: ExaminedColumn, moments: Float64Array): Promise<Suspect<GapFacts> | undefined> {
  const { dialect, column, table, label } = examined;
  // A share of a table has gaps of its own.
  if (examined.profile.sampledShare !== undefined || !leadsItsTable(examined)) return undefined;
  const pauses = pausesOf(moments).subarray(SETTLED, -SETTLED);
  const longest = pauses.toSorted().reverse();
  // The gaps are the few longest pauses, down to the last that dwarfs the next one.
  const dwarfsNext = (pause: number, at: number): boolean =>
    pause >= Math.max(GAP.days, (longest[at + 1] ?? pause) * GAP.times);
  const gaps = longest.subarray(0, STEADY.gaps).findLastIndex(dwarfsNext) + 1;
  if (gaps === 0 || (longest[gaps] as number) > STEADY.pause) return undefined;
  const [from = 0, to = 0] = moments.subarray(SETTLED + pauses.indexOf(longest[0] as number));

  const instant = dialect.instant(column);
  const [early, late] = [MARGIN, 1 - MARGIN].map((part) => dialect.instantLiteral(isoOf(from + (to - from) * part)));
  const next = dialect.select({
    select: [`min(${instant})`],
    from: dialect.from(table),
    where: `${instant} > ${early}`,
  });
  // No row meets this once the gap is filled.
  const where = `${instant} > ${late} AND ${instant} = (${next})`;
  const evidence = await examined.count(where);
  if (Number(evidence.value) === 0) return undefined;
  const when = examined.shows && `It lies between ${dayText(from)} and ${dayText(to)}.`;
  const more = gaps > 1 && `A sample shows ${counted(gaps - 1, 'shorter gap')} as well.`;
  return {
    ...examined.fault(evidence, { where }),
    variant: 'feed',
    harm: 'untidy',
    basis: 'inferred',
    facts: { from, to, moments, lone: false },
    title: `${label} runs steadily, but stops for about ${counted(Math.round(to - from), 'day')}`,
    detail: [when, more, 'The rows counted are the first after the gap.'].filter(Boolean).join(' '),
    impact: 'If rows were lost, every total over that period is too low.',
    advice: 'Find out whether a load failed in that period, and run it again.',
  };
}

const findGaps: ColumnCheck<GapFacts> = async (stored) => {
  const examined = asRead(stored);
  const moments = momentsOf(examined);
  if (moments.length < FEWEST_MOMENTS) return undefined;
  const found = await Promise.all([loneRows(examined, moments), gapInFeed(examined, moments)]);
  return found.filter((suspect) => suspect !== undefined);
};

/** A school has no rows in any summer. */
const recursEveryYear: Challenge<GapFacts> = {
  ask({ facts }) {
    if (!facts || facts.lone) return undefined;
    const { from, to, moments } = facts;
    const margin = (to - from) * MARGIN;
    const otherYears = [-YEAR_DAYS, YEAR_DAYS]
      .map((shift) => ({ from: from + margin + shift, to: to - margin + shift }))
      .filter((gap) => gap.from > (moments[0] as number) && gap.to < (moments.at(-1) as number));
    if (otherYears.length > 0) {
      const recurs = otherYears.some((gap) => !moments.some((moment) => moment > gap.from && moment < gap.to));
      return recurs
        ? { innocent: 'the same days are empty in another year' }
        : { ruledOut: 'the same days have rows in another year' };
    }
    const turnsTheYear = dayText(from).slice(0, 4) !== dayText(to).slice(0, 4);
    return turnsTheYear ? { doubt: 'The gap falls on the turn of the year. Should there be rows in it?' } : undefined;
  },
};

/** The first rows after a pause are alone only until the next ones come. */
const hasJustResumed: Challenge<GapFacts> = {
  ask({ facts }) {
    if (!facts?.lone || Math.abs(daysOf(new Date().toISOString()) - facts.to) > STEADY.pause) return undefined;
    return { doubt: 'These rows are from the last few days, so work may just have begun again. Are they misdated?' };
  },
};

export const timeGap = defineRule('time-gap', {
  over: columns,
  suspect: findGaps,
  challenges: [recursEveryYear, hasJustResumed],
});
