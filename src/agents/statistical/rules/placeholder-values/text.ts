import { blankSql } from '../../../../database/profiling/aggregates.js';
import { FEW_VALUES } from '../../../../database/profiling/distribution.js';
import { isPlaceholder } from '../../../../database/profiling/reading/candidates.js';
import { commonestFirst, someValue, type Tally, type Value } from '../../../../database/profiling/tally.js';
import { wordList } from '../../../../names/index.js';
import type { Challenge } from '../../../core/challenge.js';
import type { ColumnCheck, ExaminedColumn } from '../../examined-column.js';
import { fitsColumn } from './real-values.js';
import { type PlaceholderFacts, placeholderSuspect } from './suspect.js';

/** These mean "no value" wherever they stand. */
const CERTAIN = [...wordList('certain-placeholder')];

/** So do these, but one alone may be the title of a song. */
const LIKELY = [...wordList('likely-placeholder')];

/** Among a few categories these are categories too. Among names or addresses they are not. */
const OUT_OF_PLACE = [...wordList('out-of-place-placeholder')];

/** Values this short are codes, and NA is a country. */
const CODE_LENGTH = 3;

/** Lowering every cell of a table with more rows than this costs more than its other checks together. */
const FOLDED_ROWS = 200_000;

/** Blanks in more than this share of a column that allows no NULL are its way of saying "nothing". */
const RARE_BLANKS = 0.05;

/** With no more different values than this share of its rows, a column holds categories. */
const CATEGORY_SHARE = 0.2;

/** A key, a label and one more. */
const LIST_COLUMNS = 3;

function folded(value: Value): string {
  return String(value).trim().toLowerCase();
}

/** A condition that holds for any placeholder word. */
export function holdsPlaceholder(examined: ExaminedColumn, alias?: string): string {
  return isOneOf(examined, [...CERTAIN, ...LIKELY, ...OUT_OF_PLACE], alias);
}

function isOneOf({ dialect, column }: ExaminedColumn, words: string[], alias?: string): string {
  const list = words.map((word) => dialect.literal(word)).join(', ');
  return `${dialect.lower(dialect.trim(dialect.text(column, alias)))} IN (${list})`;
}

/** The same with the usual spellings written out, which costs a big table a fraction of the time. */
function isSpelledAs({ dialect, column }: ExaminedColumn, words: string[]): string {
  const capitalised = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);
  const spellings = new Set(words.flatMap((word) => [word, word.toUpperCase(), capitalised(word)]));
  return `${dialect.text(column)} IN (${[...spellings].map((word) => dialect.literal(word)).join(', ')})`;
}

function wordsFor({ values, figures, column, knowledge }: ExaminedColumn): string[] {
  const distinct = figures.distinct ?? values.counts.size;
  const real = [...values.counts].filter(([value]) => !isPlaceholder(value));
  const recurring =
    real.some(([, count]) => count > 1) && distinct <= FEW_VALUES && knowledge.meaning(column) !== 'city';
  const codes = real.every(([value]) => String(value).length <= CODE_LENGTH);
  return recurring || codes ? [...CERTAIN, ...LIKELY] : [...CERTAIN, ...LIKELY, ...OUT_OF_PLACE];
}

function occurring({ counts }: Tally, test: (text: string) => boolean): Value[] {
  const found = [...counts.keys()].filter((value) => isPlaceholder(value) && test(folded(value)));
  return commonestFirst(found.map((value): [Value, number] => [value, counts.get(value) ?? 0])).map(([value]) => value);
}

/** A key's values are names, whatever they say. Only declared keys count: a placeholder can mislead the inference. */
function holdsFreeValues({ column, table }: ExaminedColumn): boolean {
  const keys = [table.primaryKey ?? [], ...table.foreignKeys.map(({ columns }) => columns)];
  const isKey = keys.some((key) => key.includes(column.name));
  return column.family === 'text' && !column.enumValues && !isKey;
}

/** In a short list of names, each of them once, "N/A" is an entry that other rows can point at. */
function isListOfNames({ table, filled, figures }: ExaminedColumn): boolean {
  return table.columns.length <= LIST_COLUMNS && filled <= FEW_VALUES && figures.distinct === filled;
}

