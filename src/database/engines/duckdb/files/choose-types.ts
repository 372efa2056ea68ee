// Gives each column of a text file its type, from the values seen so far. Text is the answer to any doubt: it loses nothing.
import type { FileFormat } from '../../../../config/files.js';
import { listed } from '../../../../domain/phrases.js';
import { endsWith, is, isCount } from '../../../../names/index.js';
import { globMatcher } from '../../../scope.js';
import { calendarForm, ISO_FORMS, type Order, orderShownBy } from './dates.js';
import { castTo, type Form, matcher, rowsIn, type Tally, type TypedColumn, trimmed } from './form.js';
import { type Mark, markShownBy, numberForm } from './numbers.js';

export interface TypeHints {
  settings: FileFormat;
  /** Empty for JSON. */
  delimiter: string;
  /** Some cell is empty, so the program that wrote the file needs no word for that. */
  hasEmptyCells: boolean;
  /** The header has a space after each delimiter. */
  isPadded: boolean;
  /** These have been tried as something else, and stay text. */
  text: ReadonlySet<string>;
  /** These hold no numbers, whatever they look like. */
  strings?: ReadonlySet<string>;
}

export interface Typing {
  columns: TypedColumn[];
  /** The columns of dates that are read day first for now, though no value seen so far says so. */
  unordered: string[];
  notes: string[];
  doubts: string[];
}

/** With more of its values unfit than this share, a column is text. */
const MOST_MISFITS = 0.1;

/** In a small table one misfit is more than that share. It is one all the same beside this many values that fit. */
const FEWEST_FITTING = 4;

/** What databases write for NULL. */
const NULL_WORDS = ['\\N', 'NULL', 'null'];

/** What R and numpy write. In text it may be Namibia. */
const NO_NUMBER = ['NA', 'NaN', 'nan'];

/** As programs write them, and as spreadsheets do in their languages. */
const TRUTHS = [
  'true false',
  'wahr falsch',
  'vrai faux',
  'verdadero falso',
  'verdadeiro falso',
  'vero falso',
  'waar onwaar',
];

/** Until a value is seen: then that is a misfit, and the type is chosen again. */
const UNSEEN: Form = { type: 'VARCHAR', noun: 'empty', pattern: '[^\\s\\S]', convert: (text) => text };
const TIME: Form = {
  type: 'TIME',
  noun: 'a time',
  pattern: '(?:[01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9]',
  convert: castTo('TIME'),
};
const NESTED: Form = { type: 'JSON', noun: 'JSON', pattern: '[\\[{][\\s\\S]*', convert: castTo('JSON') };

export function areTooMany(misfits: number, fitting: number): boolean {
  return misfits > (misfits + fitting) * MOST_MISFITS && !(misfits <= 1 && fitting >= FEWEST_FITTING);
}

function truthForms(values: Tally): Form[] {
  const pairs = [...TRUTHS, ...(values.has('t') && values.has('f') ? ['t f'] : [])].map((pair) => pair.split(' '));
  return pairs.map(([yes = '', no = '']) => ({
    type: 'BOOLEAN',
    noun: 'true or false',
    pattern: [yes, no]
      .flatMap((word) => [word, word.toUpperCase(), word.replace(/^./, (first) => first.toUpperCase())])
      .join('|'),
    convert: (text) => `(lower(${text}) = '${yes}')`,
  }));
}

/** A code, a telephone number or a house number has letters in some rows and only digits in the others. */
function areCodes(name: string, form: Form, misfits: string[]): boolean {
  if (form.noun !== 'a number') return false;
  if (misfits.some((value) => /^0\d+$/.test(value))) return true;
  if (is(name, 'numeric-amount', 'piece-count') || isCount(name)) return false;
  // Version 1.10 is not version 1.1.
  if (form.type !== 'BIGINT') return endsWith(name, 'numeric-label');
  return misfits.some((value) => /\d/.test(value));
}

function formOf(name: string, values: Tally, mark: Mark, order: Order, hints: TypeHints): Form | undefined {
  if (values.size === 0) return UNSEEN;
  const texts = [...values.keys()];
  const isString = hints.strings?.has(name);
  const withNoMisfits = isString ? [] : [...truthForms(values), ...(hints.delimiter === '' ? [NESTED] : [])];
  const exact = withNoMisfits.find(({ pattern }) => texts.every(matcher(pattern)));
  if (exact) return exact;

  const dates = [...ISO_FORMS, calendarForm(values, 'plain'), calendarForm(values, order), TIME];
  const forms = [isString ? undefined : numberForm(values, mark), ...dates];
  const tried = forms.flatMap((form) => (form ? { form, rows: rowsIn(values, matcher(form.pattern)) } : []));
  const { form, rows } = tried.reduce((best, other) => (other.rows > best.rows ? other : best));
  if (areTooMany(rowsIn(values) - rows, rows)) return undefined;
  const fits = matcher(form.pattern);
  const misfits = texts.filter((text) => !fits(text));
  return areCodes(name, form, misfits) ? undefined : form;
}

