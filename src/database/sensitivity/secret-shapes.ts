// What a secret looks like inside any text. Every repetition is bounded or anchored, so a search takes linear time.
import type { Sensitivity } from '../../domain/sensitivity.js';
import { anyOf } from '../../names/index.js';
import { isCardNumber, isDni, isIban, passesLuhn } from './check-digits.js';

export interface SecretShape extends Pick<Sensitivity, 'class' | 'kind'> {
  /** Global. Its group `label`, where it has one, comes first and is no part of the secret. */
  pattern: RegExp;
  /** A cheap test that most texts fail. */
  needs: RegExp;
  /** A check digit, or the like. */
  check?: (found: string) => boolean;
  /** A column of part numbers may have a value of this shape by chance. */
  byChance?: boolean;
  /** It goes by the word before it, which our own sentences and SQL have too. */
  inCellsOnly?: boolean;
}

function anywhere(source: string, flags = ''): RegExp {
  return new RegExp(source, `g${flags}`);
}

/** Not a part of a longer number, a decimal or a code. */
function number(source: string): RegExp {
  return anywhere(String.raw`(?<![\dA-Za-z]|\d[.-])(?:${source})(?![\dA-Za-z]|[.-]\d)`);
}

const DIGITS = /\d{3}|\d\d[ ./-]\d\d/;
const CREDENTIAL = `(?:${anyOf('credential-label')})(?:_?hash)?`;
const secret = { class: 'credential', kind: 'secret or token' } as const;
const government = { class: 'personal', kind: 'government number', needs: DIGITS, byChance: true } as const;
const phone = { class: 'personal', kind: 'phone number', needs: DIGITS, byChance: true } as const;
const card = { class: 'financial', kind: 'card number', needs: /\d{4}/, byChance: true } as const;

/** The groups that follow an IBAN may be words or other numbers. */
function startsWithIban(found: string): boolean {
  const groups = found.split(/[ +-]/);
  return groups.some((_, at) => isIban(groups.slice(0, at + 1).join('')));
}

