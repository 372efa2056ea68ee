import type { Column } from '../../domain/structure.js';
import type { TableFacts } from './facts.js';
import { mentions } from './names/terms.js';
import { WORDS } from './names/vocabulary.js';

/** From the whole of what a row is worth to a part of it. */
const WORTH = [
  ['total'],
  ['amount', 'revenue', 'sale'],
  ['subtotal', 'gross', 'net', 'value'],
  ['paid', 'premium', 'fare', 'fee', 'cost', 'charge', 'price', 'rent', 'spend'],
];

/** These stand still or recur, so that their sum over rows means nothing. */
const NOT_ADDITIVE = ['balance', 'limit', 'rate', 'unit', 'list', 'average', 'min', 'max', 'standard', 'last'];

/** The amounts that can be added up over rows, the one that best says what a row is worth first. */
export function amountsOf(facts: TableFacts): Column[] {
  const additive = facts.numbers('money').filter(({ name }) => !mentions(name, [...NOT_ADDITIVE, ...WORDS.extras]));
  return [...new Set(WORTH.flatMap((terms) => additive.filter(({ name }) => mentions(name, terms))))];
}

/** A line that is worth its quantity times its price. */
interface PricedLine {
  quantity: Column;
  price: Column;
  discount?: Column;
}

export function pricedLineOf(facts: TableFacts): PricedLine | undefined {
  const quantity = facts
    .numbers('quantity')
    .find(({ name }) => mentions(name, ['quantity', 'unit']) && !mentions(name, ['stock', 'min', 'max', 'on']));
  const price = facts
    .numbers('money')
    .find(({ name }) => mentions(name, WORDS.prices) && !mentions(name, ['total', 'extended']));
  const discount = facts.numbers('percentage', 'money').find(({ name }) => mentions(name, ['discount']));
  return quantity && price ? { quantity, price, discount } : undefined;
}

/** Whether a rate is written as 0.2 or as 20. */
export function wholeOf(facts: TableFacts, rate: Column): 1 | 100 {
  return Number(facts.profileOf(rate)?.max) > 1 ? 100 : 1;
}
