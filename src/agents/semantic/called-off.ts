// A cancelled order brought in nothing, and neither did its lines.
import type { Dialect } from '../../database/dialect.js';
import { listed } from '../../domain/phrases.js';
import type { Column } from '../../domain/structure.js';
import { is, nounOf, pluralOf, spansOf, subjectTerms, termsOf, without, wordList } from '../../names/index.js';
import type { ProbeContext } from '../core/context.js';
import type { AnnotatedTable } from './annotated-table.js';
import type { KeyGraph, Link } from './key-graph.js';
import { exitsOf, inStates, statePhrase } from './states.js';

/** The rows that a total leaves out. */
export interface CalledOff {
  /** `cancelled orders`. */
  phrase: string;
  /** The columns that tell. */
  columns: Column[];
  /** They are another table's, so that the condition holds a subquery. */
  inParent: boolean;
  /** A condition for the rows that count. */
  kept(alias?: string): string;
}

interface Mark {
  column: Column;
  words: string[];
  /** A condition for the rows that bear it. */
  borne(alias?: string): string;
}

function markIn(dialect: Dialect, facts: AnnotatedTable, column: Column): Mark[] {
  const meaning = facts.meaningOf(column);
  if (meaning === 'status') {
    const exits = exitsOf(facts, column);
    const borne = (alias?: string): string => inStates(dialect, column, exits, alias);
    return exits.length > 0 ? [{ column, words: exits.map(statePhrase), borne }] : [];
  }
  const [span] = spansOf(column.name, 'withdrawn');
  // A name that says more is of something else: `can_be_cancelled`, `shipping_refunded`.
  const rest = without(column.name, 'withdrawn', 'asks', 'dated').filter((term) => term !== 'flag');
  if (!span || rest.some((term) => !subjectTerms(facts.table.name).includes(term))) return [];
  const words = termsOf(column.name).slice(span.start, span.end);
  if (meaning === 'flag') {
    const values = facts.profileOf(column)?.topValues?.map(({ value }) => value) ?? [];
    const set = values.filter((value) => wordList('flag-set').has(String(value).toLowerCase()));
    return set.length > 0 ? [{ column, words, borne: (alias) => inStates(dialect, column, set, alias) }] : [];
  }
  // Where most rows have such a date, it is a stand-in for none.
  const isRare = facts.filledRows(column) * 2 < facts.rows;
  return isRare ? [{ column, words, borne: (alias) => `${dialect.column(column, alias)} IS NOT NULL` }] : [];
}

async function marksOf(context: ProbeContext, facts: AnnotatedTable): Promise<Mark[]> {
  const shown = await context.data.shown(facts.table);
  // A second status is of something else: an order whose e-mail failed was not called off.
  const columns = [...facts.filled('status').slice(0, 1), ...facts.filled('flag', 'timestamp', 'audit-timestamp')];
  return columns.filter(({ name }) => shown(name)).flatMap((column) => markIn(context.dialect, facts, column));
}

function phraseOf(marks: Mark[], { table }: AnnotatedTable): string {
  return `${listed([...new Set(marks.flatMap(({ words }) => words))])} ${pluralOf(table)}`;
}

/** The link from lines to what they are lines of. */
export function headerOf(graph: KeyGraph, facts: AnnotatedTable): Link | undefined {
  const links = graph.linksFrom(facts).filter(({ parent }) => is(parent.table.name, 'transactional-table'));
  const isNamedAfter = ({ parent }: Link): boolean => nounOf(facts.table).startsWith(nounOf(parent.table));
  return is(facts.table.name, 'lines') ? (links.find(isNamedAfter) ?? links[0]) : undefined;
}

async function ownRows(context: ProbeContext, facts: AnnotatedTable): Promise<CalledOff | undefined> {
  const marks = await marksOf(context, facts);
  if (marks.length === 0) return undefined;
  const isClear = ({ column, borne }: Mark, alias?: string): string =>
    facts.filledRows(column) < facts.rows
      ? `(${context.dialect.column(column, alias)} IS NULL OR NOT (${borne(alias)}))`
      : `NOT (${borne(alias)})`;
  return {
    phrase: phraseOf(marks, facts),
    columns: marks.map(({ column }) => column),
    inParent: false,
    kept: (alias) => marks.map((mark) => isClear(mark, alias)).join(' AND '),
  };
}

async function headerRows(context: ProbeContext, link: Link): Promise<CalledOff | undefined> {
  const { dialect } = context;
  const { child, parent } = link;
  const [[reference, ...more], [key]] = [link.childColumns, link.parentColumns];
  const marks = parent.sampled ? [] : await marksOf(context, parent);
  if (marks.length === 0 || !reference || !key || more.length > 0) return undefined;
  const kept = (alias = child.table.name): string => {
    const [own, theirs] = dialect.keyPair(reference, alias, key, 'called_off');
    return dialect.isNotAmong(child.table, own, {
      key: theirs,
      from: dialect.from(parent.table, { alias: 'called_off' }),
      where: marks.map(({ borne }) => borne('called_off')).join(' OR '),
    });
  };
  return { phrase: phraseOf(marks, parent), columns: marks.map(({ column }) => column), inParent: true, kept };
}

/** Undefined when no row is known to have been called off. */
export async function calledOffIn(
  context: ProbeContext,
  graph: KeyGraph,
  facts: AnnotatedTable,
): Promise<CalledOff | undefined> {
  const header = headerOf(graph, facts);
  const [own, above] = await Promise.all([ownRows(context, facts), header && headerRows(context, header)]);
  if (!own || !above) return own ?? above;
  return {
    phrase: `${above.phrase}, and ${own.phrase}`,
    columns: [...above.columns, ...own.columns],
    inParent: true,
    kept: (alias) => `${above.kept(alias)} AND ${own.kept(alias)}`,
  };
}