export const SECRET_SHAPES: SecretShape[] = [
  { ...secret, needs: /:\/\//, pattern: anywhere(String.raw`(?<label>:\/\/)[^\s/:@"']{0,100}:[^\s/"']{1,200}(?=@)`) },
  {
    ...secret,
    needs: /=/,
    pattern: anywhere(
      String.raw`(?<label>(?:(?<![a-z])${CREDENTIAL}|[?&]key)=)(?!\[masked)[^\s&;"'<>=$?][^\s&;"'<>]*`,
      'i',
    ),
  },
  {
    ...secret,
    needs: /[:=>]/,
    inCellsOnly: true,
    pattern: anywhere(
      String.raw`(?<label>(?<!by|com)${CREDENTIAL}(?:\\?["'];?)?\s{0,3}(?:=>|[:=>]|s:\d+:)\s{0,3})` +
        String.raw`(?!(?:${anyOf('no-secret')})\b|["']?\[masked)(?:\\?"(?:[^"\\]|\\.){1,2000}"?|'[^']{1,2000}'?|[^\s&;,"'<>{}[\]]{3,})`,
      'i',
    ),
  },
  {
    ...secret,
    needs: new RegExp(`${CREDENTIAL} `, 'i'),
    inCellsOnly: true,
    pattern: anywhere(
      String.raw`(?<label>\b${CREDENTIAL} (?:\p{L}{2,3} ){0,2})(?=\S{0,40}\d)(?=\S{0,40}\p{L})\S{6,}`,
      'iu',
    ),
  },
  {
    ...secret,
    needs: /B/,
    pattern: anywhere(String.raw`(?<label>\b(?:Bearer|Basic) )(?=[a-zA-Z]{0,40}[\d=_.])[\w.~+/=-]{16,}`),
  },
  { ...secret, needs: /eyJ/, pattern: anywhere(String.raw`(?<![\w-])eyJ[\w-]+\.[\w-]+\.[\w-]*`) },
  {
    ...secret,
    needs: /-----/,
    pattern: anywhere('-----BEGIN [A-Z ]{0,20}PRIVATE KEY[^]*?(?:-----END [A-Z ]+-----|$)'),
  },
  {
    ...secret,
    needs: /[\w-]{16}/,
    pattern: anywhere(String.raw`(?<![\w-])(?:(?:${anyOf('token-prefix')})[\w.-]{16,}|A[KS]IA[A-Z\d]{16}\b)`),
  },
  {
    class: 'credential',
    kind: 'password',
    needs: /\$|pbkdf2/,
    pattern: anywhere(String.raw`(?:\$(?:2[abxy]|argon2\w{1,2}|scrypt|[156PHSy])\$|pbkdf2[_:]sha)[\w$./+=,:-]{8,}`),
  },
  {
    class: 'personal',
    kind: 'e-mail address',
    needs: /@/,
    pattern: anywhere(
      String.raw`(?<![\p{L}\p{N}_.+-])[\p{L}\p{N}_.+-]+(?:'\p{L}[\p{L}\p{N}_.+-]*)?@(?:[\p{L}\d-]{1,63}\.){1,8}(?!(?:${anyOf('image-ending')})\b)\p{L}{2,24}`,
      'u',
    ),
  },
  {
    class: 'financial',
    kind: 'bank account',
    needs: /[A-Za-z]{2}\d\d/,
    pattern: anywhere(
      String.raw`\b(?:[A-Z]{2}\d\d(?:[ +-]?[A-Z\d]{4}){2,7}(?:[ +-]?[A-Z\d]{1,3})?|[a-z]{2}\d\d(?: ?\d){11,26})\b`,
    ),
    check: startsWithIban,
  },
  {
    ...card,
    pattern: number(String.raw`[2-6]\d{3}(?:[ +.-]?\d{4}){3}|3\d{3}[ +-]?\d{6}[ +-]?\d{4,5}`),
    check: (found) => isCardNumber(found.replace(/\D/g, '')),
  },
  { ...government, pattern: number(String.raw`\d{3}-\d\d-\d{4}|\d{3}\.\d{3}\.\d{3}-\d\d|756\.\d{4}\.\d{4}\.\d\d`) },
  {
    ...government,
    pattern: number(String.raw`[A-CEGHJ-PR-TW-Z]{2} ?\d\d ?\d\d ?\d\d ?[A-D]|[A-Z]{6}\d\d[A-T]\d\d[A-Z]\d{3}[A-Z]`),
  },
  { ...government, pattern: number(String.raw`\d{8}-?[A-Z]`), check: isDni },
  {
    ...government,
    pattern: number(String.raw`\d\d[01]\d[0-3]\d-\d{4}`),
    check: (found) => passesLuhn(found.replace('-', '')),
  },
  {
    ...phone,
    needs: /\+/,
    pattern: anywhere(String.raw`(?<![\w+])\+[1-9](?:[ ()./+-]{0,2}\d){7,14}(?!\d)`),
    // A signed amount or coordinate has one point.
    check: (found) => !/^\+(\d{2,}\.\d+|\d\.\d{1,9})( |$)/.test(found),
  },
  {
    ...phone,
    pattern: number(String.raw`(?:1[ -])?(?:\(\d{3}\) ?\d{3}[ -]|\d{3}-\d{3}-|\d{3}\.\d{3}\.|[2-9]\d\d \d{3} )\d{4}`),
  },
  { ...phone, pattern: number(String.raw`0[1-9]\d{1,3}[ /]\d{3,4} ?\d{3,4}|0[1-9](?:[ .]\d\d){4}`) },
  {
    class: 'personal',
    kind: 'identifying number',
    needs: DIGITS,
    inCellsOnly: true,
    pattern: anywhere(
      String.raw`(?<label>(?<!\p{L})(?:${anyOf('number-label')})(?:[ _]?n(?:umber|o|r))?(?: is)?[\s\\"':=#.]{1,6})` +
        String.raw`[A-Z]{0,2}[+(]?\d(?:[ ()./-]{0,2}\d){2,24}`,
      'iu',
    ),
  },
];
