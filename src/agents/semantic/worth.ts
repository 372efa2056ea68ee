import type { Column } from '../../domain/structure.js';
import { amountsOf, pricedLineOf, wholeOf } from './amounts.js';
import type { TableFacts } from './facts.js';
import { nounOf } from './names/nouns.js';
import { mentions } from './names/terms.js';

/** These say more than "value" does. */
const NAMED_AMOUNTS = ['revenue', 'premium', 'fare', 'fee', 'cost', 'rent', 'spend'];
const VAGUE_ALONE = ['fee', 'cost'];

/** What one row of a table is worth. */
export interface Worth {
  /** `invoice value`, `premium`. */
  label: string;
  columns: Column[];
  sql(alias?: string): string;
}

/** The column that says which of several currencies a row's amounts are in. Those cannot be added up across rows. */
export function currencyOf(facts: TableFacts): Column | undefined {
  return facts.table.columns.find((column) => mentions(column.name, ['currency']) && facts.distinct(column) > 1);
}

/** Undefined when the rows have no amount. */
export function worthOf(facts: TableFacts): Worth | undefined {
  const [amount] = amountsOf(facts);
  const line = pricedLineOf(facts);
  const noun = nounOf(facts.table).replace(/( (line|item|detail))+$/, '');
  const label = `${noun} value`;
  if (line && !(amount && mentions(amount.name, ['total', 'amount', 'extended']))) {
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
  const term = NAMED_AMOUNTS.find((named) => mentions(amount.name, [named]));
  const own = term && VAGUE_ALONE.includes(term) && !mentions(noun, [term]) ? `${noun} ${term}` : (term ?? label);
  const unit = mentions(amount.name, ['cent']) ? ' in cents' : '';
  return { label: own + unit, columns: [amount], sql: (alias) => facts.numberSql(amount, alias) };
}
