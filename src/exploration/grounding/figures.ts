import { wordList } from '../../names/index.js';

/** A number that stands by itself, and not the 2 of `address2` or the 256 of `SHA-256`. */
const NUMBER = /(?<![\p{L}\p{N}_]|\p{L}-|\d\.)(?:\d{1,3}(?:,\d{3})+(?!\d)|\d+)(?:\.\d+)?/gu;

const SCALE = /^(?:([kKMB]|bn)\b|\s*(thousand|million|billion)\b)/;
const SCALES: Record<string, number> = {
  k: 1e3,
  K: 1e3,
  M: 1e6,
  B: 1e9,
  bn: 1e9,
  thousand: 1e3,
  million: 1e6,
  billion: 1e9,
};

const SMALL = [...wordList('small-number')];
const TENS = [...wordList('tens')];

/** "One" and "zero" are seldom counts, and neither is the "two" of "two-letter". */
const SPELT = new RegExp(
  `\\b(?:(${TENS.join('|')})(?:[- ](${SMALL.slice(1, 10).join('|')}))?|(${SMALL.slice(2).join('|')}))\\b(?!-)`,
  'gi',
);
const VAGUE = /(?<!\d\s*)\b(?:dozen|hundred|thousand|million|billion)s?\b/gi;

export interface Figure {
  written: string;
  value: number;
  /** How far a true value may lie from it, given the digits that were written. */
  slack: number;
  /** Where it starts in its sentence. */
  at: number;
}

export function figuresIn(sentence: string): Figure[] {
  const inDigits = [...sentence.matchAll(NUMBER)].map(({ 0: digits, index }) => {
    const [suffix = '', letter, word] = SCALE.exec(sentence.slice(index + digits.length)) ?? [];
    const scale = SCALES[letter ?? word ?? ''] ?? 1;
    const decimals = digits.split('.')[1]?.length ?? 0;
    return {
      written: digits + suffix,
      value: Number(digits.replaceAll(',', '')) * scale,
      slack: scale / 10 ** decimals / 2,
      at: index,
    };
  });
  const inWords = [...sentence.toLowerCase().matchAll(SPELT)].map(
    ({ 0: written, 1: tens, 2: units, 3: small, index }) => {
      const value = (tens ? (TENS.indexOf(tens) + 2) * 10 : 0) + SMALL.indexOf(units ?? small ?? 'zero');
      return { written, value, slack: 0, at: index };
    },
  );
  const vague = [...sentence.matchAll(VAGUE)].map(({ 0: written, index }) => ({
    written,
    value: Number.NaN,
    slack: 0,
    at: index,
  }));
  return [...inDigits, ...inWords, ...vague];
}
