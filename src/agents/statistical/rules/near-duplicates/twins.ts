// Pairs of rows in a sample that may be one thing.

import { isPlaceholder } from '../../../../database/profiling/reading/candidates.js';
import type { Meaning } from '../../../../domain/business.js';
import { groupBy } from '../../../../domain/group-by.js';
import { once } from '../../../../domain/once.js';
import { shareOf } from '../../../../domain/shares.js';
import { slipBetween } from '../../cells/slips.js';
import type { CodedColumn, TableCells } from '../../cells/table-cells.js';

/** A column names or identifies its rows when this share of its values differ. */
const OWN_SHARE = 0.9;

/** A column holds names when this share of its first values are words. */
const WORDS = { share: 0.8, tried: 50 };

/** Shorter names are a letter apart by chance. */
export const SHORTEST_NAME = 6;

/** A value that more rows than this share is a switchboard or a default, and identifies nobody. */
export const MOST_SHARING = 3;

/** The marks that people put into a name or leave out as they please. */
export const MARKS = [..." .,-'"];

/** Best first. */
const NAMING: Meaning[] = ['person-name', 'name', 'country', 'city', 'unknown'];

/** Many things share a place, a time or a wording, however few of them are in this table. */
const NO_WITNESS: Meaning[] = ['timestamp', 'audit-timestamp', 'city', 'region', 'country', 'category', 'free-text'];

/** Two rows of the sample, the earlier first. */
export type Pair = [number, number];

export interface Twins {
  /** One column, or the parts of a person's name. */
  name: [CodedColumn, ...CodedColumn[]];
  /** What else the rows of each pair share. Without one, their names differ only in case and marks. */
  witness?: CodedColumn;
  pairs: Pair[];
}

function isOwn({ texts, filled, codes }: CodedColumn): boolean {
  return texts.length >= filled * OWN_SHARE && filled * 2 >= codes.length;
}

export function nameAt(name: CodedColumn[], row: number): string {
  return name.map((part) => part.text(row)).join(' ');
}

/** The columns that give each row words of its own. */
export const nameIn = once(({ columns, knowledge }: TableCells): Twins['name'] | undefined => {
  const isWords = (text: string): boolean => /^\p{L}[^@/_]*$/u.test(text) && !/^\S*\d/.test(text);
  const worded = columns.filter(
    ({ column, texts }) =>
      !knowledge.isIdentifier(column) && shareOf(texts.slice(0, WORDS.tried), isWords) >= WORDS.share,
  );
  const [first, ...rest] = worded.filter(
    ({ meaning, filled, codes }) => meaning === 'person-name' && filled === codes.length,
  );
  if (first && rest.length > 0) return [first, ...rest];
  const [whole] = NAMING.flatMap((meaning) => worded.filter((one) => one.meaning === meaning && isOwn(one)));
  return whole && [whole];
});

export function lettersOf(name: string): string {
  return name
    .normalize('NFD')
    .replace(/[^\p{L}\p{N}+#]/gu, '')
    .toLowerCase();
}

/** As every engine can do it: only A to Z are lowered. */
export function withoutMarks(name: string): string {
  const bare = name.replace(/[ .,'-]/g, '');
  return /[^!-~]/.test(bare) ? bare.replace(/[A-Z]/g, (letter) => letter.toLowerCase()) : bare.toLowerCase();
}

/** The same but for case, accents and marks, or for one slip inside a word. Another number or size is another thing. */
function areNearlyTheSame(a: string, b: string): boolean {
  const [first, second] = [lettersOf(a), lettersOf(b)];
  if (first === second) return first !== '';
  const slip = slipBetween(a.toLowerCase(), b.toLowerCase());
  if (!slip || first.length < SHORTEST_NAME || /\d/.test(slip.brought + slip.lost)) return false;
  const [before, after] = [b.slice(0, slip.head), b.slice(b.length - slip.tail)];
  return slip.lost.length <= 2 && /\p{Ll}$|\p{L}{3}$/u.test(before) && /^\p{L}/u.test(after);
}

function pairsWithin(groups: Iterable<number[]>, areTwins: (a: number, b: number) => boolean): Pair[] {
  return [...groups].flatMap((rows) =>
    rows.flatMap((later, at): Pair[] => {
      const earlier = rows.slice(0, at).find((row) => areTwins(row, later));
      return earlier === undefined ? [] : [[earlier, later]];
    }),
  );
}

function sharing(witness: CodedColumn, name: Twins['name']): Twins {
  const isShared = (text: string): boolean =>
    witness.uses(text) > 1 && witness.uses(text) <= MOST_SHARING && !isPlaceholder(text);
  const groups = groupBy(witness.rowsWhere(isShared), (row) => witness.code(row)).values();
  return { name, witness, pairs: pairsWithin(groups, (a, b) => areNearlyTheSame(nameAt(name, a), nameAt(name, b))) };
}

/** Namesakes are too common among people, and `1.5 mm` is not `15 mm`. */
function spelledTwoWays([name]: Twins['name']): Twins {
  const spellings = name.meaning === 'person-name' ? [] : name.texts.filter((text) => text.length >= SHORTEST_NAME);
  const varied = [...groupBy(spellings, withoutMarks).values()].filter(({ length }) => length > 1);
  const groups = varied.map((texts) => texts.map((text) => name.codes.indexOf(name.texts.indexOf(text))));
  const pairs = pairsWithin(groups, () => true);
  const hasNumbers = pairs.some((pair) => pair.some((row) => /\d[ .,'-]\d/.test(name.text(row))));
  return { name: [name], pairs: hasNumbers ? [] : pairs };
}

/** By the witness that gives the most pairs, or else by the name alone. */
export function twinsIn({ columns }: TableCells, name: Twins['name']): Twins {
  const [best] = columns
    .filter(
      (one) => !name.includes(one) && !NO_WITNESS.includes(one.meaning) && isOwn(one) && one.texts.length < one.filled,
    )
    .map((witness) => sharing(witness, name))
    .sort((a, b) => b.pairs.length - a.pairs.length);
  return best && best.pairs.length > 0 ? best : spelledTwoWays(name);
}
