import { readFileSync } from 'node:fs';
import { packageFile } from '../../../domain/package-file.js';

/** Terms by the name of their list. A term is one or more words: lower case, singular, and spelt out. */
type TermLists<Name extends string = string> = Record<Name, string[]>;

function readData<Content>(path: string): Content {
  return JSON.parse(readFileSync(packageFile(`data/${path}.json`), 'utf8'));
}

/** The files keep each list as one string, with commas between its terms. */
function splitTerms(list: string): string[] {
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

export const WORDS = readLists<
  | 'written'
  | 'rewritten'
  | 'asks'
  | 'people'
  | 'whole'
  | 'endings'
  | 'dated'
  | 'planned'
  | 'recurring'
  | 'totals'
  | 'extras'
  | 'prices'
  | 'lines'
  | 'payments'
  | 'unsigned'
  | 'signed'
  | 'arrivals'
  | 'validity'
>('words');

/** The words of table names that suggest each role. */
export const ROLE_TERMS = readLists<
  'configuration' | 'log' | 'lookup' | 'transactional' | 'master' | 'junction' | 'decoration'
>('roles');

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

const orderings = readData<Orderings>('vocabulary/order');

export const ORDER = {
  spans: orderings.spans.map((ends) => ends.map(splitTerms)),
  bounds: orderings.bounds.map((ends) => ends.map(splitTerms)),
  processes: orderings.processes.map((steps) => steps.map(splitTerms)),
  progress: orderings.progress.map(splitTerms),
  exits: splitTerms(orderings.exits),
};

export interface Industry {
  name: string;
  /** Terms that are rare outside it. */
  signs: string[];
  /** Terms that it shares with others. */
  hints: string[];
  /** What its databases usually cover, each with the terms that would show it. */
  capabilities: [string, string[]][];
}

type IndustryFile = Record<string, { signs: string; hints: string; capabilities: Record<string, string> }>;

export const INDUSTRIES: Industry[] = Object.entries(readData<IndustryFile>('domains')).map(([name, entry]) => ({
  name,
  signs: splitTerms(entry.signs),
  hints: splitTerms(entry.hints),
  capabilities: Object.entries(entry.capabilities).map(([capability, terms]) => [capability, splitTerms(terms)]),
}));
