import { once } from '../../domain/once.js';
import { shareOf } from '../../domain/shares.js';
import type { Table } from '../../domain/structure.js';
import {
  endsWith,
  is,
  isTableOfPeople,
  plainWords,
  subjectTerms,
  termsIn,
  termsOf,
  without,
  wordList,
} from '../../names/index.js';
import { remembered } from '../../names/remembered.js';

export type NamedTable = Pick<Table, 'name' | 'columns'> & Partial<Pick<Table, 'foreignKeys'>>;

const CAPITALISED = String.raw`\p{Lu}[\p{L}\p{M}'’.-]*`;

/** Two to four capitalised words, with room for a `van der` between them. */
const FULL_NAME = new RegExp(String.raw`^${CAPITALISED},?(( \p{Ll}{1,3}){0,2} ${CAPITALISED}){1,3}$`, 'u');

const COMMON_NOUNS = new Set([...termsIn('impersonal-thing'), ...termsIn('person')]);

/** `Ada Byron`, and just as well `New Zealand`. Not `Sales Manager` or `Red Sea`, whose nouns we know. */
export function isShapedLikeName(text: string): boolean {
  return FULL_NAME.test(text.trim()) && !plainWords(text).some((word) => COMMON_NOUNS.has(word));
}

export function isFirmName(text: string): boolean {
  const words = plainWords(text.replaceAll('.', ''));
  return text.includes(' & ') || (words.length > 1 && wordList('legal-form').has(words.at(-1) ?? ''));
}

/** `Maria`, `maria.lopez`, `Maria Lopez` or `Lopez, Maria`. */
export function hasGivenName(text: string): boolean {
  const words = plainWords(text.slice(text.indexOf(',') + 1));
  return words.length <= 4 && wordList('given-name').has(words[0] ?? '') && !isFirmName(text);
}

/** Firms have a legal form in so many of their names, and no more than so many could be a person's. */
const FIRMS = { withLegalForm: 0.3, likePeople: 0.1 };

/** Where the people are known to be in other columns, two capitalised words need not be one of them. */
export function areFirms(names: string[], peopleAreElsewhere = false): boolean {
  if (shareOf(names, isFirmName) < FIRMS.withLegalForm) return false;
  const couldBePerson = peopleAreElsewhere ? hasGivenName : isShapedLikeName;
  return shareOf(names, (name) => !isFirmName(name) && couldBePerson(name)) <= FIRMS.likePeople;
}

/** A table's name without the date or the word that marks a copy: `users_bak_20210305` holds users. */
export const originalName = remembered((tableName: string): string => {
  const terms = without(tableName, 'set-aside').filter((term) => !/^\d+$/.test(term));
  return terms.length > 0 ? terms.join(' ') : tableName;
});

/** The clients of an API are programs. */
function isOfPrograms(tableName: string): boolean {
  return is(tableName, 'machine-client') && termsOf(tableName).at(-1) === 'client';
}

export function holdsPeople(tableName: string): boolean {
  return isTableOfPeople(originalName(tableName), 'name-bearer') && !isOfPrograms(tableName);
}

/** Whether each row is something with a name that anyone may know: a product, a country, a firm. */
export const holdsThings = remembered((tableName: string): boolean =>
  endsWith(subjectTerms(originalName(tableName)).join(' '), 'impersonal-thing'),
);

/** `patient_id`, but not `created_by_user_id` or `manager_id`: those say who looks after the row. */
export const namesItsPerson = remembered((columnName: string): boolean => {
  const terms = termsOf(columnName);
  const subject = without(columnName, 'person-key').join(' ');
  const isKey = terms.length > termsOf(subject).length;
  return isKey && endsWith(subject, 'person') && !is(subject, 'done-by', 'audit');
});

/** Whether each row is a person, or belongs to one. */
export const concernsPeople = once((table: NamedTable): boolean => {
  if (holdsPeople(table.name) || table.columns.some(({ name }) => namesItsPerson(name))) return true;
  return (table.foreignKeys ?? []).some(
    ({ columns, references }) =>
      isTableOfPeople(references.table) && !columns.some((name) => is(name, 'done-by', 'audit')),
  );
});