/** "None" answers a question, and so does a dash among a few codes. Beside an `N/A`, they are stand-ins like it. */
function mayMeanNone({ figures, filled }: ExaminedColumn, seen: string[]): boolean {
  const isCategory = (figures.distinct ?? filled) <= filled * CATEGORY_SHARE;
  const saysNone = (word: string): boolean =>
    wordList('word-for-nothing').has(word) || (isCategory && /^-+$/.test(word));
  return seen.some(saysNone) && seen.every((word) => saysNone(word) || OUT_OF_PLACE.includes(word));
}

export const placeholderWords: ColumnCheck<PlaceholderFacts> = async (examined) => {
  if (!holdsFreeValues(examined)) return undefined;
  const vocabulary = await examined.vocabulary();
  const known = vocabulary ?? examined.values;
  const certain = vocabulary !== undefined || examined.whole;
  if (certain && !someValue(known, isPlaceholder)) return undefined;
  const possible = wordsFor(examined);
  const spelled = occurring(known, (text) => possible.includes(text));
  const real = spelled.filter((value) => fitsColumn(value, known, isPlaceholder)).map(folded);
  // With nothing else, the real ones are still measured, so that their dismissal is on record.
  const areAllReal = real.length > 0 && real.length === spelled.length;
  const words = areAllReal ? real : possible.filter((word) => !real.includes(word));
  const examples = occurring(known, (text) => words.includes(text));
  if (examples.length === 0) {
    if (certain) return undefined;
    const screened = examined.filled > FOLDED_ROWS && !examined.context.options.exact;
    if (screened && Number((await examined.count(isSpelledAs(examined, words))).value) === 0) return undefined;
  }

  // A statement that names only the words that occur is easier to review.
  const seen = [...new Set(examples.map(folded))];
  const where = isOneOf(examined, certain && examined.shows ? seen : words);
  const evidence = await examined.count(where);
  if (Number(evidence.value) === 0) return undefined;
  return placeholderSuspect(examined, {
    kind: 'word',
    where,
    evidence,
    examples,
    words: seen,
    fitsColumn: areAllReal,
    mayMean: mayMeanNone(examined, seen) ? 'there is none' : undefined,
  });
};

export const loneWord: Challenge<PlaceholderFacts> = {
  async ask({ facts }) {
    if (facts?.kind !== 'word' || facts.count > 1) return undefined;
    const { examined } = facts;
    if (isListOfNames(examined)) return { innocent: 'it is one entry in a short list, for other rows to point at' };
    const certain = await examined.count(isOneOf(examined, CERTAIN));
    return Number(certain.value) === 0 ? { innocent: 'one row alone has it, and it may be a real name' } : undefined;
  },
};

export const blankText: ColumnCheck<PlaceholderFacts> = async (examined) => {
  const { dialect, column, figures } = examined;
  const isBlank = (value: Value | undefined): boolean => typeof value === 'string' && /^ *$/.test(value);
  // In a reference, they are reported as orphans.
  if (examined.knowledge.isReference(column)) return undefined;
  // Blanks sort first, so the smallest value tells whether there are any.
  if (!holdsFreeValues(examined) || !(isBlank(figures.min) || examined.values.counts.has(''))) return undefined;
  const where = blankSql(dialect, column);
  const evidence = await examined.count(where);
  if (Number(evidence.value) === 0) return undefined;
  const suspect = placeholderSuspect(examined, { kind: 'blank', where, evidence, examples: [] });
  return { ...suspect, harm: 'untidy', variant: 'blank' };
};

/** No column has a NULL, and another has blanks too: so it is in records from a mainframe or an ERP system. */
function neverWritesNull({ profile, table }: ExaminedColumn): boolean {
  // In an ENUM, empty text is the server's mark of an error, and nobody's habit.
  const free = profile.columns.filter(({ name }) => !table.columns.some((one) => one.name === name && one.enumValues));
  const withBlanks = free.filter(({ profile: { min } }) => typeof min === 'string' && min.trim() === '');
  return withBlanks.length > 1 && profile.columns.every(({ profile: { nulls } }) => nulls === 0);
}

/** Empty text is a fault only where the column says "nothing" in another way too, or is nearly always filled. */
export const blankIsUsual: Challenge<PlaceholderFacts> = {
  ask({ facts }) {
    if (facts?.kind !== 'blank') return undefined;
    const { count, examined } = facts;
    const usual = count > examined.figures.nulls && count > examined.filled * RARE_BLANKS;
    if (!usual && neverWritesNull(examined)) return { innocent: 'this table writes empty text, and never NULL' };
    return usual ? { innocent: "empty text is the column's usual way to say that there is no value" } : undefined;
  },
};
