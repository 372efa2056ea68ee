import type { Meaning } from '../../domain/business.js';
import { once } from '../../domain/once.js';
import type { Sensitivity } from '../../domain/sensitivity.js';
import type { Column } from '../../domain/structure.js';
import { anyOf, endsWith, is, isCount, isExactly, type Span, termsOf, wordsOf } from '../../names/index.js';
import { meaningOfWords } from '../../names/meaning.js';
import { remembered } from '../../names/remembered.js';
import { NAME_RULES, type NameRule } from './name-rules.js';
import { concernsPeople, holdsThings, type NamedTable } from './people.js';

/** `is_email_public` and `num_phones` hold an answer, and not the thing. */
function asksAQuestion(name: string): boolean {
  const [first = '', second] = wordsOf(name);
  // A person's `total_pay` is pay all the same.
  if (first === 'total' && (is(name, 'salary') || endsWith(name, 'pay-part'))) return false;
  return isCount(name) || (second !== undefined && isExactly(first, 'no-value-opening'));
}

/**
 * Some words after the telling one make the column a fact about the thing: `email_verified_at`. Only a word of its
 * own counts, since `emailid` may well be the address.
 */
function isAboutIt(name: string, { end }: Span): boolean {
  let position = 0;
  for (const word of wordsOf(name)) {
    if (position >= end && isExactly(word, 'about-a-secret')) return true;
    position += termsOf(word).length;
  }
  return false;
}

const rulesFor = remembered((name: string): NameRule[] => {
  if (asksAQuestion(name)) return [];
  return NAME_RULES.filter(({ says }) => says.some((find) => find(name).some((span) => !isAboutIt(name, span))));
});

function isInPlace({ table: isSuchTable, beside, ofPeople, unlessThings }: NameRule, table: NamedTable): boolean {
  if (!isSuchTable && !beside && !ofPeople) return true;
  if (isSuchTable?.(table.name) || (ofPeople && concernsPeople(table) && !holdsThings(table.name))) return true;
  if (beside === undefined || (unlessThings && holdsThings(table.name))) return false;
  return table.columns.some((column) => beside(column.name));
}

/** `name` for providers.provider_name. */
function withoutTableName(name: string, table: NamedTable): string {
  const [first = '', ...rest] = termsOf(name);
  return rest.join() === 'name' && termsOf(table.name).includes(first) ? 'name' : name;
}

/** `login` for `c_login`: a single letter in front stands for the table. */
function withoutMark(name: string): string {
  return name.replace(/^\p{L}_/u, '');
}

/** The meanings, as the semantic agent reads them in a name, that are private wherever they are. */
const PRIVATE_MEANINGS: Partial<Record<Meaning, string>> = {
  'person-name': 'name of a person',
  address: 'street address',
  phone: 'phone number',
  'postal-code': 'postal code',
  'ip-address': 'IP address',
};

function byWords(words: string, table: NamedTable, column: Column): Sensitivity | undefined {
  const candidates = [...rulesFor(words), ...rulesFor(withoutTableName(words, table)), ...rulesFor(withoutMark(words))];
  const rule = [...new Set(candidates)].find((each) => each.families.includes(column.family) && isInPlace(each, table));
  if (rule) return { class: rule.class, kind: rule.kind, basis: 'name' };
  const kind = column.family === 'text' && PRIVATE_MEANINGS[meaningOfWords(words, column) ?? 'unknown'];
  return kind && !asksAQuestion(words) && !is(words, 'about-a-secret')
    ? { class: 'personal', kind, basis: 'name' }
    : undefined;
}

/** A comment names the thing first, and then goes on about others: "Fee for each phone call". */
const AFTER_SUBJECT = new RegExp(`[,.;:(]| (?:${anyOf('after-subject')}) `, 'i');
const SUBJECT_WORDS = 4;

/** By the column's type, its name, or a comment that explains a name which says nothing. */
export function sensitivityByName(table: NamedTable, column: Column): Sensitivity | undefined {
  const named = byWords(column.name, table, column);
  if (/^inet/i.test(column.type)) return { class: 'personal', kind: 'IP address', basis: 'name' };
  if (named || !column.comment || meaningOfWords(column.name, column)) return named;
  const [subject = ''] = column.comment.split(AFTER_SUBJECT);
  return wordsOf(subject).length <= SUBJECT_WORDS ? byWords(subject, table, column) : undefined;
}

/** `sensitivityByName`, for each of a table's columns. */
export const sensitiveByName = once((table: NamedTable): ReadonlyMap<string, Sensitivity> => {
  const found = new Map<string, Sensitivity>();
  for (const column of table.columns) {
    const sensitivity = sensitivityByName(table, column);
    if (sensitivity) found.set(column.name, sensitivity);
  }
  return found;
});

const NO_TABLE: NamedTable = { name: '', columns: [] };

/** Reads the key of a row or a document, such as `smtp_password`, as if it named a column. */
export function sensitivityOfKey(key: string, table = NO_TABLE): Sensitivity | undefined {
  // In an attribute row of a member, `name` is the member's.
  const owner = concernsPeople(table) ? { name: 'person', columns: [] } : NO_TABLE;
  const named = byWords(key, owner, { name: key, type: 'text', family: 'text', nullable: true });
  if (named || table === NO_TABLE || wordsOf(key).length < 2 || !endsWith(key, 'key-of-a-secret')) return named;
  return { class: 'credential', kind: 'secret or token', basis: 'name' };
}
