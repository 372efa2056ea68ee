import type { Table } from '../domain/structure.js';
import {
  CODE_TAGS,
  CODE_WORDS,
  COLUMN_TAGS,
  ID_WORDS,
  LABEL_WORDS,
  NATURAL_KEYS,
  NOT_RUN_TOGETHER,
  TABLE_AFFIXES,
} from './key-words.js';
import { remembered } from './remembered.js';
import { anyOf, rowsOf } from './vocabulary.js';
import { plainWords } from './words.js';

/** What a name says that its column is: `id`, `key`; `no`, `code`; `name`; or nothing. */
export type Marker = 'id' | 'code' | 'label' | 'none';

/** One way to read a column's name: what it speaks of, and the word that marks it as a key. */
export interface Reading {
  subject: string[];
  marker: Marker;
}

/** Shorter roots would make unrelated words meet. */
export const SHORTEST_ROOT = 3;

/** `l_` and `ps_` are a table's mark on its columns; a longer first word means something. */
const LONGEST_COLUMN_PREFIX = 4;

const IRREGULAR_PLURALS = rowsOf('irregular-plurals');

const RUN_TOGETHER_END = new RegExp(`^(.{2,}?)(${anyOf('key-ending')})$|^(.)(${anyOf('key-ending-after-initial')})$`);
const RUN_TOGETHER_START = new RegExp(`^(${anyOf('key-opening')})(.{3,})$`);

const TABLE_OPENING = new RegExp(
  `^(${anyOf('table-opening')})(?=[a-z]{4})(?!${anyOf('not-after-table-opening')})`,
  'i',
);
const TABLE_ENDING = new RegExp(`(.{4})(${anyOf('table-ending')})s?$`, 'i');

/** The words run together and without the endings of number, so that `categories`, `Kunden` and `clienti` meet their singulars. */
export function rootOf(words: readonly string[]): string {
  return rootOfLetters(words.join(''));
}

const rootOfLetters = remembered((letters: string): string => {
  let root = letters;
  for (const [plural = '', singular = ''] of IRREGULAR_PLURALS) {
    if (root.endsWith(plural)) root = root.slice(0, -plural.length) + singular;
  }
  while (root.length > SHORTEST_ROOT) {
    if ('aeiosy'.includes(root.slice(-1))) root = root.slice(0, -1);
    else if (root.endsWith('en') && root.length > SHORTEST_ROOT + 1) root = root.slice(0, -2);
    else break;
  }
  return root;
});

export function isDigits(word: string): boolean {
  return /^\d+$/.test(word);
}

function markerOf(word: string): Marker {
  if (ID_WORDS.has(word)) return 'id';
  if (CODE_WORDS.has(word)) return 'code';
  return LABEL_WORDS.has(word) ? 'label' : 'none';
}

function splitRunTogether(word: string): string[][] {
  if (markerOf(word) !== 'none' || NOT_RUN_TOGETHER.has(word) || NATURAL_KEYS.has(word)) return [];
  return [RUN_TOGETHER_END, RUN_TOGETHER_START].flatMap((pattern) => {
    const parts = pattern.exec(word)?.slice(1).filter(Boolean);
    return parts ? [parts] : [];
  });
}

function read(words: string[]): Reading {
  const lettered = words.filter((word) => !isDigits(word));
  const ends = [lettered.at(-1), lettered[0]].map((word) => markerOf(word ?? ''));
  const inner = words.map(markerOf).filter((marker) => marker === 'id');
  const marker = (['id', 'code', 'label'] as const).find((kind) => [...ends, ...inner].includes(kind)) ?? 'none';
  if (marker === 'none' && words.length > 1 && CODE_TAGS.has(words[0] ?? '')) {
    return { marker: 'code', subject: words.slice(1) };
  }
  const isMark = (word: string): boolean =>
    markerOf(word) === marker || (marker === 'id' && markerOf(word) === 'code' && word === lettered.at(-1));
  return { marker, subject: marker === 'none' ? words : words.filter((word) => !isMark(word)) };
}

/** The short first word that nearly all of a table's columns carry. */
export function columnPrefix(table: Table): string | undefined {
  const names = table.columns.map(({ name }) => plainWords(name));
  const prefix = names.at(-1)?.[0];
  if (!prefix || prefix.length > LONGEST_COLUMN_PREFIX || markerOf(prefix) === 'id') return undefined;
  // `cd_` may be a table's initials, or "code" in front of each column of a junction.
  if (
    markerOf(prefix) === 'code' &&
    !plainWords(table.name)
      .map(([initial]) => initial)
      .join('')
      .startsWith(prefix)
  )
    return undefined;
  const shared = names.length > 1 && names.every((words) => words.length > 1 && words[0] === prefix);
  return shared ? prefix : undefined;
}

const plainReadingsOf = remembered((name: string) => readAfresh(name));

/** The ways to read a column's name, the likeliest first. Callers share the answer, and must not change it. */
export function readingsOf(name: string, prefix?: string): [Reading, ...Reading[]] {
  return prefix === undefined ? plainReadingsOf(name) : readAfresh(name, prefix);
}

function readAfresh(name: string, prefix?: string): [Reading, ...Reading[]] {
  const all = plainWords(name);
  const tagged = (all.length > 1 && all[0] === prefix) || (all.length > 2 && COLUMN_TAGS.has(all[0] ?? ''));
  const readings = (tagged ? [all.slice(1), all] : [all]).flatMap((words) => {
    const whole = read(words);
    if (whole.marker === 'id') return [whole];
    const at = words.findLastIndex((word) => !isDigits(word));
    const split = splitRunTogether(words[at] ?? '').map((parts) => read(words.toSpliced(at, 1, ...parts)));
    const marked = split.filter(({ marker }) => marker !== 'none');
    return whole.marker === 'none' ? [...marked, whole] : [whole, ...marked];
  });
  return readings as [Reading, ...Reading[]];
}

/** A table's name without `tbl`, `dim`, `header` and the like. */
export function subjectOfTable(name: string): string[] {
  const parted = name.replace(TABLE_OPENING, '$1_').replace(TABLE_ENDING, '$1_$2');
  const words = plainWords(parted);
  while (words.length > 1 && TABLE_AFFIXES.has(words[0] ?? '') && !isDigits(words[1] ?? '')) words.shift();
  while (words.length > 1 && TABLE_AFFIXES.has(words.at(-1) ?? '')) words.pop();
  return words;
}
