// Names and logins, under column names that do not say so.
import { endsWith, is, isExactly, termsOf, without } from '../../names/index.js';
import { meaningOfWords } from '../../names/meaning.js';
import { sensitivityByName } from './by-name.js';
import { hasPart, isKey, isUnnamed, MOST, personal, type Rule, rowsArePeople } from './neighbourhood.js';
import { holdsThings, isFirmName, isShapedLikeName } from './people.js';
import type { SampledColumn } from './sampled-table.js';

const NAME = personal('name of a person');
const LOGIN = personal('login name');

const ONE_NAME = /^\p{Lu}\p{Ll}[\p{L}'’-]+$/u;
const ONE_WORD = /^\p{L}[\p{L}'’._-]{2,}\d{0,4}$/u;

/** Fewer than this are programs more often than people: `system`, `import`, `admin`. */
const FEWEST_CLERKS = 4;

/** So many different words, one for every other person or more, are no category. */
const OWN_WORDS = { fewest: 10, repeats: 2 };

/** Single words, and not one word with a counter, as in `batch1` and `batch2`. */
function holdsWords(column: SampledColumn, fewest: number): boolean {
  const stems = new Set(column.judged.map((text) => text.replace(/\d+/g, '')));
  return stems.size >= fewest && column.share((text) => ONE_WORD.test(text.trim())) >= MOST;
}

function nameOrLogin(column: SampledColumn): typeof NAME {
  return column.share((text) => /^\p{Lu}\D+$/u.test(text)) >= MOST ? NAME : LOGIN;
}

const login: Rule = (column, { kinds, sampled }) => {
  if (!kinds.has('password') || !isExactly(column.name, 'account-handle')) return undefined;
  return column.shaped('words') >= MOST && !holdsThings(sampled.table.name) ? LOGIN : undefined;
};

/** Full names in a row that has someone's contact details, and the surname beside a given name. */
const personName: Rule = (column, { sampled, found, kinds, before, after }) => {
  if (holdsThings(sampled.table.name)) return undefined;
  if (hasPart(column, 'name-part') && !is(column.name, 'technical-name', 'own-name') && holdsWords(column, 1)) {
    return NAME;
  }
  const isOwnName = isExactly(column.name, 'own-name');
  if (!isOwnName && !isUnnamed(column)) return undefined;
  const isBesideName = [before, after].some((other) => {
    const known = found.get(other?.name ?? '');
    return known?.kind === NAME.kind && other?.share((text) => !text.trim().includes(' ')) === 1;
  });
  const isOneName = isBesideName && column.mostly((text) => ONE_NAME.test(text.trim()), MOST);
  if (isOneName && column.texts.length * 4 >= Math.min(column.filled, 100)) return NAME;
  const isReachable =
    kinds.has('e-mail address') || kinds.has('phone number') || kinds.has('date of birth') || kinds.has('password');
  if (!isReachable || kinds.has(NAME.kind) || (!isOwnName && column.repeats >= 2)) return undefined;
  return column.mostly((text) => isShapedLikeName(text) && !isFirmName(text), MOST) ? NAME : undefined;
};

/** `reported_by`, `committer` or `user`, where it holds words and no ids. `sort_by` and `paid_by` say how, not who. */
const whoDidIt: Rule = (column) => {
  const role = without(column.name, 'name-as-text').join(' ');
  const isDoneBy = termsOf(role).at(-1) === 'by' && is(role, 'deed');
  const saysWho = isDoneBy || endsWith(role, 'clerk') || endsWith(role, 'signs-in');
  return saysWho && holdsWords(column, FEWEST_CLERKS) ? nameOrLogin(column) : undefined;
};

/** A word that is different for nearly every person is a name or a handle of theirs. */
const ownWord: Rule = (column, around) => {
  if (!rowsArePeople(around) || isKey(column, around) || column.repeats > OWN_WORDS.repeats) return undefined;
  const meaning = meaningOfWords(column.name, column.column);
  // An id made of letters is a key all the same, and masking it would spread to every table that refers to it.
  if (meaning && meaning !== 'name') return undefined;
  if (is(column.name, 'technical-name', 'place-of-a-thing')) return undefined;
  const areCodes = column.share((text) => !/\p{Ll}/u.test(text)) >= MOST && meaning !== 'name';
  return !areCodes && holdsWords(column, OWN_WORDS.fewest) ? nameOrLogin(column) : undefined;
};

/** Where only its columns show that a table holds people, the names that count in such a table count there too. */
const asInTableOfPeople: Rule = ({ column }, around) => {
  if (!rowsArePeople(around) || !around.kinds.has(NAME.kind)) return undefined;
  const { table } = around.sampled;
  const named = sensitivityByName({ ...table, name: 'person' }, column);
  // What its real name gave has already been checked against the values.
  return named && named.kind !== NAME.kind && !sensitivityByName(table, column) ? named : undefined;
};

export const PERSON_RULES = [login, personName, whoDidIt, ownWord, asInTableOfPeople];
