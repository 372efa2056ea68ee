// What the rules that judge a column by its neighbours have in common.
import type { Sensitivity } from '../../domain/sensitivity.js';
import { type ListName, wordList } from '../../names/index.js';
import { meaningOfWords } from '../../names/meaning.js';
import { holdsPeople, holdsThings } from './people.js';
import type { SampledColumn, SampledTable } from './sampled-table.js';

export const MOST = 0.6;

/** A key may be in a few rows, as a renewed token is. What is in more refers to something else. */
export const KEY_REPEATS = 1.5;

export interface Neighbourhood {
  sampled: SampledTable;
  /** What is known of the table's columns so far. */
  found: Map<string, Sensitivity>;
  kinds: Set<string>;
  before?: SampledColumn;
  after?: SampledColumn;
}

export type Rule = (column: SampledColumn, around: Neighbourhood) => Sensitivity | undefined;

export function personal(kind: string): Sensitivity {
  return { class: 'personal', kind, basis: 'values' };
}

/** A few letters inside a name prove nothing alone, and count only where the values agree. */
export function hasPart({ name }: SampledColumn, list: ListName): boolean {
  return [...wordList(list)].some((part) => name.toLowerCase().includes(part));
}

export function isUnnamed({ name, column }: SampledColumn): boolean {
  return meaningOfWords(name, column) === undefined;
}

/** Each row is a person: the table's name says so, or a date of birth does. */
export function rowsArePeople({ sampled: { table }, kinds }: Neighbourhood): boolean {
  return holdsPeople(table.name) || (kinds.has('date of birth') && !holdsThings(table.name));
}

/** A declared key, or the first column, which is the key where none is declared. */
export function isKey({ name }: SampledColumn, { sampled: { table }, before }: Neighbourhood): boolean {
  const keys = [table.primaryKey ?? [], ...table.foreignKeys.map(({ columns }) => columns)];
  return before === undefined || keys.flat().includes(name);
}
