import { groupBy } from '../domain/group-by.js';
import { remembered } from './remembered.js';
import { spellingsOf, termsOf } from './terms.js';
import type { Concept } from './themes.js';
import { termsIn, wordList } from './vocabulary.js';

/** Where a concept lies among a name's terms. `end` is one past its last. */
export interface Span {
  start: number;
  end: number;
}

/** A concept's terms are read as names are, so that a list may spell them in any way. */
const phrasesByFirstTerm = remembered((concept: Concept) => groupBy(termsIn(concept).map(termsOf), ([first]) => first));

function standsAt(start: number, phrase: readonly string[], terms: readonly string[]): boolean {
  return phrase.every((term, at) => terms[start + at] === term);
}

const NO_SPANS: readonly Span[] = [];

export function spansOf(name: string, concept: Concept): readonly Span[] {
  const phrases = phrasesByFirstTerm(concept);
  const terms = termsOf(name);
  let spans = NO_SPANS;
  for (let start = 0; start < terms.length; start++) {
    const opening = phrases.get(terms[start]);
    if (!opening) continue;
    for (const phrase of opening) {
      if (standsAt(start, phrase, terms)) spans = [...spans, { start, end: start + phrase.length }];
    }
  }
  return spans;
}

/** Fewer letters turn up inside unrelated words, and a foreign word's sooner: `calle` is in `caller`. */
const SHORTEST_INSIDE = 5;
const SHORTEST_FOREIGN_INSIDE = 7;

const letterTestOf = remembered((concept: Concept) => {
  const terms = termsIn(concept);
  const shortest = (spelling: string): number => (terms.includes(spelling) ? SHORTEST_INSIDE : SHORTEST_FOREIGN_INSIDE);
  const letters = [...spellingsOf(terms)]
    .filter((spelling) => spelling.length >= shortest(spelling))
    .map((spelling) => spelling.replaceAll(' ', ''));
  return (term: string): boolean =>
    letters.some((spelling) => term.includes(spelling)) && !wordList('look-alike').has(term);
});

/**
 * As `spansOf`, and also inside a word whose rest we do not know: `wohnanschrift`, `xpassword`. That may be an
 * accident, so it is for where a miss costs more than a false match, as in masking.
 */
export function spansInside(name: string, concept: Concept): readonly Span[] {
  const holdsLetters = letterTestOf(concept);
  let spans = spansOf(name, concept);
  for (const [start, term] of termsOf(name).entries()) {
    if (holdsLetters(term)) spans = [...spans, { start, end: start + 1 }];
  }
  return spans;
}

/** Whether a name says one of these things, anywhere in it: `due_on`, `DUE_DT` and `fecha_limite` are a deadline. */
export function is(name: string, ...concepts: Concept[]): boolean {
  for (const concept of concepts) if (spansOf(name, concept).length > 0) return true;
  return false;
}

/** Whether a name says this and no more. */
export function isExactly(name: string, concept: Concept): boolean {
  return spansOf(name, concept).some(({ start, end }) => start === 0 && end === termsOf(name).length);
}

export function startsWith(name: string, concept: Concept): boolean {
  return spansOf(name, concept).some(({ start }) => start === 0);
}

/** An English name ends with what it is: `customer_type` is a type and no customer. */
export function endsWith(name: string, concept: Concept): boolean {
  return spansOf(name, concept).some(({ end }) => end === termsOf(name).length);
}

/** A name's terms, less those that say these things. */
export function without(name: string, ...concepts: Concept[]): string[] {
  const spans: Span[] = [];
  for (const concept of concepts) spans.push(...spansOf(name, concept));
  return termsOf(name).filter((_, at) => !spans.some(({ start, end }) => start <= at && at < end));
}
