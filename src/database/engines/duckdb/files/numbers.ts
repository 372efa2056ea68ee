import type { FileFormat } from '../../../../config/files.js';
import { literal } from '../dialect.js';
import { type Form, matcher, rowsIn, type Tally } from './form.js';

export type Mark = NonNullable<FileFormat['decimal']>;

const SIGNS = { point: '.', comma: ',' };

/** What may stand between thousands, besides the other mark. */
const GROUPERS = "'’ \u00a0\u202f";

/** A DECIMAL of this many digits is one machine word. */
const DECIMAL_DIGITS = 18;
const WIDEST_DECIMAL = 38;

const DOUBLE_DIGITS = 15;

/** With more places than this, numbers were printed from floats. */
const MOST_PLACES = 6;

/** Those that a BIGINT surely holds. A leading zero makes a code. */
const WHOLE = '0|[1-9][0-9]{0,17}|[1-8][0-9]{18}';

/** What a division by zero leaves in a column of floats. */
const INFINITY = '-?(?:inf|Inf|Infinity)';

function grouped(groupers: string): string {
  return `[1-9][0-9]{0,2}(?:[${groupers}][0-9]{3})+`;
}

function grammarOf(mark: Mark): RegExp {
  const [sign, groupers] = [SIGNS[mark], (mark === 'point' ? ',' : '.') + GROUPERS];
  // Without its fraction, +49301234 is a telephone number and 1E5 a code.
  const hasFraction = `(?=.*[${sign}][0-9])`;
  const whole = `${WHOLE}|${grouped(groupers)}|${hasFraction}[0-9]{0,18}`;
  const exponent = `[eE][+-][0-9]{1,3}|(?<=[${sign}][0-9]+)[eE][0-9]{1,3}`;
  return new RegExp(
    `^([-−]|${hasFraction}[+(])?(${whole})(?:[${sign}]([0-9]+))?(${exponent})?((?<=[${sign}][0-9]+)[-)])?$`,
  );
}

const GRAMMARS = { point: grammarOf('point'), comma: grammarOf('comma') };

function partsOf(
  value: string,
  mark: Mark,
): { before: string; whole: string; places: string; exponent: string; after: string } | undefined {
  const [text, before = '', whole = '', places = '', exponent = '', after = ''] = GRAMMARS[mark].exec(value) ?? [];
  const isBalanced = (before === '(') === (after === ')') && !(before === '-' && after === '-');
  return text && isBalanced ? { before, whole, places, exponent, after } : undefined;
}

export function isNumber(value: string, mark: Mark): boolean {
  return partsOf(value, mark) !== undefined;
}

/** The mark under which more of these values are numbers, `either` if 1.234 or 1,234 could be read both ways. */
export function markShownBy(values: Tally): Mark | 'either' | undefined {
  const marked = new Map([...values].filter(([value]) => /[.,]/.test(value)));
  const [point, comma] = [
    rowsIn(marked, (one) => isNumber(one, 'point')),
    rowsIn(marked, (one) => isNumber(one, 'comma')),
  ];
  const plain = rowsIn(values, (value) => !marked.has(value) && isNumber(value, 'point'));
  if (Math.max(point, comma) === 0 || Math.max(point, comma) + plain < rowsIn(values) / 2) return undefined;
  if (point === comma) return 'either';
  return point > comma ? 'point' : 'comma';
}

/** The narrowest form that holds all the numbers among these values without rounding one. */
export function numberForm(values: Tally, mark: Mark): Form | undefined {
  const numbers = [...values.keys()].flatMap((value) => partsOf(value, mark) ?? []);
  if (numbers.length === 0) return undefined;
  const sign = SIGNS[mark];
  const groupers = [...new Set(numbers.flatMap(({ whole }) => whole.match(/\D/g) ?? []))].sort();
  const scale = Math.max(...numbers.map(({ places }) => places.length));
  const digits = Math.max(...numbers.map(({ whole }) => whole.replace(/\D/g, '').length));
  const hasExponent = numbers.some(({ exponent }) => exponent);
  const hasTrueMinus = numbers.some(({ before }) => before === '−');
  const signFollows = numbers.some(({ after }) => after);
  // Programs that keep whole numbers as floats, so as to leave some empty, write them as 12.0.
  const isWhole =
    !hasExponent &&
    !signFollows &&
    numbers.every((one) => /^0?$/.test(one.places) && /^[-−]?(0|[1-9].*)$/.test(one.before + one.whole));
  const hasInfinity = !isWhole && [...values.keys()].some(matcher(INFINITY));
  const isFloat = hasExponent || hasInfinity || scale > MOST_PLACES;
  // A spreadsheet turns some long ids into 1.2E+15. As doubles, the others would lose their last digits too.
  if (!isWhole && isFloat && digits > DOUBLE_DIGITS) return undefined;
  const precision = digits + scale > DECIMAL_DIGITS ? WIDEST_DECIMAL : DECIMAL_DIGITS;
  const type = isWhole ? 'BIGINT' : isFloat ? 'DOUBLE' : `DECIMAL(${precision},${scale})`;

  const thousands = groupers.length > 0 ? `|${grouped(groupers.join(''))}` : '';
  const places = isFloat ? '[0-9]+' : `[0-9]{1,${scale}}`;
  const unsigned = isWhole
    ? `(?:${WHOLE}${thousands})${scale > 0 ? `(?:[${sign}]0)?` : ''}`
    : `(?:(?:[0-9]*${thousands})[${sign}]${places}|0|[1-9][0-9]{0,17}${thousands})${hasExponent ? '(?:[eE][+-]?[0-9]{1,3})?' : ''}`;
  return {
    type,
    noun: 'a number',
    pattern: `[${isWhole ? '' : '+'}${hasTrueMinus ? '−' : ''}-]?${unsigned}${signFollows ? `|${unsigned}-|[(]${unsigned}[)]` : ''}${hasInfinity ? `|${INFINITY}` : ''}`,
    isPrintedAlike: type !== 'DOUBLE' && groupers.length === 0 && (scale === 0 || (mark === 'point' && !isWhole)),
    convert(text) {
      let plain = groupers.reduce((sql, grouper) => `replace(${sql}, ${literal(grouper)}, '')`, text);
      if (mark === 'comma' && scale > 0) plain = `replace(${plain}, ',', '.')`;
      if (hasTrueMinus) plain = `replace(${plain}, '−', '-')`;
      if (signFollows) plain = `regexp_replace(${plain}, '^[(]?(.*)[-)]$', '-\\1')`;
      return `TRY_CAST(${plain} AS ${type})`;
    },
  };
}
