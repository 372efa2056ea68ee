import type { Meaning } from '../domain/business.js';
import { type Column, isNumeric } from '../domain/structure.js';
import { isCount } from './nouns.js';
import { remembered } from './remembered.js';
import { termsOf } from './terms.js';
import { MEANING_TERMS, wordList } from './vocabulary.js';

const MEANINGS_OF_TERM = new Map<string, Meaning[]>();
for (const [meaning, terms] of Object.entries(MEANING_TERMS)) {
  for (const term of terms) MEANINGS_OF_TERM.set(term, [...(MEANINGS_OF_TERM.get(term) ?? []), meaning as Meaning]);
}

const LONGEST_TERM = 3;

const NUMBERS: Meaning[] = ['money', 'quantity', 'percentage', 'measure'];
const NUMBERS_OR_TEXT: Meaning[] = ['identifier', 'year', 'coordinate'];
const INTEGERS_OR_TEXT: Meaning[] = ['code', 'status', 'category', 'flag', 'phone', 'postal-code', 'timestamp'];

function suits(meaning: Meaning, column: Column): boolean {
  if (NUMBERS_OR_TEXT.includes(meaning)) return true;
  if (!isNumeric(column)) return !NUMBERS.includes(meaning);
  return NUMBERS.includes(meaning) || (column.family !== 'float' && INTEGERS_OR_TEXT.includes(meaning));
}

/** The words that say what the thing is: `date` in `date_of_birth`, `price` in `price_per_unit`. */
function headOf(terms: readonly string[]): readonly string[] {
  const at = terms.findIndex((term, position) => position > 0 && wordList('after-head').has(term));
  return at === -1 ? terms : terms.slice(0, at);
}

/** The last word that we know comes first, since English names end with their noun: a `price_type` is a type. */
const meaningsOf = remembered((text: string): Meaning[] => {
  const terms = headOf(termsOf(text));
  const meanings: Meaning[] = [];
  for (let end = terms.length; end > 0; end--) {
    for (let start = Math.max(0, end - LONGEST_TERM); start < end; start++) {
      meanings.push(...(MEANINGS_OF_TERM.get(terms.slice(start, end).join(' ')) ?? []));
    }
  }
  return meanings;
});

/** The likeliest meaning that suits the column's type. */
export function meaningOfWords(text: string, column: Column): Meaning | undefined {
  if (isNumeric(column) && isCount(text)) return 'quantity';
  return meaningsOf(text).find((meaning) => suits(meaning, column));
}
