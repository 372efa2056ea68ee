import { wordList, wordsOf } from '../../names/index.js';

/** More than anyone types; a pasted page is cut to this. */
const MOST_TERMS = 32;

/** They carry a question and say nothing of its subject. */
const FILLERS = wordList('search-filler');

export interface ParsedQuery {
  /** The words that matter. */
  words: string[];
  /** FTS5 queries. Every word is quoted, so that nothing a person types is read as syntax. */
  all: string;
  any: string;
  /** Some words were in quotes, so a near miss is not wanted. */
  exact: boolean;
}

const QUOTED = /["“”]([^"“”]+)["“”]/g;

export function keyWords(text: string): string[] {
  const words = wordsOf(text);
  const telling = words.filter((word) => !FILLERS.has(word));
  return (telling.length > 0 ? telling : words).slice(0, MOST_TERMS);
}

/** Words in quotes must stand together; any other word may be the start of a longer one. */
export function parseQuery(query: string): ParsedQuery {
  const phrases = [...query.matchAll(QUOTED)]
    .map(([, phrase = '']) => wordsOf(phrase).slice(0, MOST_TERMS).join(' '))
    .filter((phrase) => phrase !== '')
    .slice(0, MOST_TERMS);
  const loose = keyWords(query.replace(QUOTED, ' '));
  const terms = [...phrases.map((phrase) => `"${phrase}"`), ...loose.map((word) => `"${word}"*`)];
  // "unit price" must also find a column that is spelt unitprice, and "e-mail" one that is spelt email.
  const runTogether = phrases.length === 0 && loose.length > 1 ? ` OR "${loose.join('')}"*` : '';
  return {
    words: [...phrases.flatMap(wordsOf), ...loose],
    all: `(${terms.join(' ')})${runTogether}`,
    any: terms.join(' OR '),
    exact: phrases.length > 0,
  };
}
