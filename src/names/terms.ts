import pluralize from 'pluralize';
import { remembered } from './remembered.js';
import {
  anyOf,
  CONCEPTS,
  INDUSTRIES,
  MEANING_TERMS,
  ORDER,
  rowsOf,
  SYNONYMS,
  termsIn,
  wordList,
} from './vocabulary.js';
import { wordsOf } from './words.js';

/** Shorter pieces turn up inside any word. */
const SHORTEST_PIECE = 3;
const SHORT_ENDINGS = wordList('short-ending');
const ENDINGS = [...wordList('word-ending')];

const STANDS_FOR = new Map(Object.entries(SYNONYMS).flatMap(([term, others]) => others.map((other) => [other, term])));

/** A known word is never made singular, so a plural in a concept would part `days` from `day` for everyone. */
const CONCEPT_WORDS = [...new Set([...CONCEPTS.values()].flat().flatMap(wordsOf))].map((word) =>
  word.length <= SHORTEST_PIECE || wordList('whole-word').has(word) ? word : pluralize.singular(word),
);

const GENERAL_WORDS = new Set(
  [
    ...Object.keys(SYNONYMS),
    ...CONCEPT_WORDS,
    ...ENDINGS,
    ...wordList('whole-word'),
    ...[SYNONYMS, MEANING_TERMS, ORDER].flatMap((lists) => Object.values(lists).flat(3)),
  ].flatMap((term: string) => term.split(' ')),
);

const TRADE_WORDS = INDUSTRIES.flatMap(({ signs, hints }) => [...signs, ...hints]).flatMap((term) => term.split(' '));
const KNOWN = new Set([...GENERAL_WORDS, ...TRADE_WORDS]);

export function isKnown(word: string): boolean {
  return KNOWN.has(word);
}

/** A trade's short words are rare in names, and common as syllables: `ore`, `vet`, `rig`. */
const RARE_SYLLABLES = TRADE_WORDS.filter((word) => word.length <= SHORTEST_PIECE && !GENERAL_WORDS.has(word));
const OPENING_SYLLABLES = new Set([...wordList('prefix-syllable'), ...RARE_SYLLABLES]);
const CLOSING_SYLLABLES = new Set([...wordList('suffix-syllable'), ...RARE_SYLLABLES]);

/** A piece this long is no accident, and vouches for a syllable beside it: `periodend`, `transhistory`. */
const SURE_PIECE = 6;

/** Shorter words that vouch for what follows them: `maxage`, `userage`, `dateend`. */
const QUALIFIERS = new Set([...ENDINGS, ...termsIn('range-bound'), ...termsIn('person')]);

function isEnding(piece: string): boolean {
  return SHORT_ENDINGS.has(piece) || ENDINGS.includes(piece);
}

/** Whether two pieces are rather the syllables of one ordinary word: `rep` and `ort`, `link` and `age`. */
function areSyllables(head: string, tail: string): boolean {
  if (isEnding(tail)) return false;
  if (wordList('suffix').has(tail)) return true;
  if (OPENING_SYLLABLES.has(head) && tail.length < SURE_PIECE) return true;
  return CLOSING_SYLLABLES.has(tail) && head.length < SURE_PIECE && !QUALIFIERS.has(STANDS_FOR.get(head) ?? head);
}

/** `orderdate` as `order` and `date`, when all of it is known words. */
function knownPieces(word: string): string[] | undefined {
  const isPlural = word.length > SHORTEST_PIECE && word.endsWith('s') && KNOWN.has(word.slice(0, -1));
  if (KNOWN.has(word) || isPlural) return [word];
  for (let cut = word.length - 2; cut >= SHORTEST_PIECE; cut--) {
    if (!KNOWN.has(word.slice(0, cut))) continue;
    const tail = word.slice(cut);
    if (tail.length < SHORTEST_PIECE && !SHORT_ENDINGS.has(tail)) continue;
    const rest = knownPieces(tail);
    const head = word.slice(0, cut);
    // Further pieces behind the two show that the word is a run of several.
    if (rest && (rest.length > 1 || !areSyllables(head, singular(tail)))) return [head, ...rest];
  }
  return undefined;
}

/** A few endings are no accident even after a word that we do not know: `handlingcost`. */
function splitAtEnding(word: string): string[] {
  const ending = ENDINGS.find((end) => word.endsWith(end) && word.length - end.length > SHORTEST_PIECE);
  return ending ? [word.slice(0, -ending.length), ending] : [word];
}

export function singular(word: string): string {
  return KNOWN.has(word) || word.length <= SHORTEST_PIECE ? word : pluralize.singular(word);
}

function piecesOf(word: string): string[] {
  const plain = word.normalize('NFD').replace(/\p{M}/gu, '');
  // The plural of a known word is not cut up: `statuses` is no `stat` and `uses`.
  const whole = KNOWN.has(singular(plain)) ? singular(plain) : plain;
  const pieces = knownPieces(whole) ?? knownPieces(singular(plain)) ?? splitAtEnding(singular(plain));
  return pieces.map(singular);
}

function spellOut(word: string): string[] {
  return piecesOf(word).flatMap((piece) => (STANDS_FOR.get(piece) ?? piece).split(' '));
}

const termsOfWord = remembered(spellOut);

/** A name in the vocabulary's words: `CUST_ORD_QTY`, `customerorderquantities` and `KundenBestellMenge` agree. */
export const termsOf = remembered((name: string): readonly string[] => wordsOf(name).flatMap(termsOfWord));

/** These terms, and every abbreviation and translation of them. */
export function spellingsOf(terms: Iterable<string>): ReadonlySet<string> {
  return new Set(
    [...terms].flatMap((term) => [term, ...(Object.hasOwn(SYNONYMS, term) ? (SYNONYMS[term] ?? []) : [])]),
  );
}

/** Ordinary compounds such as `workshop` and `timezone` are shorter than this. */
const SURELY_RUN_TOGETHER = 12;

const isSurelySpeltOut = remembered((word: string): boolean => {
  const pieces = piecesOf(word);
  if (pieces.some((piece) => !KNOWN.has(piece) || wordList('unsure-short-form').has(piece))) return false;
  if (pieces.some((piece) => STANDS_FOR.has(piece))) return true;
  const last = pieces.at(-1) ?? '';
  const endsAsNamesDo = isEnding(last) || termsIn('line-suffix').includes(last);
  return pieces.length > 1 && (endsAsNamesDo || word.length >= SURELY_RUN_TOGETHER);
});

/** A name for a sentence: spelt out where that is sure, and otherwise as it was written. `stat` need be no status. */
export function readableWords(name: string): string[] {
  return wordsOf(name).flatMap((word) => (isSurelySpeltOut(word) ? [...termsOf(word)] : [word]));
}

const paddedTermsOf = remembered((name: string) => ` ${termsOf(name).join(' ')} `);

/** Whether the name holds one of the terms, as whole words. */
export function mentions(name: string, terms: readonly string[]): boolean {
  const padded = paddedTermsOf(name);
  return terms.some((term) => padded.includes(term) && padded.includes(` ${term} `));
}

const IRREGULAR_STEMS = new Map(rowsOf('irregular-stems').map(([word, stem]) => [word, stem]));
const INFLECTION = new RegExp(`(?<=...)(${anyOf('inflection')})$`);

/** A word without its tense, so that `shipped`, `shipping` and `ship` agree. Not itself a word. */
export function stemOf(term: string): string {
  return IRREGULAR_STEMS.get(term) ?? term.replace(INFLECTION, '').replace(/(.)\1$/, '$1');
}
