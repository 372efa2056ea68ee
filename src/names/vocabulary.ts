import { readdirSync, readFileSync } from 'node:fs';
import { packageFile } from '../domain/package-file.js';
import type { Concept, ListName } from './themes.js';

/** A list is one string with commas between its terms, or an array where a term holds a comma or is empty. */
type ListFile = Record<string, string | string[]>;

function readData<Content>(path: string): Content {
  return JSON.parse(readFileSync(packageFile(`data/vocabulary/${path}`), 'utf8'));
}

function splitTerms(list: string | string[]): string[] {
  return typeof list === 'string' ? list.split(',').map((term) => term.trim()) : list;
}

/** Joins the files of a folder. `@other` in a list stands for all of that list, so that no word is listed twice. */
export function joinThemes(files: Record<string, ListFile>): Map<string, string[]> {
  const written = new Map<string, string[]>();
  for (const [file, lists] of Object.entries(files)) {
    for (const [name, list] of Object.entries(lists)) {
      if (written.has(name)) throw new Error(`The vocabulary defines "${name}" twice, the second time in ${file}.`);
      written.set(name, splitTerms(list));
    }
  }
  function expand(name: string, trail: string[]): string[] {
    const terms = written.get(name);
    if (!terms) throw new Error(`The vocabulary has no "${name}", which "${trail.at(-1)}" includes.`);
    if (trail.includes(name)) throw new Error(`The vocabulary's "${name}" includes itself.`);
    return terms.flatMap((term) => (/^@[a-z]/.test(term) ? expand(term.slice(1), [...trail, name]) : [term]));
  }
  return new Map([...written.keys()].map((name) => [name, [...new Set(expand(name, []))]]));
}

function readThemes(folder: string): Map<string, string[]> {
  const files = readdirSync(packageFile(`data/vocabulary/${folder}`)).filter((file) => file.endsWith('.json'));
  return joinThemes(Object.fromEntries(files.sort().map((file) => [file, readData<ListFile>(`${folder}/${file}`)])));
}

function readLists(file: string): Record<string, string[]> {
  return Object.fromEntries(joinThemes({ [file]: readData<ListFile>(file) }));
}

export const CONCEPTS: ReadonlyMap<string, readonly string[]> = readThemes('concepts');

const LISTS = new Map([...readThemes('lists')].map(([name, words]) => [name, new Set(words)]));

/** A concept's terms as its file has them. To ask about a name, use `is`. */
export function termsIn(concept: Concept): readonly string[] {
  const terms = CONCEPTS.get(concept);
  if (!terms) throw new Error(`The vocabulary has no concept "${concept}".`);
  return terms;
}

/** A list's words, as written and in their order. */
export function wordList(name: ListName): ReadonlySet<string> {
  const words = LISTS.get(name);
  if (!words) throw new Error(`The vocabulary has no list "${name}".`);
  return words;
}

/** A list whose entries are rows of words, parted by spaces. */
export function rowsOf(name: ListName): string[][] {
  return [...wordList(name)].map((row) => row.split(' '));
}

/** A list as the alternatives of a regular expression. */
export function anyOf(name: ListName): string {
  return [...wordList(name)].map((word) => word.replace(/[.*+?^${}()|[\]\\]/g, '\\$&')).join('|');
}

/** Abbreviations and other languages' words, by the term that they stand for. */
export const SYNONYMS = readLists('synonyms.json');

/** The terms that give a column each meaning. */
export const MEANING_TERMS = readLists('meanings.json');

interface Orderings {
  /** Two names that differ only in one of these pairs are the two ends of one span. */
  spans: [string, string][];
  bounds: [string, string][];
  /** Each lists the steps of a process in order, and each step the terms for it. */
  processes: string[][];
  /** The steps from a first state to a last one. */
  progress: string[];
  /** The states in which a thing is given up. */
  exits: string;
}

const orderings = readData<Orderings>('order.json');

export const ORDER = {
  spans: orderings.spans.map((ends) => ends.map(splitTerms)),
  bounds: orderings.bounds.map((ends) => ends.map(splitTerms)),
  processes: orderings.processes.map((steps) => steps.map(splitTerms)),
  progress: orderings.progress.map(splitTerms),
  exits: splitTerms(orderings.exits),
};

export interface Industry {
  name: string;
  /** What it shares with its near trades. */
  sector?: string;
  /** Terms that are rare outside it. */
  signs: string[];
  /** Terms that it shares with others. */
  hints: string[];
  /** What its databases usually cover, each with the terms that would show it. */
  capabilities: [string, string[]][];
}

type IndustryFile = Record<
  string,
  { sector?: string; signs: string; hints: string; capabilities?: Record<string, string> }
>;

export const INDUSTRIES: Industry[] = Object.entries(readData<IndustryFile>('industries.json')).map(
  ([name, entry]) => ({
    name,
    sector: entry.sector,
    signs: splitTerms(entry.signs),
    hints: splitTerms(entry.hints),
    capabilities: Object.entries(entry.capabilities ?? {}).map(([capability, terms]) => [
      capability,
      splitTerms(terms),
    ]),
  }),
);
