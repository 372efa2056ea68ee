// Which figures in a sentence claim something of the data, and what each must agree with.
import pluralize from 'pluralize';
import { wordList } from '../../names/index.js';
import { type Figure, figuresIn } from './figures.js';

export interface TableSize {
  name: string;
  rows?: number;
  /** Holds every number of its rows that was measured. */
  counts: string;
}

/** The tables whose rows a text may count. `subject` is the one meant by "it" and by plain "rows". */
export interface Sizes {
  tables: readonly TableSize[];
  subject?: TableSize;
}

function anyOf(words: Iterable<string>): string {
  return `(?:${[...words].join('|')})`;
}

const SETS_A_TERM = new RegExp(`\\b${anyOf(wordList('before-a-term'))}\\s*$`, 'i');
const SCALES_BY = new RegExp(`(?:\\b${anyOf(wordList('before-a-factor'))}|[*/×])\\s*$`, 'i');
const DATED_BY = new RegExp(`\\b${anyOf(wordList('before-a-year'))}\\s*$`, 'i');
const HAS_A_UNIT = new RegExp(`^[ -]${anyOf(wordList('unit-of-a-term'))}s?\\b`, 'i');
const IS_A_CODE = /^\s*(?:=|means\b)/;
const YEAR = /^(?:19|20)\d\d$/;
const ROWS = /^(?:rows?|records?)$/;
const NEXT_WORD = /^\s+`?([\p{L}_][\p{L}\p{N}_]*)`?/u;

/** "It has 200 rows." speaks of them all, and "It has 2 rows with no date" does not. */
const OF_THE_WHOLE = new RegExp(`\\b${anyOf(wordList('before-a-total'))}\\s+(?:about\\s+)?$`, 'i');
const ENDS_ITS_CLAUSE = new RegExp(`^\\s*(?:[.,;:!)]|$|${anyOf(wordList('after-a-total'))}\\b)`, 'i');

/** "Divide by 100", "the top 10", "in 2023", "30 days", "1 = open": terms of a definition, which nobody measured. */
function isTerm({ written, value }: Figure, before: string, after: string): boolean {
  if (after.startsWith('%') && value !== 100) return false;
  const isFactor = Number.isInteger(Math.log10(value)) && SCALES_BY.test(before) && !after.startsWith('%');
  const isYear = YEAR.test(written) && DATED_BY.test(before);
  return isFactor || isYear || SETS_A_TERM.test(before) || HAS_A_UNIT.test(after) || IS_A_CODE.test(after);
}

/** The table whose rows the noun after a figure stands for. */
function countedBy(noun: string, sentence: string, { tables, subject }: Sizes): TableSize[] {
  const byName = tables.filter(({ name }) => pluralize.singular(name.toLowerCase()) === pluralize.singular(noun));
  if (byName.length > 0 || !ROWS.test(noun)) return byName;
  const words = new Set(sentence.toLowerCase().match(/[\p{L}\p{N}_]+/gu));
  return tables.filter((table) => table === subject || words.has(table.name.toLowerCase()));
}

function valuesIn(text: string): number[] {
  return figuresIn(text).map(({ value }) => value);
}

/** What a figure may be. Undefined when it claims nothing. */
function allowedFor(figure: Figure, sentence: string, facts: string, sizes: Sizes): number[] | undefined {
  const before = sentence.slice(0, figure.at);
  const after = sentence.slice(figure.at + figure.written.length);
  const [phrase = '', noun = ''] = NEXT_WORD.exec(after) ?? [];
  const tables = countedBy(noun.toLowerCase(), sentence, sizes).filter(({ rows }) => rows !== undefined);
  // "In 2023 rows" counts them, and "the top 10 orders" does not.
  if (tables.length > 0 ? SETS_A_TERM.test(before) : isTerm(figure, before, after)) return undefined;
  if (tables.length === 0) return valuesIn(facts);
  const isTotal = OF_THE_WHOLE.test(before) && ENDS_ITS_CLAUSE.test(after.slice(phrase.length));
  return tables.flatMap(({ rows = 0, counts }) => (isTotal ? [rows] : [rows, ...valuesIn(counts)]));
}

/** The first figure in the sentence that claims what was not measured, exactly or rounded. */
export function unknownFigure(sentence: string, facts: string, sizes: Sizes = { tables: [] }): string | undefined {
  return figuresIn(sentence).find((figure) => {
    const allowed = allowedFor(figure, sentence, facts, sizes);
    return allowed?.every((fact) => !(Math.abs(fact - figure.value) <= figure.slack));
  })?.written;
}