/** What most of the columns that show one way show. */
function agreed<Way extends string>(shown: (Way | 'either' | undefined)[], one: Way, other: Way): Way | undefined {
  const lead = shown.filter((way) => way === one).length - shown.filter((way) => way === other).length;
  if (lead === 0) return undefined;
  return lead > 0 ? one : other;
}

function stated(tally: Tally, markers: string[]): Tally {
  const values: Tally = new Map();
  for (const [written, rows] of tally) {
    const value = trimmed(written);
    if (value !== '' && !markers.includes(value)) values.set(value, (values.get(value) ?? 0) + rows);
  }
  return values;
}

function markDoubt(columns: string[], mark: Mark): string {
  const [taken, other] = mark === 'point' ? ['1.234', 'comma'] : ['1,234', 'point'];
  const thousand = mark === 'point' ? '1,234' : '1.234';
  return `No number in ${listed(columns)} shows the decimal mark: ${taken} is read as a fraction, and ${thousand} as over a thousand. If that is wrong, set files.decimal to ${other}.`;
}

/** `tallies` has the values of each column as they are written. */
export function chooseTypes(tallies: Map<string, Tally>, hints: TypeHints): Typing {
  const { settings, delimiter } = hints;
  const isJson = delimiter === '';
  const markers = settings.nulls ?? (isJson ? ['NaN'] : [...NULL_WORDS, ...NO_NUMBER]);
  const staysText = globMatcher(settings.text ?? []);
  const seen = [...tallies].map(([name, written]) => {
    const values = stated(written, markers);
    const isOnlyBlank = values.size === 0 && [...written.keys()].some((text) => trimmed(text) === '');
    const isText = staysText(name) || hints.text.has(name) || isOnlyBlank;
    return {
      name,
      written,
      values,
      isText,
      mark: isText ? undefined : markShownBy(values),
      order: isText ? undefined : orderShownBy(values),
    };
  });
  const [marks, orders] = [seen.map(({ mark }) => mark), seen.map(({ order }) => order)];
  // Between commas, a decimal comma needs quotes. Beside any decimal point, 1,2 is more likely a list.
  const isPoint = isJson || (delimiter === ',' && marks.includes('point'));
  const knownMark = settings.decimal ?? (isPoint ? 'point' : agreed(marks, 'point', 'comma'));
  const usualMark = knownMark ?? (delimiter === ';' ? 'comma' : 'point');
  const knownOrder = settings.dates ?? agreed(orders, 'day-first', 'month-first');

  const chosen = seen.map((one) => {
    const mark = settings.decimal ?? (isPoint || one.mark === 'either' ? usualMark : (one.mark ?? usualMark));
    const order = settings.dates ?? (one.order === 'either' ? knownOrder : one.order) ?? 'day-first';
    return { ...one, form: one.isText ? undefined : formOf(one.name, one.values, mark, order, hints) };
  });
  const typed = chosen.filter(({ form }) => form);
  const holds = (some: typeof chosen, marker: string): boolean =>
    some.some(({ written }) => written.has(marker) || written.has(` ${marker}`));
  // Among text, the word NULL may be a fault of the data. It is the file's own where nothing else marks a gap.
  const isMarker = (marker: string): boolean =>
    holds(typed, marker) ||
    (holds(chosen, marker) && (marker === '\\N' || (NULL_WORDS.includes(marker) && !hints.hasEmptyCells)));
  const nulls = settings.nulls ?? markers.filter(isMarker);
  const inText = settings.nulls ?? nulls.filter((marker) => NULL_WORDS.includes(marker));

  const columns = chosen.map(({ name, form, written }): TypedColumn => {
    const texts = [...written.keys()];
    if (form) return { name, form, trims: texts.some((text) => text === '' || text !== trimmed(text)), nulls };
    return { name, trims: hints.isPadded, nulls: inText };
  });
  const isPlainPoint = ({ values }: (typeof chosen)[number]): boolean =>
    delimiter === ',' && ![...values.keys()].some((value) => value.includes(','));
  const unmarked = knownMark
    ? []
    : typed.filter((one) => one.mark === 'either' && !isPlainPoint(one)).map(({ name }) => name);
  const shortYears = typed.filter(({ form }) => form?.convert('').includes('%y')).map(({ name }) => name);
  const shown = nulls.filter((marker) => marker !== '');
  return {
    columns,
    unordered: knownOrder ? [] : typed.filter(({ order }) => order === 'either').map(({ name }) => name),
    notes: [
      ...(shown.length > 0 ? [`${listed(shown)} read as no value (files.nulls).`] : []),
      ...(shortYears.length > 0 ? [`Two-digit years in ${listed(shortYears)} read as 1969 to 2068.`] : []),
    ],
    doubts: unmarked.length > 0 ? [markDoubt(unmarked, usualMark)] : [],
  };
}
