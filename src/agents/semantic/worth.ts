import type { Dialect } from '../../database/dialect.js';
import type { Column } from '../../domain/structure.js';
import { amountsOf, pricedLineOf, wholeOf } from './amounts.js';
import type { TableFacts } from './facts.js';
import { nounOf, phraseOf } from './names/nouns.js';
import { mentions } from './names/terms.js';

/** What one row of a table is worth. */
export interface Worth {
  /** `invoice value`, `premium`. */
  label: string;
  columns: Column[];
  sql(alias?: string): string;
}

/** For SQL that people will read and reuse. An engine whose columns take any type does arithmetic on any, unguarded. */
export function plainNumber(dialect: Dialect, column: Column, alias?: string): string {
  return dialect.capabilities.flexibleTypes ? dialect.column(column, alias) : dialect.number(column, alias);
}

/** The column that says which of several currencies a row's amounts are in. Those cannot be added up across rows. */
export function currencyOf(facts: TableFacts): Column | undefined {
  return facts.table.columns.find((column) => mentions(column.name, ['currency']) && facts.distinct(column) > 1);
}

/** Undefined when the rows have no amount. */
export function worthOf(dialect: Dialect, facts: TableFacts): Worth | undefined {
  const [amount] = amountsOf(facts);
  const line = pricedLineOf(facts);
  const label = `${nounOf(facts.table).replace(/ (line|item|detail)$/, '')} value`;
  if (line && !(amount && mentions(amount.name, ['total', 'amount', 'extended']))) {
    const { quantity, price, discount } = line;
    const rate = discount && facts.meaningOf(discount) === 'percentage' ? discount : undefined;
    const sql = (alias?: string): string => {
      const product = `${plainNumber(dialect, quantity, alias)} * ${plainNumber(dialect, price, alias)}`;
      if (!rate) return product;
      const share = `coalesce(${plainNumber(dialect, rate, alias)}, 0)${wholeOf(facts, rate) === 1 ? '' : ' / 100.0'}`;
      return `${product} * (1 - ${share})`;
    };
    return { label, columns: [quantity, price, ...(rate ? [rate] : [])], sql };
  }
  if (!amount) return undefined;
  const isGeneric =
    /^((line|grand|order|sub) )?(total|amount|price|value|subtotal|net|gross)( (total|amount|price|due))?$/.test(
      phraseOf(amount),
    );
  return {
    label: isGeneric ? label : phraseOf(amount),
    columns: [amount],
    sql: (alias) => plainNumber(dialect, amount, alias),
  };
}
