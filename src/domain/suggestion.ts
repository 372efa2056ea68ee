import { closest, distance } from 'fastest-levenshtein';

/** A typo changes about one letter in three at most. */
const TYPO_SHARE = 1 / 3;

/** ` Did you mean "x"?` for the nearest choice, or nothing when none is near. */
export function didYouMean(typed: string, choices: readonly string[]): string {
  if (choices.length === 0) return '';
  const lowered = choices.map((choice) => choice.toLowerCase());
  const nearest = closest(typed.toLowerCase(), lowered);
  const isNear = distance(typed.toLowerCase(), nearest) <= Math.max(2, typed.length * TYPO_SHARE);
  return isNear ? ` Did you mean "${choices[lowered.indexOf(nearest)]}"?` : '';
}
