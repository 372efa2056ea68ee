import { listed } from '../../names/index.js';

const WORDS = new Set([
  ...listed('certain-placeholder'),
  ...listed('likely-placeholder'),
  ...listed('out-of-place-placeholder'),
  ...listed('flag-value'),
]);

const LONGEST = Math.max(...[...WORDS].map(({ length }) => length));

/** A blank, a yes or no, or a stand-in such as `N/A`: a word that our own vocabulary has, and that tells of nobody. */
export function isCommonplace(text: string): boolean {
  const bare = text.trim();
  return bare === '' || (bare.length <= LONGEST && WORDS.has(bare.toLowerCase()));
}
