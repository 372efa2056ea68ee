/** What a text looks like, with no knowledge of any language. */
export type TextShape = 'figure' | 'long-number' | 'words' | 'prose' | 'opaque' | 'document';

/** The longest labels, such as the full names of products and medical terms, stay within these. */
const LABEL_LENGTH = 100;
const LABEL_WORDS = 12;

/** In a script without spaces, more characters than this make a sentence. */
const UNSPACED_SENTENCE = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]{20}|。/u;

const ISO_DATE = /^\d{4}[-/.]\d\d?[-/.]\d\d?([ T-][\d:. +-]*(Z|UTC|[AP]M)?)?$/i;
const LOCAL_DATE = /^\d\d?[-/. ](\d\d?|\p{L}{3,9}\.?)[-/. ]\d\d(\d\d)?([ T][\d:. +-]*([AP]M)?)?$/iu;
const DIGIT_DATE = /^(19|20)\d\d(0[1-9]|1[0-2])[0-3]\d(\d{6})?$|^0{8}$|^9{4}(1231|9999)$/;
const TIME = /^\d\d?:\d\d(:\d\d(\.\d+)?)?$/;
const AMOUNT =
  /^[-+(]?\p{Sc}? ?-?(\d{1,3}([,.' ]\d{3})*[.,]\d\d?|\d{1,3}(,\d{3})+|\d*\.\d+(e[-+]?\d+)?) ?[\p{Sc}%)]?$/u;

const FIGURES = [ISO_DATE, LOCAL_DATE, DIGIT_DATE, TIME, AMOUNT];

/** A phone, an account or a person's number has at least this many digits. */
const IDENTIFYING_DIGITS = 7;

/** Keys, tokens and hashes have at least this many characters in a run. */
const SHORTEST_RUN = 12;
const RUN = new RegExp(`[\\w+/=-]{${SHORTEST_RUN},}`, 'g');

/** A run that needs no closer look. */
const HEX_RUN = /(?<![\w+/=-])[\da-f-]{24,}(?![\w+/=-])/i;

/** Words and their numbers change between letters and digits, or into capitals, less often than this. */
const RANDOM_CHANGES = 4;
const CHANGE = /\d(?=[a-zA-Z])|[a-zA-Z](?=\d)|[a-z](?=[A-Z]+[a-z]?([A-Z\d]|$))/g;

/** It has a hash or a UUID in it, whose letters and digits fall as they may. */
export function holdsHash(text: string): boolean {
  return /\d[a-f]\d/i.test(HEX_RUN.exec(text)?.[0] ?? '');
}

export function isOpaque(text: string): boolean {
  if (text.length < SHORTEST_RUN) return false;
  if (HEX_RUN.test(text)) return true;
  return (text.match(RUN) ?? []).some((run) => (run.match(CHANGE)?.length ?? 0) >= RANDOM_CHANGES);
}

const PLAIN_DATE = /^\d{4}-\d\d-\d\d( \d\d:[\d:.]{2,20})?$/;
const PLAIN_HASH = /^(?=[\d-]*[a-f])[\da-f-]{24,}$/;

export function shapeOf(written: string): TextShape {
  // The commonest by far, and they need none of the tests below.
  if (PLAIN_DATE.test(written)) return 'figure';
  if (PLAIN_HASH.test(written)) return 'opaque';
  const text = written.trim();
  if (/^(\{\s*["}]|\[\s*[[{"]|<[a-z?!][^>]*>|[aO]:\d+:)/i.test(text)) return 'document';
  if (text.length > LABEL_LENGTH || UNSPACED_SENTENCE.test(text)) return isOpaque(text) ? 'opaque' : 'prose';
  if (/\d/.test(text) && FIGURES.some((form) => form.test(text))) return 'figure';
  if (!/\p{L}/u.test(text)) return text.replace(/\D/g, '').length < IDENTIFYING_DIGITS ? 'figure' : 'long-number';
  if (isOpaque(text)) return 'opaque';
  return text.includes('\n') || text.split(/\s+/).length > LABEL_WORDS ? 'prose' : 'words';
}

/** Even a harmless column may have a stray sentence, document or key in it, and that one value is not quoted. */
export function isQuotable(value: unknown): boolean {
  return typeof value !== 'string' || !['prose', 'opaque', 'document'].includes(shapeOf(value));
}

/** `SO-43659` as `AA-99999`. */
export function patternOf(text: string): string {
  return text
    .replace(/\p{Lu}/gu, 'A')
    .replace(/(?!A)[\p{L}\p{M}]/gu, 'a')
    .replace(/\p{N}/gu, '9');
}
