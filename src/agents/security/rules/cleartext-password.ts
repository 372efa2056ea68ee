import { wordList } from '../../../names/index.js';
import type { Challenge } from '../../core/challenge.js';
import { defineRule } from '../../core/detector.js';
import { inTheClear, mostly, type Secret } from '../cleartext.js';
import { sensitiveTables } from '../sensitive-columns.js';

/** The shortest hash in common use, MD5 in base64, has 22 characters. */
const SHORTEST_HASH = 22;

/** Shorter values are markers for a locked account, such as `*` or `!`. */
const SHORTEST_PASSWORD = 4;

/** `${DB_PASSWORD}`, `{{secret}}` and `********` say where a password is kept, or that one is. */
const STAND_IN = /^.?\{.*\}$|^\*{4}/;

/** Markers are no more than this many words, each in this many rows on average. */
const MARKERS = { words: 3, rowsEach: 5 };

/** A hash, a salt or a hint. Parts of words count, as in `pwdhash`, since a false alarm here would be critical. */
function namesSomethingElse(column: string): boolean {
  return [...wordList('not-the-password')].some((part) => column.toLowerCase().includes(part));
}

function isReadable(value: string): boolean {
  return value.length >= SHORTEST_PASSWORD && value.length < SHORTEST_HASH && !STAND_IN.test(value);
}

/** People's passwords differ in length, and short hashes or tokens do not. Two may agree by chance. */
function haveOneLength(values: string[]): boolean {
  return values.length > 2 && new Set(values.map(({ length }) => length)).size === 1;
}

const password: Secret = {
  kind: 'password',
  noun: 'password',
  impact: 'Anyone who reads the table or a backup can sign in as these users, here and wherever they reuse it.',
  advice:
    'Store a slow salted hash (Argon2, bcrypt) instead, or encrypt those that another system needs, and have them all changed.',
  inSample: (values, column) => !namesSomethingElse(column) && !haveOneLength(values) && mostly(values, isReadable),
  inSql(text, dialect) {
    const standIn = ['{%}', '_{%}', '****%'].map((pattern) => dialect.like(text, pattern)).join(' OR ');
    return `${dialect.length(text)} BETWEEN ${SHORTEST_PASSWORD} AND ${SHORTEST_HASH - 1} AND NOT (${standIn})`;
  },
};

/** Where passwords are hashed, an account that signs in elsewhere often holds a word such as `external`. */
const marksAccountsWithNone: Challenge = {
  async ask({ table: place, columns: [column = ''] }, context) {
    const table = context.table(place);
    if (!table) return undefined;
    const values = (await context.data.sample(table)).values(column).map(String);
    const readable = values.filter(isReadable);
    const words = new Set(readable);
    const recur = words.size <= MARKERS.words && readable.length >= words.size * MARKERS.rowsEach;
    const areWords = [...words].every((word) => !/\d/.test(word));
    const besideHashes = values.some(({ length }) => length >= SHORTEST_HASH);
    if (!(recur && areWords && besideHashes)) return { ruledOut: 'they are no markers of accounts without a password' };
    return { doubt: 'Beside hashes, a few words recur, which may mark accounts with no password. Are they passwords?' };
  },
};

export const cleartextPassword = defineRule('cleartext-password', {
  over: sensitiveTables,
  suspect: inTheClear(password),
  challenges: [marksAccountsWithNone],
});
