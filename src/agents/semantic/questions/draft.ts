import type { Dialect } from '../../../database/dialect.js';
import { placeId, tableId } from '../../../domain/place.js';
import type { Column } from '../../../domain/structure.js';
import { is, phraseOf } from '../../../names/index.js';
import type { AnnotatedTable } from '../annotated-table.js';
import type { CoreTables } from '../core-tables.js';
import type { KeyGraph } from '../key-graph.js';

/** An answer is a glance, and the report shows only its first rows. */
export const ANSWER_ROWS = 10;

/** A question that has not been run yet. */
export interface Draft {
  question: string;
  sql: string;
  tables: AnnotatedTable[];
  /** Its kind. Each further question of one kind is worth less. */
  kind: string;
  /** What it is about. Of several drafts about one thing, only the best is asked. */
  about: string;
  /** How much an owner would want to know, from 1 to 10. */
  interest: number;
  sampled: boolean;
  /** Its rows are the parts of a whole, so that a reader must be told when some are not shown. */
  addsUp?: boolean;
}

/** What a writer of questions works with. */
export interface Asking extends CoreTables {
  dialect: Dialect;
  graph: KeyGraph;
  /** No estimates, whatever the size. */
  exact: boolean;
  /** Whether the column's values may appear in an answer. */
  shown(facts: AnnotatedTable, column: Column): boolean;
}

/** A select item under a name in plain words: `count(*) AS "order_lines"`. */
export function named(dialect: Dialect, expression: string, words: string): string {
  return `${expression} AS ${outputName(dialect, words)}`;
}

/** A column that rows are grouped by, as a select item under its own name. */
export function groupItem(dialect: Dialect, column: Column, alias: string): string {
  const group = dialect.comparable(column, alias);
  return group === dialect.column(column, alias) ? group : `${group} AS ${dialect.column(column)}`;
}

/** Within every engine's limit on a name. */
const LONGEST_NAME = 40;

export function outputName(dialect: Dialect, words: string): string {
  return dialect.quote(words.replaceAll(' ', '_').slice(-LONGEST_NAME));
}

/** A description this short is a name. */
const LONGEST_LABEL = 60;

/** The column that tells people which row this is. */
export function labelOf({ shown, graph }: Asking, facts: AnnotatedTable): Column | undefined {
  const telling = (column: Column): boolean =>
    column.family === 'text' && facts.distinct(column) * 2 >= facts.rows && shown(facts, column);
  const short = (column: Column): boolean =>
    (facts.profileOf(column)?.lengths?.max ?? Number.POSITIVE_INFINITY) <= LONGEST_LABEL;
  // A person's title is a job.
  const isPerson = facts.meant('person-name').length > 0;
  const names = facts.filled('name').filter(({ name }) => !isPerson || !is(name, 'job-title'));
  const ownKind = facts
    .filled('city', 'country', 'region', 'language', 'currency', 'status', 'category')
    .filter((column) => phraseOf(facts.table).includes(phraseOf(column)));
  // Whatever it is called, the only text of a list, different in each row, is what its entries are known by.
  const texts = facts.columns.filter(
    (column) =>
      column.family === 'text' && !graph.refers(facts, column) && facts.table.primaryKey?.join() !== column.name,
  );
  const unnamed = texts.filter((column) => texts.length === 1 && facts.distinct(column) >= facts.rows && short(column));
  return [
    ...names,
    ...ownKind,
    ...facts.filled('person-name'),
    // A person's other numbers and notes would only single them out.
    ...(isPerson ? [] : [...facts.filled('code'), ...facts.filled('free-text').filter(short), ...unnamed]),
  ].find(telling);
}

/** What rows are grouped by, in a sentence. */
export function groupingPhrase(facts: AnnotatedTable, column: Column): string {
  return facts.meaningOf(column) === 'flag' ? `the flag ${column.name}` : phraseOf(column);
}

/** What a split is about. Rows counted by a column and money added up by it tell much the same. */
export function splitSubject(facts: AnnotatedTable, column: Column): string {
  return `split ${placeId(facts.table, [column.name])}`;
}

/** What a question about a table's rows is about. Two rankings of them tell much the same, unless `by` differs. */
export function tableSubject(kind: string, facts: AnnotatedTable, by?: AnnotatedTable): string {
  return [kind, tableId(facts.table), ...(by ? [tableId(by.table)] : [])].join(' ');
}

/** More groups than this make a ranking, and no longer a split. */
export const MOST_GROUPS = 250;
const MOST_GROUPINGS = 2;

/** The columns that rows can usefully be grouped by, the most telling first. */
export function groupingsOf({ shown, graph }: Asking, facts: AnnotatedTable): Column[] {
  const columns = [
    ...facts.filled('status'),
    ...facts.filled('country', 'category'),
    ...facts.filled('region', 'city'),
    ...facts.filled('flag'),
  ];
  const usable = columns.filter((column) => {
    const groups = facts.distinct(column);
    const splits = groups >= 2 && groups <= MOST_GROUPS && groups * 2 <= facts.filledRows(column);
    return (
      splits &&
      facts.filledRows(column) * 2 > facts.rows &&
      shown(facts, column) &&
      !graph.refers(facts, column) &&
      !is(column.name, 'salutation')
    );
  });
  return usable.slice(0, MOST_GROUPINGS);
}
