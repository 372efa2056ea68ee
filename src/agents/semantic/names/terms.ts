import pluralize from 'pluralize';
import { wordsOf } from '../../../domain/words.js';
import { MEANING_TERMS, SYNONYMS, WORDS } from './vocabulary.js';

/** Shorter pieces turn up inside any word. */
const SHORTEST_PIECE = 3;
const SHORT_ENDINGS = ['id', 'no', 'nr', 'at', 'dt'];

/** A known ending this long is no accident, even after a word that we do not know: `handlingcharge`. */
const TELLING_ENDING = 5;
const TELLING_SHORT_ENDINGS = ['date', 'time', 'name', 'code', 'type', 'cost', 'qty', 'amt', 'key'];

const STANDS_FOR = new Map(Object.entries(SYNONYMS).flatMap(([term, others]) => others.map((other) => [other, term])));

const KNOWN = new Set(
  [Object.keys(SYNONYMS), ...[SYNONYMS, MEANING_TERMS, WORDS].flatMap(Object.values)]
    .flat()
    .flatMap((term: string) => term.split(' ')),
);

/** `orderdate` as `order` and `date`, when all of it is known words. */
function knownPieces(word: string): string[] | undefined {
  if (KNOWN.has(word) || (word.endsWith('s') && KNOWN.has(word.slice(0, -1)))) return [word];
  for (let cut = word.length - 2; cut >= SHORTEST_PIECE; cut--) {
    if (!KNOWN.has(word.slice(0, cut))) continue;
    const tail = word.slice(cut);
    if (tail.length < SHORTEST_PIECE && !SHORT_ENDINGS.includes(tail)) continue;
    const rest = knownPieces(tail);
    if (rest) return [word.slice(0, cut), ...rest];
  }
  return undefined;
}

function splitAtEnding(word: string): string[] {
  for (let cut = SHORTEST_PIECE + 1; cut < word.length; cut++) {
    const tail = word.slice(cut);
    const telling = tail.length >= TELLING_ENDING ? KNOWN.has(tail) : TELLING_SHORT_ENDINGS.includes(tail);
    if (telling) return [word.slice(0, cut), tail];
  }
  return [word];
}

function singular(word: string): string {
  return KNOWN.has(word) || word.length <= SHORTEST_PIECE ? word : pluralize.singular(word);
}

function spellOut(word: string): string[] {
  const plain = word.normalize('NFD').replace(/\p{M}/gu, '');
  const pieces = knownPieces(plain) ?? knownPieces(singular(plain)) ?? splitAtEnding(singular(plain));
  return pieces.flatMap((piece) => {
    const one = singular(piece);
    return (STANDS_FOR.get(one) ?? one).split(' ');
  });
}

/** The same few words make up most names, and making one singular takes dozens of patterns. */
const spelt = new Map<string, string[]>();

/** A name in the vocabulary's words: `CUST_ORD_QTY`, `customerorderquantities` and `KundenBestellMenge` agree. */
export function termsOf(name: string): string[] {
  return wordsOf(name).flatMap((word) => {
    const terms = spelt.get(word) ?? spellOut(word);
    spelt.set(word, terms);
    return terms;
  });
}

/** The first of the terms that the name holds, as whole words. */
export function termIn(name: string, terms: readonly string[]): string | undefined {
  const padded = ` ${termsOf(name).join(' ')} `;
  return terms.find((term) => padded.includes(` ${term} `));
}

export function mentions(name: string, terms: readonly string[]): boolean {
  return termIn(name, terms) !== undefined;
}
