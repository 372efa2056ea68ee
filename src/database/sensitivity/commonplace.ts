import { wordList } from '../../names/index.js';

const WORDS = new Set([
  ...wordList('certain-placeholder'),
  ...wordList('likely-placeholder'),
  ...wordList('out-of-place-placeholder'),
  ...wordList('flag-value'),
]);

const LONGEST = Math.max(...[...WORDS].map(({ length }) => length));

/** A blank, a yes or no, or a stand-in such as `N/A`: a word that our own vocabulary has, and that tells of nobody. */
export function isCommonplace(text: string): boolean {
  const bare = text.trim();
  return bare === '' || (bare.length <= LONGEST && WORDS.has(bare.toLowerCase()));
}
