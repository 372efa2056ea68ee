// The last net: it finds secrets by their shape in any text that is about to leave, whatever its column was taken for.
import { type Cell, MASK } from '../../domain/value.js';
import { CELL_LENGTH } from '../profiling/sampler.js';
import { mayBeCut } from '../profiling/tally.js';
import { isCardNumber } from './check-digits.js';
import { SECRET_SHAPES, type SecretShape } from './secret-shapes.js';

export interface Sighting {
  shape: SecretShape;
  start: number;
  end: number;
  /** It has the shape, and passes its check too. */
  valid: boolean;
}

/** `%40`, `%2540`, `\u0040`, `&#64;`, and JSON's `\/` and `\n`. */
const ESCAPE = /%(?:25)*([\da-f]{2})|\\u00([\da-f]{2})|&#(\d{2,3});|\\([/nrt])/gi;

/** The text with its escapes read, and where in the original each of its characters begins. */
function unescaped(text: string): { plain: string; origins: number[] } {
  const origins: number[] = [];
  let read = 0;
  const plain = text.replace(ESCAPE, (whole, percent, unicode, decimal, letter, at: number) => {
    for (; read <= at; read++) origins.push(read);
    read = at + whole.length;
    if (letter) return letter === '/' ? '/' : ' ';
    return String.fromCharCode(decimal ? Number(decimal) : Number.parseInt(percent ?? unicode, 16));
  });
  for (; read <= text.length; read++) origins.push(read);
  return { plain, origins };
}

function sightingsIn(text: string, shapes: SecretShape[]): Sighting[] {
  const sightings: Sighting[] = [];
  for (const shape of shapes) {
    if (!shape.needs.test(text)) continue;
    // `matchAll` would copy the pattern for each text, which costs more than the search.
    shape.pattern.lastIndex = 0;
    for (let match = shape.pattern.exec(text); match; match = shape.pattern.exec(text)) {
      const start = match.index + (match.groups?.label?.length ?? 0);
      const end = match.index + match[0].length;
      sightings.push({ shape, start, end, valid: shape.check?.(text.slice(start, end)) ?? true });
    }
  }
  return sightings;
}

/** The shortest secret, a labelled PIN, has this many characters. */
const SHORTEST = 7;

/** Plain words fail this one test, which spares them all the others. */
const MAY_HOLD_ONE = /[\d@:=>$]|[\w-]{16}|eyJ|-----/;

const DATE = /^\d{4}-\d\d(-\d\d([ T]\d\d:[\d:.]+)?)?$/;

export function findSecrets(text: string, shapes = SECRET_SHAPES): Sighting[] {
  if (text.length < SHORTEST || !MAY_HOLD_ONE.test(text) || DATE.test(text)) return [];
  const found = sightingsIn(text, shapes);
  if (text.search(ESCAPE) === -1) return found;
  const { plain, origins } = unescaped(text);
  const escaped = sightingsIn(plain, shapes).map((each) => ({
    ...each,
    start: origins[each.start] ?? 0,
    end: origins[each.end] ?? text.length,
  }));
  return [...found, ...escaped];
}

/** The numbers that a text may hold by chance end at a letter, so none reaches past this one's first. */
const HASH = /\b(?=[\da-f]{24,}\b)(\d*[a-f])\w*/g;

/**
 * The shapes that any of these texts may hold. Most columns hold none, and one search of all their texts shows that for
 * far less than a search of each. No shape takes a line break for a part of a word or a number.
 */
export function shapesAmong(texts: readonly string[]): SecretShape[] {
  const all = texts.join('\n');
  if (all.search(ESCAPE) !== -1) return SECRET_SHAPES;
  const unhashed = all.replace(HASH, '$1x');
  return SECRET_SHAPES.filter(({ needs, pattern, byChance }) => {
    const searched = byChance ? unhashed : all;
    return needs.test(searched) && searched.search(pattern) !== -1;
  });
}

/** `999-999-9999` is how a finding describes phone numbers, and is nobody's. */
const PATTERN = /^[9aAx @.()+/-]+$/;

function blank(text: string, shapes: SecretShape[]): string {
  const sightings = findSecrets(text, shapes);
  if (sightings.length === 0) return text;
  const found = sightings.filter(({ valid, start, end }) => valid && !PATTERN.test(text.slice(start, end)));
  let [kept, read] = ['', 0];
  for (const { start, end } of found.sort((a, b) => a.start - b.start)) {
    if (start >= read) kept += text.slice(read, start) + MASK;
    read = Math.max(read, end);
  }
  return kept + text.slice(read);
}

/** A secret that was cut in two no longer has its shape, so a cut cell's last word, or its last digits, go too. */
const LAST_WORD = /(?:[A-Z]{2}\d\d|[+(\d])[\dA-Z ().-]{0,40}$|(?<!\S)\S{1,64}$|[\w.+-]{1,40}@[\w.-]{0,40}$/;

/** A cell with `[masked]` in place of each secret. */
export function blankCell(cell: Cell): Cell {
  if (typeof cell === 'number') return cell >= 1e14 && isCardNumber(String(cell)) ? MASK : cell;
  if (typeof cell !== 'string') return cell;
  const blanked = blank(cell, SECRET_SHAPES);
  const wasCut = mayBeCut(cell) && cell.length <= 2 * CELL_LENGTH && [...cell].length === CELL_LENGTH;
  return wasCut ? blanked.replace(LAST_WORD, '…') : blanked;
}

const SELF_EVIDENT = SECRET_SHAPES.filter(({ inCellsOnly }) => !inCellsOnly);

/** For our own sentences and SQL, where a word such as `password` is a column's name and labels nothing. */
function blankText(text: string): string {
  return blank(text, SELF_EVIDENT);
}

/** The fields of results and answers that hold cells. */
const CELL_FIELDS: Record<string, true> = { rows: true, topValues: true, values: true, min: true, max: true };

/** And those that hold names, by which one record finds another. */
const NAME_FIELDS: Record<string, true> = {
  schema: true,
  table: true,
  name: true,
  column: true,
  id: true,
  cursor: true,
};

type Rewrite = (text: string, inCells: boolean) => Cell;

/** Rewrites the texts of a JSON value, other than names and our own figures. Unchanged parts stay the same objects. */
export function rewriteTexts<Value>(value: Value, rewrite: Rewrite, inCells = false): Value {
  if (typeof value === 'string') return rewrite(value, inCells) as Value;
  if (typeof value !== 'object' || value === null) return value;
  let copy: Record<string, unknown> | undefined;
  for (const field of Object.keys(value)) {
    const part = (value as Record<string, unknown>)[field];
    if (typeof part !== 'string' && typeof part !== 'object') continue;
    const holdsCells = inCells || Object.hasOwn(CELL_FIELDS, field);
    // A figure that we counted or added up may look like a card's number.
    if (typeof part === 'string' && !holdsCells && (Object.hasOwn(NAME_FIELDS, field) || /^-?[\d.]+$/.test(part)))
      continue;
    const rewritten = rewriteTexts(part, rewrite, holdsCells);
    if (Object.is(rewritten, part)) continue;
    copy ??= (Array.isArray(value) ? [...value] : { ...value }) as Record<string, unknown>;
    copy[field] = rewritten;
  }
  return (copy ?? value) as Value;
}

/** Any JSON value, with the secrets in its texts blanked. */
export function blankAll<Value>(value: Value): Value {
  return rewriteTexts(value, (text, inCells) => (inCells ? blankCell(text) : blankText(text)));
}
