import { isDigits, rootOf } from './keys.js';
import { remembered } from './remembered.js';

/** Where in a name a piece of it lies. `cut` pieces are letters cut from a word, so may be an accident. */
export interface Piece {
  root: string;
  place: 'whole' | 'tail' | 'head' | 'middle';
  cut: boolean;
}

/** Fewer letters than this turn up inside unrelated words. */
const SHORTEST_CUT = 4;

/** So many letters do not. */
const SURE_CUT = 7;

/** Longer names are sentences, and cutting them every way is wasted. */
const MOST_WORDS = 8;

function placeOf(start: number, end: number, length: number): Piece['place'] {
  if (end === length) return start === 0 ? 'whole' : 'tail';
  return start === 0 ? 'head' : 'middle';
}

function runsOf(words: string[]): Piece[] {
  return words.flatMap((_, start) =>
    words.slice(start).map((_, more) => {
      const end = start + more + 1;
      return { root: rootOf(words.slice(start, end)), place: placeOf(start, end, words.length), cut: false };
    }),
  );
}

function cutsOf(word: string): Piece[] {
  // One letter in front of a short word is its table's initial, as in `essn`.
  const pieces: Piece[] = word.length === SHORTEST_CUT ? [{ root: word.slice(1), place: 'tail', cut: true }] : [];
  for (let length = SHORTEST_CUT; length < word.length; length += 1) {
    pieces.push({ root: rootOf([word.slice(-length)]), place: 'tail', cut: length < SURE_CUT });
    pieces.push({ root: rootOf([word.slice(0, length)]), place: 'head', cut: true });
  }
  return pieces;
}

/** Every run of words in a name, also without its numbering; of a single word, which may be several run together, its ends. */
export function piecesOf(name: readonly string[]): readonly Piece[] {
  return piecesOfWords(name.slice(-MOST_WORDS).join(' '));
}

const piecesOfWords = remembered((spaced: string): Piece[] => {
  const words = spaced === '' ? [] : spaced.split(' ');
  // The `b` of `team_b` numbers it as a digit would.
  const isNumbering = (word: string, at: number): boolean =>
    isDigits(word) || (at > 0 && at === words.length - 1 && /^[a-z]$/.test(word));
  const lettered = words.filter((word, at) => !isNumbering(word, at));
  // `area5` names the table of that name if there is one, and only otherwise the table `area`.
  const unnumbered = lettered.length < words.length ? runsOf(lettered).filter(({ place }) => place !== 'middle') : [];
  const pieces = [
    ...runsOf(words),
    ...unnumbered.map((piece): Piece => (piece.place === 'whole' ? { ...piece, place: 'tail' } : piece)),
    ...(lettered.length === 1 ? cutsOf(lettered.join('')) : []),
  ];
  return pieces.filter(({ root }) => !isDigits(root));
});
