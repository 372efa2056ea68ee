// Learns the pattern that a column's values follow from the values themselves.

import { isPlaceholder } from '../../../database/profiling/reading/candidates.js';
import { regexOf, type TextPattern } from '../../../database/text-pattern.js';
import type { Meaning } from '../../../domain/business.js';
import { groupBy } from '../../../domain/group-by.js';
import { once } from '../../../domain/once.js';
import { hasShare, shareOf } from '../../../domain/shares.js';
import { spread } from '../../../domain/spread.js';
import { holdsHash } from '../../../domain/text-shape.js';
import { type Formed, formOf, patternOf, piecesOf, rowsIn, usualLength } from './forms.js';
import { type CodedColumn, FEWEST_ROWS } from './table-cells.js';

/** A few labels are a list, which may hold any other label too. */
const FEWEST_VALUES = 8;

/** Longer values are text, whatever digits they hold. */
const LONGEST_VALUE = 40;

/** One form is the column's from this share of its rows, and from less where the rest only write the same differently. */
export const USUAL_SHARE = 0.9;
const SHARE_AMONG_NOTATIONS = 0.55;

/** Up to three forms can all be usual, if each has a tenth of the rows and together they have nearly all. */
const SEVERAL = { forms: 3, each: 0.1, together: 0.95 };

/** Short codes have one length in this share of the rows, and in most of this many values or more. */
const CODES = { share: 0.95, ofValues: 0.75, values: 15, longest: 12 };

/** A word that stands in this many rows among numbers, such as `pending`, says on purpose that there is none. */
const MARKER = { rows: 3, share: 0.002, most: 8 };

/** Whether a column has a form at all is first tried on this many of its values. */
const SCREENED_VALUES = 40;

export interface ColumnPattern {
  usual: TextPattern[];
  /** The shapes of the words that stand for "no value". */
  markers: TextPattern[];
  /** Whether a value has one of the usual patterns. */
  fits(text: string): boolean;
  /** Whether it has none, and is no word for "no value". */
  breaks(text: string): boolean;
}

function withoutPadding(text: string): string {
  return text.replace(/^ +| +$/g, '');
}

function digitsIn(text: string): number {
  return text.replace(/\D/g, '').length;
}

/** `0.05%` beside `0.05`, `1 hr 5 min` beside `65 min`, or the same ten digits with other marks between them. */
function areOtherNotations(form: string, usual: Formed[], others: Formed[]): boolean {
  const hasDecimals = shareOf(usual, ({ text }) => /\d[.,]\d/.test(text)) > 1 / 2;
  const isAmount = /^[^9a]?9( ?%| a\.?)$|^[$£¥€] ?9$/.test(form) || (form === '9' && hasDecimals);
  const digits = digitsIn(usual[0]?.text ?? '');
  const isFixed = form !== '9' && shareOf(usual, ({ text }) => digitsIn(text) === digits) >= USUAL_SHARE;
  const isNotation = ({ text }: Formed): boolean => {
    if (isAmount) return /\d/.test(text);
    if (form === '9') return /^[$£¥€] ?[\d.,]+$|^[\d.,]+( ?[%$£¥€]| \p{L}+\.?)$/u.test(text);
    return isFixed && digitsIn(text) === digits && !/\p{L}/u.test(text + form);
  };
  return rowsIn(others.filter(isNotation)) >= rowsIn(others) * USUAL_SHARE;
}

function usualForms(values: Formed[]): [string, Formed[]][] {
  const total = rowsIn(values);
  const forms = [...groupBy(values, ({ pieces }) => formOf(pieces))]
    .map((entry) => ({ entry, share: rowsIn(entry[1]) / total }))
    .sort((a, b) => b.share - a.share);
  const [first, ...rest] = forms;
  if (!first) return [];
  const others = rest.flatMap(({ entry }) => entry[1]);
  if (first.share >= USUAL_SHARE) return [first.entry];
  if (first.share >= SHARE_AMONG_NOTATIONS && areOtherNotations(...first.entry, others)) return [first.entry];
  const common = forms.slice(0, SEVERAL.forms).filter(({ share }) => share >= SEVERAL.each);
  return common.reduce((sum, { share }) => sum + share, 0) >= SEVERAL.together ? common.map(({ entry }) => entry) : [];
}

/** Takes the values apart, but gives up once too few rows are left for any form to become usual. */
function inPieces(values: Omit<Formed, 'pieces'>[]): Formed[] {
  const total = rowsIn(values);
  const rowsByForm = new Map<string, number>();
  const formed: Formed[] = [];
  let [left, commonest] = [total, 0];
  for (const { text, rows } of values) {
    const pieces = piecesOf(text);
    const form = formOf(pieces);
    const inForm = (rowsByForm.get(form) ?? 0) + rows;
    rowsByForm.set(form, inForm);
    formed.push({ text, rows, pieces });
    left -= rows;
    commonest = Math.max(commonest, inForm);
    const oneMayBe = (commonest + left) / total >= SHARE_AMONG_NOTATIONS;
    const severalMayBe = (commonest * SEVERAL.forms + left) / total >= SEVERAL.together;
    if (!oneMayBe && !severalMayBe) return [];
  }
  return formed;
}

