import type { Column } from '../../../domain/structure.js';
import type { TableFacts } from '../facts.js';
import { areBounds } from '../names/order.js';
import { mentions } from '../names/terms.js';
import { WORDS } from '../names/vocabulary.js';
import { type Rule, type RuleScope, ruleOn, type Standing, whenFilled } from './rule.js';

/** Ranges that plainly hold are listed only as examples. */
const MOST_LISTED_PER_TABLE = 1;

/** Bounds the search for pairs on a very wide table. */
const MOST_BOUNDS = 40;

/** A marker for "unknown", which is a matter of placeholders and not of ranges. */
const MARKER = /^-9{2,}$/;

interface Range {
  least: number;
  most?: number;
  standing: Standing;
}

/** Refunds, corrections and ledgers are negative by design. */
function mayBeNegative(facts: TableFacts, column: Column): boolean {
  const kinds = facts.meant('status', 'category').flatMap((kind) => facts.profileOf(kind)?.topValues ?? []);
  const names = [column.name, facts.table.name];
  const isPrice = mentions(column.name, ['price']);
  return [...names, ...(isPrice ? [] : kinds.map(({ value }) => String(value)))].some((name) =>
    mentions(name, WORDS.signed),
  );
}

function rangeOf(facts: TableFacts, column: Column): Range | undefined {
  const meaning = facts.meaningOf(column);
  if (meaning === 'coordinate') {
    if (mentions(column.name, ['latitude'])) return { least: -90, most: 90, standing: 'named' };
    return mentions(column.name, ['longitude']) ? { least: -180, most: 180, standing: 'likely' } : undefined;
  }
  if (mayBeNegative(facts, column)) return undefined;
  if (meaning === 'percentage') {
    return mentions(column.name, ['ratio', 'interest']) ? undefined : { least: 0, most: 100, standing: 'likely' };
  }
  const unsigned =
    mentions(column.name, WORDS.unsigned) || (meaning === 'money' && mentions(column.name, WORDS.totals));
  return unsigned ? { least: 0, standing: 'likely' } : undefined;
}

function rangeRule(scope: RuleScope, column: Column, { least, most, standing }: Range): Rule {
  const { context, facts } = scope;
  const { min, max, estimated = [] } = facts.profileOf(column) ?? {};
  const measured = !facts.sampled && !estimated.includes('min') && !estimated.includes('max');
  const cleared = measured && Number(min) >= least && Number(max) <= (most ?? Number.POSITIVE_INFINITY);
  const number = facts.numberSql(column);
  const place = context.label(facts.table, [column.name]);
  return {
    ...ruleOn('range', facts.table, [column]),
    statement: most === undefined ? `${place} is never negative.` : `${place} lies between ${least} and ${most}.`,
    fault: most === undefined ? `${column.name} is negative` : `${column.name} is outside ${least} to ${most}`,
    standing,
    severity: standing === 'named' || mentions(column.name, ['price']) ? 'medium' : 'low',
    test: {
      violatedWhen: most === undefined ? `${number} < 0` : `${number} NOT BETWEEN ${least} AND ${most}`,
      appliesWhen: whenFilled(scope, [column]),
      clearedRows: cleared ? facts.filledRows(column) : undefined,
    },
  };
}

function boundsRule(scope: RuleScope, lower: Column, upper: Column): Rule {
  const { context, facts } = scope;
  const [least, most] = [lower, upper].map((column) => facts.numberSql(column));
  return {
    ...ruleOn('range', facts.table, [lower, upper]),
    statement: `In ${context.label(facts.table)}, ${lower.name} is never above ${upper.name}.`,
    fault: `${lower.name} is above ${upper.name}`,
    standing: 'named',
    severity: 'medium',
    // An upper bound of zero is a common way to say that there is none.
    test: { violatedWhen: `${least} > ${most} AND ${most} <> 0`, appliesWhen: whenFilled(scope, [lower, upper]) },
  };
}

/** A number stays within what its meaning allows, and a minimum stays below its maximum. */
export async function rangeRules(scope: RuleScope): Promise<Rule[]> {
  const { facts, prominent } = scope;
  const numbers = [
    ...facts.numbers('percentage', 'coordinate'),
    ...facts.numbers('money'),
    ...facts.numbers('quantity', 'measure', 'unknown'),
  ];
  const ranges = numbers.flatMap((column) => {
    const range = !MARKER.test(String(facts.profileOf(column)?.min)) && rangeOf(facts, column);
    return range ? [rangeRule(scope, column, range)] : [];
  });
  const cleared = ranges.filter(({ test }) => 'clearedRows' in test && test.clearedRows !== undefined);
  const unlisted = new Set(cleared.slice(prominent ? MOST_LISTED_PER_TABLE : 0));
  const bounded = numbers.filter(({ name }) => /min|max|low|high|upper/i.test(name)).slice(0, MOST_BOUNDS);
  const bounds = bounded.flatMap((lower) =>
    bounded.filter((upper) => areBounds(lower.name, upper.name)).map((upper) => boundsRule(scope, lower, upper)),
  );
  return [...ranges.filter((rule) => !unlisted.has(rule)), ...bounds];
}
