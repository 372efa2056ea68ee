import { distinctForm } from '../../../database/profiling/aggregates.js';
import { isIsoDate } from '../../../database/profiling/date-figures.js';
import { quantile, sortedNumbers } from '../../../database/profiling/number-figures.js';
import { isPlaceholder } from '../../../database/profiling/reading/candidates.js';
import type { Value } from '../../../database/profiling/tally.js';
import { percent } from '../../../domain/phrases.js';
import { isNumeric } from '../../../domain/structure.js';
import { is } from '../../../names/index.js';
import type { Challenge } from '../../core/challenge.js';
import { defineRule } from '../../core/detector.js';
import type { Basis } from '../../core/grade.js';
import { columnThatSetsApart } from '../../core/marked-rows.js';
import { asRead } from '../as-read.js';
import { type ColumnCheck, type ExaminedColumn, quoted, rowsOf } from '../examined-column.js';
import { columns } from '../walks.js';
import { holdsIsoDates, isPeriodBound, isSentinelDate } from './placeholder-values/dates.js';

/** A value stands out when it fills this many rows and this share, and is this many times as common as the next. */
const SPIKE = { rows: 10, share: 0.05, times: 8 };

/** The other values must be many, or the column is a list of categories. */
const FEWEST_OTHERS = 20;

/** A date is apart from the others when the years between are this many, and half as many as those span. */
const APART_YEARS = 3;

/** Zero is no measurement where nineteen in twenty of the others are at least this, and it fills less than this share. */
const ZERO = { othersFrom: 1000, share: 0.2, others: 100 };

interface Spike {
  value: Value;
  /** In the sample. */
  rows: number;
}

interface DefaultFacts {
  examined: ExaminedColumn;
  value: Value;
}

interface Reason {
  why: string;
  basis: Basis;
}

function spikeOf({ values }: ExaminedColumn): Spike | undefined {
  let [first, second]: Spike[] = [];
  for (const [value, rows] of values.counts) {
    if (rows > (first?.rows ?? 0)) [first, second] = [{ value, rows }, first];
    else if (rows > (second?.rows ?? 0)) second = { value, rows };
  }
  if (!first || !second || values.counts.size <= FEWEST_OTHERS) return undefined;
  const least = Math.max(SPIKE.rows, values.filled * SPIKE.share, second.rows * SPIKE.times);
  return first.rows >= least ? first : undefined;
}

/** Engines wrap a default in quotes, brackets and casts. */
function isDeclaredDefault(declared: string | undefined, value: Value): boolean {
  const literal = /'((?:[^']|'')*)'|^\(*(-?[\d.]+)\)*$/.exec(declared ?? '');
  const text = literal?.[1]?.replaceAll("''", "'") ?? literal?.[2];
  if (!text) return false;
  const withoutMidnight = (date: Value): string => String(date).replace(/ 00:00:00$/, '');
  return typeof value === 'number' ? Number(text) === value : withoutMidnight(text) === withoutMidnight(value);
}

function yearsOf(date: Value): number {
  return Number(String(date).slice(0, 4)) + Number(String(date).slice(5, 7)) / 12;
}

function dateReason(examined: ExaminedColumn, { value }: Spike, isDeclared: boolean): Reason | undefined {
  const { column, values, knowledge } = examined;
  if (!isIsoDate(value) || isPeriodBound(column)) return undefined;
  const others = [...values.counts.keys()].filter((other) => other !== value && isIsoDate(other)).map(yearsOf);
  const [first, last, year] = [Math.min(...others), Math.max(...others), yearsOf(value)];
  const distance = Math.max(first - year, year - last);
  // Such a date is a placeholder, which has a rule of its own.
  if (isSentinelDate(value) && distance >= APART_YEARS) return undefined;
  if (knowledge.meaning(column) === 'birth-date') return { why: 'Births do not gather on one day.', basis: 'inferred' };
  if (isDeclared) return { why: "It is the column's declared default.", basis: 'inferred' };
  // A date far ahead is the usual way to say "never".
  if (first - year < Math.max(APART_YEARS, (last - first) / 2)) return undefined;
  return { why: 'It lies years before all the other dates.', basis: 'inferred' };
}

function reasonFor(examined: ExaminedColumn, spike: Spike, declared: string | undefined): Reason | undefined {
  const { column, values } = examined;
  const isDeclared = isDeclaredDefault(declared, spike.value);
  if (holdsIsoDates(examined)) return dateReason(examined, spike, isDeclared);
  // Zero and one are what most counts start from.
  if (!isDeclared || isPlaceholder(spike.value) || spike.value === 0 || spike.value === 1) return undefined;
  const othersAllDiffer = values.counts.size - 1 >= (values.filled - spike.rows) * 0.9;
  const basis = column.family === 'text' && othersAllDiffer ? 'inferred' : 'guessed';
  return { why: "It is the column's declared default.", basis };
}