function patternsWithDigits(values: Omit<Formed, 'pieces'>[], meaning: Meaning): TextPattern[] | undefined {
  if (rowsIn(values.filter(({ text }) => /\d/.test(text))) < rowsIn(values) * USUAL_SHARE) return undefined;
  const forms = usualForms(inPieces(values));
  const patterns = forms.map(([form, formed]) => {
    // The length of these numbers is part of their form, though they may look like counters.
    const isCode = form.split('9').length > 3 || meaning === 'postal-code';
    return form.includes('9') ? patternOf(form, formed, isCode) : undefined;
  });
  const isVaried = forms.flatMap(([, formed]) => formed).length >= FEWEST_VALUES;
  return isVaried && patterns.every((pattern) => pattern !== undefined) ? patterns : undefined;
}

/** Codes such as `LH` and `4U`, whose letters and digits stand in any order. */
function patternOfCodes(values: Omit<Formed, 'pieces'>[]): TextPattern[] | undefined {
  const length = usualLength(values, CODES.share);
  if (length === undefined || length < 2 || length > CODES.longest) return undefined;
  const codes = values.filter(({ text }) => text.length === length && /^([A-Z\d]+|[a-z\d]+)$/.test(text));
  const enough = codes.length >= Math.max(CODES.values, values.length * CODES.ofValues);
  if (!enough || rowsIn(codes) < rowsIn(values) * CODES.share) return undefined;
  return [[{ set: codes.some(({ text }) => /\d/.test(text)) ? 'A-Za-z0-9' : 'A-Za-z', length }]];
}

function mayHavePattern({ texts }: CodedColumn): boolean {
  if (texts.length < FEWEST_VALUES) return false;
  const isFormed = (text: string): boolean => text.length <= LONGEST_VALUE && /\d|^[A-Z]+$|^[a-z]+$/.test(text);
  const screened = spread(texts, SCREENED_VALUES);
  return shareOf(screened, isFormed) > 1 / 2 && !hasShare(screened, holdsHash, USUAL_SHARE);
}

function shapeOfWord(word: string): TextPattern {
  return piecesOf(word).map((piece) => ({ set: /[A-Za-z]/.test(piece) ? 'A-Za-z' : piece, length: piece.length }));
}

function testOf(patterns: TextPattern[]): (text: string) => boolean {
  const regexes = patterns.map((pattern) => new RegExp(regexOf(pattern), 'u'));
  return (text) => regexes.some((regex) => regex.test(withoutPadding(text)));
}

/** Most columns are sound: a pattern from a few of their values fits all, and the rest need not be taken apart. */
function unbrokenPattern({ texts, meaning }: CodedColumn): ColumnPattern | undefined {
  if (texts.length <= SCREENED_VALUES) return undefined;
  const usual = patternsWithDigits(
    spread(texts, SCREENED_VALUES).map((text) => ({ text, rows: 1 })),
    meaning,
  );
  const [only, ...more] = usual ?? [];
  if (!only || more.length > 0) return undefined;
  const regex = new RegExp(regexOf(only), 'u');
  if (!texts.every((text) => regex.test(text))) return undefined;
  // Whether a length that nearly all have is fixed, only the full count can tell.
  const length = usualLength(texts.map((text) => ({ text, rows: 1 })));
  if (length !== undefined && texts.some((text) => text.length !== length)) return undefined;
  return { usual: [only], markers: [], fits: testOf([only]), breaks: () => false };
}

export const patternIn = once((column: CodedColumn): ColumnPattern | undefined => {
  if (column.column.family !== 'text' || !mayHavePattern(column)) return undefined;
  const unbroken = unbrokenPattern(column);
  if (unbroken) return unbroken;
  const values = column.texts
    .map((text, code) => ({ text: withoutPadding(text), rows: column.counts[code] ?? 0 }))
    .filter(({ text }) => !isPlaceholder(text));
  const often = Math.max(MARKER.rows, column.filled * MARKER.share);
  const words = values.filter(({ text, rows }) => rows >= often && /^[-A-Za-z /.]+$/.test(text));
  const marking = words.length * 2 < values.length ? words.sort((a, b) => b.rows - a.rows).slice(0, MARKER.most) : [];
  const others = values.filter((value) => !marking.includes(value));
  if (rowsIn(others) < FEWEST_ROWS) return undefined;

  const usual = patternsWithDigits(others, column.meaning) ?? patternOfCodes(others);
  if (!usual) return undefined;
  const fits = testOf(usual);
  const markers = marking.filter(({ text }) => !fits(text)).map(({ text }) => shapeOfWord(text));
  const isMarker = testOf(markers);
  return { usual, markers, fits, breaks: (text) => !fits(text) && !isMarker(text) && !isPlaceholder(text) };
});
