import { once } from '../../domain/once.js';
import type { Column } from '../../domain/structure.js';
import {
  type Concept,
  endsWith,
  is,
  isExactly,
  mentions,
  namesThings,
  nounOf,
  subjectTerms,
  termsIn,
  without,
  wordList,
} from '../../names/index.js';
import type { AnnotatedTable } from './annotated-table.js';

/** From the whole of what a row is worth to a part of it. */
const WORTH: Concept[] = ['grand-total', 'main-amount', 'partial-amount', 'single-charge'];

/** A mean this small beside the largest amount is what rounding leaves of zero. */
const ROUNDING_SHARE = 1e-6;

/** The amounts that can be added up over rows, the one that best says what a row is worth first. */
export function amountsOf(facts: AnnotatedTable): Column[] {
  // A balance or a rate stands still or recurs, so that its sum over rows means nothing.
  const additive = facts.numbers('money').filter(({ name }) => !is(name, 'not-additive', 'extras'));
  return [...new Set(WORTH.flatMap((concept) => additive.filter(({ name }) => is(name, concept))))];
}

/** A line that is worth its quantity times its price. */
interface PricedLine {
  quantity: Column;
  price: Column;
  discount?: Column;
}

export function pricedLineOf(facts: AnnotatedTable): PricedLine | undefined {
  const quantity = facts.numbers('quantity').find(({ name }) => is(name, 'units-sold') && !is(name, 'units-held'));
  const price = facts.numbers('money').find(({ name }) => is(name, 'prices') && !is(name, 'extended-price'));
  const discount = facts.numbers('percentage', 'money').find(({ name }) => is(name, 'discount'));
  return quantity && price ? { quantity, price, discount } : undefined;
}

/** Whether a rate is written as 0.2 or as 20. */
export function wholeOf(facts: AnnotatedTable, rate: Column): 1 | 100 {
  return Number(facts.profileOf(rate)?.max) > 1 ? 100 : 1;
}

/** What a line is a line of: an `order line item` is worth an order's value. */
function wholeNounOf({ table }: AnnotatedTable): string {
  const words = nounOf(table).split(' ');
  const last = words.findLastIndex((word) => !isExactly(word, 'line-suffix') && !isExactly(word, 'log-table'));
  return words.slice(0, Math.max(last, 0) + 1).join(' ');
}

/** What one row of a table is worth. */
export interface Worth {
  /** `invoice value`, `premium`. */
  label: string;
  columns: Column[];
  /** Some amounts are below zero, so that a total is what is left after them. */
  net: boolean;
  sql(alias?: string): string;
}

/** The column that says which of several currencies a row's amounts are in. Those cannot be added up across rows. */
export function currencyOf(facts: AnnotatedTable): Column | undefined {
  return facts.table.columns.find((column) => is(column.name, 'currency-of-amount') && facts.distinct(column) > 1);
}

/** A price list, or balances day by day: each row says how things stand, and nothing changed hands. */
function holdsStandingAmounts({ table }: AnnotatedTable, amount: Column): boolean {
  const subject = without(subjectTerms(table.name).join(' '), 'history-table').filter((term) => !/^\d+$/.test(term));
  if (endsWith(subject.join(' '), 'standing-amounts')) return true;
  return (
    endsWith(amount.name, 'asking-price') &&
    !is(amount.name, 'line-amount') &&
    !is(table.name, 'transactional-table', 'lines')
  );
}

/** Money in and money out, by their signs or by a column that says which: the sum is a balance, or nothing at all. */
function flowsBothWays(facts: AnnotatedTable, amount: Column): boolean {
  const { quantiles, mean, min, max } = facts.profileOf(amount) ?? {};
  const cancels = Number(min) < 0 && Math.abs(mean ?? Number.NaN) < Number(max) * ROUNDING_SHARE;
  if (cancels || (quantiles && quantiles.p25 < 0 && Number(max) > 0)) return true;
  return facts.columns.some((column) => {
    const values = facts.profileOf(column)?.topValues?.map(({ value }) => String(value).toLowerCase()) ?? [];
    const ways = (['money-in', 'money-out'] as const).map((way) => values.filter((value) => wordList(way).has(value)));
    // A letter is a direction only where there are just the two, and a payment's `credit` or `debit` may be its card.
    const says = (found: string[]): boolean => found.some((value) => values.length === 2 || value.length > 2);
    return ways.every(says) && !is(column.name, 'means-of-payment');
  });
}

/** Undefined when the rows have no amount that can be added up. */
export const worthOf = once((facts: AnnotatedTable): Worth | undefined => {
  const worth = rowWorthOf(facts);
  const amount = worth?.columns.find((column) => facts.meaningOf(column) === 'money');
  if (!worth || !amount || flowsBothWays(facts, amount)) return undefined;
  if (worth.columns.length === 1 && holdsStandingAmounts(facts, amount)) return undefined;
  return { ...worth, net: worth.columns.some((column) => Number(facts.profileOf(column)?.min) < 0) };
});

function rowWorthOf(facts: AnnotatedTable): Omit<Worth, 'net'> | undefined {
  const [amount] = amountsOf(facts);
  const line = pricedLineOf(facts);
  const noun = wholeNounOf(facts);
  const isPlain = namesThings({ name: noun }) || namesThings(facts.table);
  const label = isPlain ? `${noun} value` : `value of ${facts.table.name}`;
  if (line && !(amount && is(amount.name, 'line-amount'))) {
    const { quantity, price, discount } = line;
    const rate = discount && facts.meaningOf(discount) === 'percentage' ? discount : undefined;
    const sql = (alias?: string): string => {
      const product = `${facts.numberSql(quantity, alias)} * ${facts.numberSql(price, alias)}`;
      if (!rate) return product;
      const share = `coalesce(${facts.numberSql(rate, alias)}, 0)${wholeOf(facts, rate) === 1 ? '' : ' / 100.0'}`;
      return `${product} * (1 - ${share})`;
    };
    return { label, columns: [quantity, price, ...(rate ? [rate] : [])], sql };
  }
  if (!amount) return undefined;
  if (!isPlain)
    return {
      label: `${amount.name} of ${facts.table.name}`,
      columns: [amount],
      sql: (alias) => facts.numberSql(amount, alias),
    };
  // These say more than "value" does.
  const term = termsIn('named-amount').find((named) => mentions(amount.name, [named]));
  const own = term && is(term, 'vague-amount') && !mentions(noun, [term]) ? `${noun} ${term}` : (term ?? label);
  const unit = is(amount.name, 'in-cents') ? ' in cents' : '';
  return { label: own + unit, columns: [amount], sql: (alias) => facts.numberSql(amount, alias) };
}