/** Where the value may not be written, the statement finds it again as the commonest one. */
async function holdsIt(examined: ExaminedColumn, { value, rows }: Spike): Promise<string> {
  const { dialect, column, context, table } = examined;
  const isDate = column.family !== 'text' && isIsoDate(value);
  const form = isDate ? dialect.instant(column) : distinctForm(dialect, column);
  if (examined.shows && !isDate) return `${form} = ${dialect.operand(dialect.literal(value), value, column)}`;
  if (examined.shows && !/[.+]/.test(String(value))) return `${form} = ${dialect.instantLiteral(String(value))}`;
  const commonest = dialect.select({
    select: [form],
    from: await context.data.from(table),
    where: `${form} IS NOT NULL`,
    groupBy: [form],
    having: `${dialect.count()} >= ${Math.min(rows, SPIKE.rows)}`,
    orderBy: [`${dialect.count()} DESC`],
    limit: 1,
  });
  return `${form} = (${commonest})`;
}

const WORDING = {
  impact: 'These rows look filled in, so averages, ranges and groups include a value that nobody gave.',
  advice: 'Find the real values or store NULL, and stop the form or the column from filling it in.',
};

const commonestValue: ColumnCheck<DefaultFacts> = async (stored) => {
  const examined = asRead(stored);
  const { column, knowledge, label, filled } = examined;
  const mayHoldOne = stored.column.default !== undefined || examined.figures.coverage !== undefined;
  const spike = mayHoldOne && !knowledge.isIdentifier(column) ? spikeOf(examined) : undefined;
  const reason = spike && reasonFor(examined, spike, stored.column.default);
  if (!spike || !reason) return undefined;
  const where = await holdsIt(examined, spike);
  const evidence = await examined.count(where);
  if (Number(evidence.value) < SPIKE.rows) return undefined;
  const share = percent(Math.min(1, Number(evidence.value) / filled));
  return {
    ...examined.fault(evidence, { where }),
    ...WORDING,
    harm: 'distorted-reports',
    basis: reason.basis,
    facts: { examined, value: spike.value },
    title: `${label} holds one and the same value in ${rowsOf(evidence)} (${share})`,
    detail: `${examined.shows ? `The value is ${quoted(spike.value)}. ` : ''}${reason.why}`,
  };
};

/** Zero among large measurements. Only the owner knows whether it means "none" or "not known". */
const zeroAmongLarge: ColumnCheck<DefaultFacts> = async (stored) => {
  const examined = asRead(stored);
  const { column, figures, knowledge, values, label } = examined;
  if (!isNumeric(column) || figures.min !== 0 || (figures.distinct ?? 0) < ZERO.others) return undefined;
  const meaning = knowledge.meaning(column);
  const mayBeNone = is(column.name, 'extras', 'signed', 'paid-so-far', 'row-counter', 'stock-level');
  if (!['money', 'measure', 'quantity', 'unknown'].includes(meaning) || mayBeNone) return undefined;
  if (knowledge.isIdentifier(column)) return undefined;
  const others = sortedNumbers(values).filter((number) => number > 0);
  if (others.length < values.filled * (1 - ZERO.share) || !(quantile(others, 0.05) >= ZERO.othersFrom))
    return undefined;
  // In an even spread, zero is merely the first value.
  const [least = 0] = others;
  const lowest = others.filter((number) => number <= least * 2).length;
  if (quantile(others, 0.5) / least > others.length / lowest && values.filled - others.length <= lowest)
    return undefined;

  const where = `${examined.number} = 0`;
  const evidence = await examined.count(where);
  if (Number(evidence.value) === 0) return undefined;
  return {
    ...examined.fault(evidence, { where }),
    ...WORDING,
    variant: 'zero',
    harm: 'distorted-reports',
    basis: 'guessed',
    facts: { examined, value: 0 },
    title: `${label} is zero in ${rowsOf(evidence)}, far below its other values`,
    question: 'Does zero stand for "not known" here?',
  };
};

/** Firms among customers have no birthday, and a cancelled order no total. */
const areAKindOfTheirOwn: Challenge<DefaultFacts> = {
  ask({ facts }) {
    if (!facts) return undefined;
    const { table, sample, column } = facts.examined;
    const marked = sample.cells(column).map((cell) => cell === facts.value);
    if (!marked.includes(true)) return undefined;
    const kind = columnThatSetsApart(table, sample, marked, [column.name]);
    if (kind === undefined) return { ruledOut: 'no other column marks them as rows of another kind' };
    if (facts.value === 0) return { innocent: `they are rows of another kind, as ${kind} shows` };
    return { doubt: `These rows differ from the others in ${kind} too. Should they have a value of their own?` };
  },
};

export const unreplacedDefault = defineRule('unreplaced-default', {
  over: columns,
  suspect: [commonestValue, zeroAmongLarge],
  challenges: [areAKindOfTheirOwn],
});
