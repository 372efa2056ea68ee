import { tally } from '../../../database/profiling/tally.js';
import type { TableProfile } from '../../../domain/profile.js';
import type { Column } from '../../../domain/structure.js';
import { is, termsOf } from '../../../names/index.js';
import type { Sample } from '../../core/sample.js';
import { countsPieces, type TableKnowledge } from '../knowledge.js';
import { holdsDates, type Layout } from './layout.js';

/** Columns move together (net, tax, total), so multiplying the odds of all of them would make any repeat look unlikely. */
const COLUMNS_WEIGHED = 4;

/** Text tells rows apart when it has a value of its own in this share of the different rows. */
const TELLING_SHARE = 0.8;

/** What a table's columns and sample say about whether equal rows are to be expected. */
export interface Traits {
  /** The chance that two rows are equal by coincidence. */
  chance: number;
  /** A row says what it is or when it happened, even without its stamps. */
  anchored: boolean;
  /** One of those columns is a name. */
  labelled: boolean;
  /** One of them belongs to one person or thing only. */
  identified: boolean;
  /** Rows are lines of something else, such as an order, where two equal ones are normal. */
  lines: boolean;
  /** Rows do nothing but link other tables. */
  junction: boolean;
  /** Its key is its parent's, so each row is about another parent. */
  extension: boolean;
}

/** The different rows of the sample, going by these columns. */
export function differentRows(sample: Sample, columns: Column[]): number {
  const cells = columns.map((column) => sample.cells(column.name));
  if (cells.some((column) => new Set(column).size === sample.size)) return sample.size;
  const rows = new Set<string>();
  for (let row = 0; row < sample.size; row++) rows.add(JSON.stringify(cells.map((column) => column[row])));
  return rows.size;
}

/** The chance that two rows agree in a column. One pair is added, since a sample cannot show that it never happens. */
export function agreement(sample: Sample, column: Column): number {
  const pairsAmong = (count: number): number => (count * (count - 1)) / 2;
  const { counts, filled } = tally(sample.cells(column.name));
  const agreeing = [...counts.values(), sample.size - filled].reduce((sum, count) => sum + pairsAmong(count), 0);
  return Math.max(1, agreeing) / Math.max(1, pairsAmong(sample.size));
}

/** `id`, or `order_id` in orders. Among the content, it is a key that was copied with its row. */
function isOwnId(table: string, column: Column): boolean {
  const terms = termsOf(column.name).join();
  return terms === 'id' || terms === [...termsOf(table), 'id'].join();
}

/** `compared` is the content, with the stamps or without them. */
export function traitsOf(
  { content, surrogate }: Layout,
  compared: Column[],
  sample: Sample,
  profile: TableProfile,
  knowledge: TableKnowledge,
): Traits {
  const different = differentRows(sample, content);
  const own = content.filter((column) => !knowledge.isIdentifier(column) || is(column.name, 'telling-identity'));
  const isTelling = (column: Column): boolean => new Set(sample.values(column.name)).size >= different * TELLING_SHARE;
  const telling = own.filter((column) => column.family === 'text' && isTelling(column));
  const dated = content.some((column) => holdsDates(profile, column));
  const odds = compared.map((column) => agreement(sample, column)).sort((a, b) => a - b);
  const counts = content.some(countsPieces);
  const labelled = telling.some((column) => is(column.name, 'row-label'));
  const ownId = content.some((column) => isOwnId(profile.table, column) && isTelling(column));
  const refers = !ownId && own.length < content.length;
  return {
    chance: odds.slice(0, COLUMNS_WEIGHED).reduce((product, odd) => product * odd, 1),
    anchored: dated || telling.length > 0,
    labelled,
    identified:
      ownId || telling.some((column) => is(column.name, 'telling-identity') || knowledge.meaning(column) === 'email'),
    lines: refers && !dated && (telling.length === 0 || (counts && !labelled)),
    junction: !ownId && own.length === 0 && content.length >= 2,
    extension: surrogate !== undefined && knowledge.isReference(surrogate),
  };
}
