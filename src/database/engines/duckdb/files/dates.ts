import type { FileFormat } from '../../../../config/files.js';
import { literal } from '../dialect.js';
import { castTo, type Form, matcher, rowsIn, type Tally } from './form.js';

export type Order = NonNullable<FileFormat['dates']>;

/** A misfit is often a date too, in another form. */
const NOUN = 'a date like the others';

const MONTHS = 'January February March April May June July August September October November December'.split(' ');

function anyOf(words: string[]): string {
  return `(?:${[...words, ...words.map((word) => word.toUpperCase())].join('|')})`;
}

/** What each part of a strptime format stands for. */
const PARTS: Record<string, string> = {
  '%d': '(?:0?[1-9]|[12][0-9]|3[01])',
  '%m': '(?:0?[1-9]|1[0-2])',
  '%b': anyOf(MONTHS.map((month) => month.slice(0, 3))),
  '%B': anyOf(MONTHS),
  '%Y': '[0-9]{4}',
  '%y': '[0-9]{2}',
  '%H': '(?:[01]?[0-9]|2[0-3])',
  '%I': '(?:0?[1-9]|1[0-2])',
  '%M': '[0-5][0-9]',
  '%S': '[0-5][0-9]',
  '%f': '[0-9]{1,6}',
  '%p': '[AP]M',
  '.': '[.]',
};

const TIMES = ['', ' %H:%M', ' %H:%M:%S', ' %H:%M:%S.%f', ' %I:%M %p', ' %I:%M:%S %p'];

/** A year of two digits comes first, since %Y would read it as the year 24. Nobody writes the month first between dots. */
const DAYS = {
  'day-first': ['%d/%m/%y', '%d/%m/%Y', '%d-%m-%Y'],
  'month-first': ['%m/%d/%y', '%m/%d/%Y', '%m-%d-%Y'],
  plain: [
    '%d.%m.%y',
    '%d.%m.%Y',
    '%Y/%m/%d',
    '%Y.%m.%d',
    '%d-%b-%y',
    '%d-%b-%Y',
    '%d %b %Y',
    '%b %d, %Y',
    '%d %B %Y',
    '%B %d, %Y',
  ],
};

interface Spelling {
  format: string;
  pattern: string;
  matches(value: string): boolean;
}

function spellingOf(format: string): Spelling {
  const plain = format.replace(/%\w|\./g, (part) => PARTS[part] ?? part);
  // Unless it is padded, 1.2.10 is a version.
  const pattern = format === '%d.%m.%y' ? '(?:0[1-9]|[12][0-9]|3[01])[.](?:0[1-9]|1[0-2])[.][0-9]{2}' : plain;
  return { format, pattern, matches: matcher(pattern) };
}

const spellings = new Map<string, Spelling[]>();

/** Those of one way to write the day, with each way to write the time. They are compiled only when a column needs them. */
function spellingsOf(day: string): Spelling[] {
  if (!spellings.has(day))
    spellings.set(
      day,
      TIMES.map((time) => spellingOf(day + time)),
    );
  return spellings.get(day) ?? [];
}

const ISO_DAY = '[0-9]{4}-[0-9]{2}-[0-9]{2}';
const ISO_TIME = '[ T][0-9]{2}:[0-9]{2}(?::[0-9]{2}(?:[.][0-9]+)?)?';
const ISO_ZONED = '[ T][0-9]{2}:[0-9]{2}:[0-9]{2}(?:[.][0-9]+)?(?:Z| UTC|[+-][0-9]{2}(?::?[0-9]{2})?)';

function isoForm(type: string, pattern: string): Form {
  return { type, noun: NOUN, pattern, convert: castTo(type) };
}

/** The narrowest first. */
export const ISO_FORMS = [
  isoForm('DATE', ISO_DAY),
  isoForm('TIMESTAMP', `${ISO_DAY}(?:${ISO_TIME})?`),
  isoForm('TIMESTAMP WITH TIME ZONE', `${ISO_DAY}(?:${ISO_ZONED}|${ISO_TIME})?`),
];

/** Every other date has a year at one end of its day. */
const MAY_BE_DATE = /^(\d{1,2}[./ -]\w{1,9}[./ -]\d\d|\d{4}[./]\d\d?[./]\d|[A-Za-z]{3,9} \d\d?, \d{4})/;

/** The form of the dates among these values that are written in this order, or with `plain`, in one that is beyond doubt. */
export function calendarForm(values: Tally, order: Order | 'plain'): Form | undefined {
  const texts = [...values.keys()].filter((value) => MAY_BE_DATE.test(value));
  if (texts.length === 0) return undefined;
  const seen = DAYS[order].flatMap(spellingsOf).filter(({ matches }) => texts.some(matches));
  if (seen.length === 0) return undefined;
  const hasTime = seen.some(({ format }) => format.includes('%M'));
  const formats = seen.map(({ format }) => literal(format)).join(', ');
  const parsed = (text: string): string => `try_strptime(${text}, ${seen.length > 1 ? `[${formats}]` : formats})`;
  return {
    type: hasTime ? 'TIMESTAMP' : 'DATE',
    noun: NOUN,
    pattern: seen.map(({ pattern }) => pattern).join('|'),
    convert: (text) => (hasTime ? parsed(text) : `CAST(${parsed(text)} AS DATE)`),
  };
}

/** The order in which more of these values are dates, `either` if none has a day above 12. */
export function orderShownBy(values: Tally): Order | 'either' | undefined {
  const rowsRead = (order: Order): number => {
    const form = calendarForm(values, order);
    return form ? rowsIn(values, matcher(form.pattern)) : 0;
  };
  const [dayFirst, monthFirst] = [rowsRead('day-first'), rowsRead('month-first')];
  if (Math.max(dayFirst, monthFirst) <= rowsIn(values) / 2) return undefined;
  if (dayFirst === monthFirst) return 'either';
  return dayFirst > monthFirst ? 'day-first' : 'month-first';
}
