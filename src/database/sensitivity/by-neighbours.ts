// What a column holds, going by its values together with the table and the columns round it.
import type { Sensitivity } from '../../domain/sensitivity.js';
import { isOpaque, patternOf } from '../../domain/text-shape.js';
import { endsWith, is, isExactly, subjectTerms, termsOf, wordsOf } from '../../names/index.js';
import { meaningOfWords } from '../../names/meaning.js';
import { hasPart, isUnnamed, KEY_REPEATS, MOST, type Rule } from './neighbourhood.js';
import { concernsPeople, namesItsPerson, originalName } from './people.js';
import { NUMBER_RULES } from './personal-numbers.js';
import { PERSON_RULES } from './personal-words.js';
import type { SampledTable } from './sampled-table.js';

const UUID = /^\{?[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}\}?$/i;

const TOKEN: Sensitivity = { class: 'credential', kind: 'secret or token', basis: 'values' };

function isRandom(text: string): boolean {
  return (
    !/\s/.test(text.trim()) && (isOpaque(text) || (/^[a-zA-Z]{20,}$/.test(text) && /[A-Z].*[A-Z].*[A-Z]/.test(text)))
  );
}

/** In a table of tokens or sessions, the key itself signs a person in. */
const token: Rule = (column, { sampled: { table }, kinds }) => {
  if (!column.mostly(isRandom, MOST) || namesItsPerson(column.name)) return undefined;
  const areUuids = column.mostly((text) => UUID.test(text), MOST);
  if (isExactly(column.name, 'session-key') && !areUuids) return TOKEN;
  const refers = table.foreignKeys.some(({ columns }) => columns.includes(column.name));
  if (refers || column.repeats > KEY_REPEATS) return undefined;
  const subject = subjectTerms(originalName(table.name)).join(' ');
  const expires = table.columns.some(({ name }) => is(name, 'expiry'));
  const isOfTokens = endsWith(subject, 'token-table');
  // Beside a column that is named as the secret, a UUID is only the row's number.
  if (areUuids)
    return !kinds.has(TOKEN.kind) && (isOfTokens || (expires && is(subject, 'session-table'))) ? TOKEN : undefined;
  if (isOfTokens || is(subject, 'session-table') || (expires && concernsPeople(table))) return TOKEN;
  const signsIn = ['login name', 'password', 'e-mail address', 'phone number'].some((kind) => kinds.has(kind));
  const isFile = column.judged.some((text) => /\.\w{3,4}$|:\/\//.test(text));
  const isRowId = meaningOfWords(column.name, column.column) === 'identifier' && !hasPart(column, 'key-part');
  return signsIn && !isFile && !isRowId && !table.primaryKey?.includes(column.name) ? TOKEN : undefined;
};

/** Right after the login, words with digits in them that follow no one pattern. */
const unnamedPassword: Rule = (column, { found, before }) => {
  const follows = found.get(before?.name ?? '')?.kind;
  if ((follows !== 'login name' && follows !== 'e-mail address') || !isUnnamed(column)) return undefined;
  const isMixed = (text: string): boolean =>
    /^\S{6,40}$/.test(text) && /\p{Ll}/u.test(text) && /\d/.test(text) && !text.includes('/');
  const patterns = new Set(column.judged.map(patternOf));
  return column.shaped('words') >= MOST && column.share(isMixed) >= MOST && patterns.size > 1 ? TOKEN : undefined;
};

function stemOf(name: string): string | undefined {
  const words = wordsOf(name);
  return /^\d$/.test(words.at(-1) ?? '') && termsOf(name).length > 1 ? words.slice(0, -1).join(' ') : undefined;
}

/** `line2` goes on where `line1` ends. Columns that are only numbered, such as `c2`, have nothing in common. */
const nextLine: Rule = ({ name, column, texts }, { found }) => {
  if (texts.length === 0) return undefined;
  const stem = stemOf(name);
  if (stem === undefined || column.family !== 'text' || stem.length < 4 || is(stem, 'row-key')) return undefined;
  const first = [...found].find(([other, { kind }]) => kind === 'street address' && stemOf(other) === stem);
  return first && { ...first[1], basis: 'derived' };
};

const RULES = [token, ...NUMBER_RULES, unnamedPassword, ...PERSON_RULES, nextLine];

/** One find shows the next: a surname makes the old dates beside it birthdays, and those make the row a person's. */
const PASSES = 3;

function onePass(sampled: SampledTable, found: Map<string, Sensitivity>): Map<string, Sensitivity> {
  const kinds = new Set([...found.values()].map(({ kind }) => kind));
  const more = new Map<string, Sensitivity>();
  for (const [at, column] of sampled.columns.entries()) {
    if (found.has(column.name)) continue;
    const around = { sampled, found, kinds, before: sampled.columns[at - 1], after: sampled.columns[at + 1] };
    const sensitivity = RULES.reduce<Sensitivity | undefined>(
      (known, rule) => known ?? rule(column, around),
      undefined,
    );
    if (sensitivity) more.set(column.name, sensitivity);
  }
  return more;
}

/** `own`, and the columns that it shows to be sensitive too. */
export function withNeighbours(sampled: SampledTable, own: Map<string, Sensitivity>): Map<string, Sensitivity> {
  const found = new Map(own);
  for (let pass = 0; pass < PASSES; pass++) {
    const more = onePass(sampled, found);
    if (more.size === 0) break;
    for (const [name, sensitivity] of more) found.set(name, sensitivity);
  }
  return found;
}
