import pluralize from 'pluralize';
import { endsWith } from './concepts.js';
import { remembered } from './remembered.js';
import { isKnown, readableWords, singular, termsOf } from './terms.js';
import type { Concept } from './themes.js';
import { anyOf, termsIn, wordList } from './vocabulary.js';
import { wordsOf } from './words.js';

function undecorated(words: readonly string[]): readonly string[] {
  const kept = words.filter((word) => !termsIn('decoration').includes(word));
  return kept.length > 0 ? kept : words;
}

/** A table's name without what only says that it is one: `tbl_PurchaseOrderHeader` is a purchase order. */
export const subjectTerms = remembered((tableName: string): readonly string[] => undecorated(termsOf(tableName)));

/** Whether each row is a person: `tbl_Kunden` and `user_profiles`, but not `customer_orders`. */
export function isTableOfPeople(tableName: string, people: Concept = 'person'): boolean {
  const subject = subjectTerms(tableName);
  const kept = subject.at(-1) === 'profile' ? subject.slice(0, -1) : subject;
  return endsWith(kept.join(' '), people);
}

const COUNTS = new RegExp(`^((${anyOf('count-opening')}) .*s$|(${anyOf('count-noun')}) of )`);

/** `num_orders` and `number_of_rooms`, but not `num_tel`. */
export const isCount = remembered((name: string): boolean => COUNTS.test(wordsOf(name).join(' ')));

/** Shorter words start alike by chance. */
const SHORTEST_ECHO = 6;

/** `shops_shop` repeats its module's name, and so does `tenancy_tenant`, whose module is named after it. */
function withoutEcho(words: readonly string[]): readonly string[] {
  const [module, noun] = words.slice(0, 2).map((word) => pluralize.singular(word));
  if (module === undefined || noun === undefined) return words;
  const isDerived = noun.length >= SHORTEST_ECHO && module.length > noun.length && module.startsWith(noun.slice(0, -1));
  return module === noun || isDerived ? words.slice(1) : words;
}

const nounWords = remembered((name: string): readonly string[] => withoutEcho(undecorated(readableWords(name))));

/** What one row is called in a sentence. */
export function nounOf({ name }: { name: string }): string {
  const words = nounWords(name);
  const last = words.at(-1);
  if (last === undefined) return name;
  return [...words.slice(0, -1), singular(last)].join(' ');
}

/** A plural has a syllable before its `s`, which the code `TCURS` may have too: so capitals do not count. */
const WRITTEN_PLURAL = /[aeiouy].*[^su]s$/;

/** Whether a table's name is that of things that can be counted: not `TCURF`, `sales_1997` or `role_history`. */
export function namesThings({ name }: { name: string }): boolean {
  const last = nounWords(name).at(-1) ?? '';
  if (wordList('mass-noun').has(last)) return false;
  if (WRITTEN_PLURAL.test(last) && (name !== name.toUpperCase() || isKnown(singular(last)))) return true;
  return isKnown(singular(last)) && !wordList('unsure-short-form').has(last) && !/(?:[^e]ed|\d)$/.test(last);
}

/** What the rows are called in a sentence: `purchase orders`, or by the table's own name, `TCURF rows`. */
export function pluralOf(table: { name: string }): string {
  if (!namesThings(table)) return `${table.name} rows`;
  const words = nounWords(table.name);
  return WRITTEN_PLURAL.test(words.at(-1) ?? '') && !isKnown(words.at(-1) ?? '')
    ? words.join(' ')
    : pluralize(nounOf(table));
}

const ENDS_IN_UNIT = new RegExp(`(?<! (?:${anyOf('before-unit')})) (${anyOf('unit-word')})s?$`);

/** A column as it is called in a sentence: `billing country`. */
export function phraseOf({ name }: { name: string }): string {
  // A single letter in front stands for the table, as in `o_status`.
  return (
    readableWords(name)
      .join(' ')
      .replace(/^\p{L} (?!mail)/u, '')
      .replace(ENDS_IN_UNIT, (_, unit) => ` in ${unit.length > 2 ? `${unit}s` : unit}`) || name
  );
}
