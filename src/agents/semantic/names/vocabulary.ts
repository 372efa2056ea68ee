import { readFileSync } from 'node:fs';
import { packageFile } from '../../../domain/package-file.js';

/** Terms by the name of their list. A term is one or more words: lower case, singular, and spelt out. */
export type TermLists<Name extends string = string> = Record<Name, string[]>;

export function readData<Content>(path: string): Content {
  return JSON.parse(readFileSync(packageFile(`data/${path}.json`), 'utf8'));
}

/** The files keep each list as one string, with commas between its terms. */
export function splitTerms(list: string): string[] {
  return list.split(',').map((term) => term.trim());
}

function readLists<Name extends string>(file: string): TermLists<Name> {
  const lists = Object.entries(readData<Record<string, string>>(`vocabulary/${file}`));
  return Object.fromEntries(lists.map(([name, list]) => [name, splitTerms(list)])) as TermLists<Name>;
}

/** Abbreviations and other languages' words, by the term that they stand for. */
export const SYNONYMS = readLists('synonyms');

/** The terms that give a column each meaning. */
export const MEANING_TERMS = readLists('meanings');

export const WORDS = readLists<'written' | 'rewritten' | 'asks' | 'people' | 'whole'>('words');
