// What a name says, for everyone. The words are in data/vocabulary.
export { endsWith, is, isExactly, type Span, spansInside, spansOf, startsWith, without } from './concepts.js';
export { isCount, isTableOfPeople, namesThings, nounOf, phraseOf, pluralOf, subjectTerms } from './nouns.js';
export { areBounds, eventOf, isExit, isNamedAfter, isSpan, opensProcess, precedes, progressOf } from './order.js';
export { mentions, termsOf } from './terms.js';
export type { Concept, ListName } from './themes.js';
export { anyOf, INDUSTRIES, type Industry, MEANING_TERMS, ORDER, termsIn, wordList } from './vocabulary.js';
export { plainWords, wordsOf } from './words.js';
