import type { Sensitivity } from '../../domain/sensitivity.js';
import type { TypeFamily } from '../../domain/structure.js';
import { type Concept, is, isExactly, type Span, spansInside, spansOf, termsOf } from '../../names/index.js';
import { holdsPeople, holdsThings } from './people.js';

/** Finds the telling words of a column's name. */
type Finder = (name: string) => readonly Span[];

export interface NameRule extends Omit<Sensitivity, 'basis'> {
  /** Any one of them is enough. */
  says: Finder[];
  families: readonly TypeFamily[];
  /** The name alone is ambiguous, and counts only in a table of such a name. */
  table?: (name: string) => boolean;
  /** Or in a table that has such a column. */
  beside?: (name: string) => boolean;
  /** Products have a gender too, and firms a contact's surname. */
  unlessThings?: boolean;
  /** Or in a table whose rows are people, or belong to people. */
  ofPeople?: boolean;
}

const TEXT: TypeFamily[] = ['text', 'other', 'array', 'json'];
const CODE: TypeFamily[] = [...TEXT, 'integer', 'decimal', 'float', 'binary'];
const SECRET: TypeFamily[] = [...TEXT, 'binary', 'uuid'];
const AMOUNT: TypeFamily[] = ['integer', 'decimal', 'float', 'text', 'other'];
const PLACE: TypeFamily[] = [...AMOUNT, 'binary'];
const DATED: TypeFamily[] = ['date', 'timestamp', 'text', 'integer', 'other'];

/** `c_name`: a first word this short is the table's mark on its columns. */
const LONGEST_MARK = 2;

function anywhere(concept: Concept): Finder {
  return (name) => spansOf(name, concept);
}

function inside(concept: Concept): Finder {
  return (name) => spansInside(name, concept);
}

function first(concept: Concept): Finder {
  return (name) => spansOf(name, concept).filter(({ start }) => start === 0);
}

function last(concept: Concept): Finder {
  return (name) => spansOf(name, concept).filter(({ end }) => end === termsOf(name).length);
}

function whole(concept: Concept): Finder {
  return (name) => last(concept)(name).filter(({ start }) => start === 0);
}

/** `birth_city` says where and not when. */
function dateOfBirth(name: string): readonly Span[] {
  return is(name, 'birth-circumstance') ? [] : spansInside(name, 'birth-date');
}

/** `guardian_name`, and `nombre_del_cliente` in the languages that put the name first. */
function nameAfterPerson(name: string): readonly Span[] {
  const people = spansOf(name, 'name-bearer');
  const ending = last('own-name')(name).filter(({ start }) => people.some(({ end }) => end === start));
  return first('own-name')(name).length > 0 ? [...ending, ...last('name-bearer')(name)] : ending;
}

function ownName(name: string): readonly Span[] {
  const [mark = ''] = termsOf(name);
  return last('own-name')(name).filter(({ start }) => start === 0 || (start === 1 && mark.length <= LONGEST_MARK));
}

/** In a table of people, `ename` or `search_name` is the person's, unless it says that it is something else's. */
function anyName(name: string): readonly Span[] {
  const terms = termsOf(name);
  const isName = /^\p{L}{0,3}name$/u.test(terms.at(-1) ?? '');
  return isName && !is(name, 'technical-name') ? [{ start: 0, end: terms.length }] : [];
}

/** `home_lat`. */
function homeCoordinate(name: string): readonly Span[] {
  return is(name, 'home') ? spansOf(name, 'position') : [];
}

/** The first rule that matches decides, so the narrower come first. The words are in concepts/sensitive.json. */
export const NAME_RULES: NameRule[] = [
  { class: 'credential', kind: 'password', families: CODE, says: [inside('password')] },
  {
    class: 'credential',
    kind: 'password',
    families: SECRET,
    says: [first('short-password'), last('salt')],
    table: (name) => spansInside(name, 'sign-in-table').length > 0,
    beside: (name) => isExactly(name, 'sign-in-name'),
  },
  { class: 'credential', kind: 'secret or token', families: SECRET, says: [inside('secret')] },
  { class: 'credential', kind: 'PIN', families: CODE, says: [whole('pin')] },
  { class: 'financial', kind: 'card security code', families: CODE, says: [anywhere('card-security-code')] },
  {
    class: 'financial',
    kind: 'card number',
    families: CODE,
    says: [last('payment-card'), first('card-number'), whole('card-pan')],
  },
  { class: 'financial', kind: 'bank account', families: CODE, says: [inside('bank-account')] },
  {
    class: 'financial',
    kind: 'bank account',
    families: CODE,
    says: [whole('account-number')],
    table: (name) => spansInside(name, 'bank-table').length > 0 && is(name, 'account-number'),
  },
  { class: 'financial', kind: 'pay', families: AMOUNT, says: [inside('salary')] },
  {
    class: 'financial',
    kind: 'pay',
    families: AMOUNT,
    says: [whole('pay-figure')],
    table: (name) => is(name, 'pay-table'),
  },
  { class: 'financial', kind: 'pay', families: AMOUNT, says: [last('earnings')], table: holdsPeople },
  { class: 'financial', kind: 'pay', families: AMOUNT, says: [last('pay-part')], beside: (name) => is(name, 'salary') },
  {
    class: 'health',
    kind: 'medical record',
    families: [...CODE, 'boolean'],
    says: [inside('diagnosis'), anywhere('medical-record')],
  },
  {
    class: 'health',
    kind: 'medical record',
    families: TEXT,
    says: [anywhere('clinical-detail')],
    table: (name) => is(name, 'health-table'),
  },
  {
    class: 'health',
    kind: 'medical record',
    families: TEXT,
    says: [whole('visit-reason')],
    beside: (name) => isExactly(name, 'patient-key'),
  },
  {
    class: 'health',
    kind: 'medical record',
    families: AMOUNT,
    says: [anywhere('clinical-reading')],
    table: (name) => is(name, 'clinical-readings-table'),
    beside: (name) => isExactly(name, 'patient-key'),
  },
  { class: 'personal', kind: 'government number', families: CODE, says: [inside('government-number')] },
  {
    class: 'personal',
    kind: 'licence or policy number',
    families: CODE,
    says: [last('licence-number')],
    table: holdsPeople,
  },
  {
    class: 'personal',
    kind: 'government number',
    families: CODE,
    says: [whole('personal-number')],
    table: holdsPeople,
  },
  { class: 'personal', kind: 'e-mail address', families: TEXT, says: [inside('email-address'), whole('bare-mail')] },
  { class: 'personal', kind: 'phone number', families: CODE, says: [inside('phone-number'), last('mobile-number')] },
  { class: 'personal', kind: 'login name', families: TEXT, says: [whole('login-name'), last('user-name')] },
  { class: 'personal', kind: 'IP address', families: CODE, says: [last('ip-address')] },
  { class: 'personal', kind: 'hardware address', families: CODE, says: [anywhere('hardware-address')] },
  { class: 'personal', kind: 'vehicle number', families: TEXT, says: [anywhere('number-plate')] },
  {
    class: 'personal',
    kind: 'vehicle number',
    families: TEXT,
    says: [whole('vehicle-mark')],
    beside: (name) => is(name, 'person'),
  },
  { class: 'personal', kind: 'place of birth', families: TEXT, says: [anywhere('birthplace')] },
  { class: 'personal', kind: 'date of birth', families: DATED, says: [dateOfBirth] },
  { class: 'health', kind: 'date of death', families: DATED, says: [anywhere('death-date')], ofPeople: true },
  {
    class: 'personal',
    kind: 'name of a person',
    families: TEXT,
    says: [inside('part-of-a-name'), whole('personal-contact'), nameAfterPerson],
  },
  {
    class: 'personal',
    kind: 'name of a person',
    families: TEXT,
    says: [ownName],
    table: holdsPeople,
    beside: (name) => is(name, 'only-of-people'),
  },
  {
    class: 'personal',
    kind: 'name of a person',
    families: TEXT,
    says: [ownName],
    beside: (name) => isExactly(name, 'part-of-a-name') || isExactly(name, 'gender'),
    unlessThings: true,
  },
  {
    class: 'personal',
    kind: 'name of a person',
    families: TEXT,
    says: [anyName, whole('bare-name-part')],
    table: holdsPeople,
  },
  { class: 'personal', kind: 'street address', families: TEXT, says: [inside('street-address')] },
  { class: 'personal', kind: 'postal code', families: CODE, says: [inside('postal-code'), last('zip-code')] },
  {
    class: 'personal',
    kind: 'personal trait',
    families: [...TEXT, 'integer'],
    says: [first('personal-trait'), last('personal-trait'), anywhere('special-trait')],
    ofPeople: true,
    beside: (name) => is(name, 'birth', 'part-of-a-name', 'special-trait'),
    unlessThings: true,
  },
  {
    class: 'personal',
    kind: 'personal trait',
    families: TEXT,
    says: [anywhere('special-trait')],
    // Not in the list of religions itself, nor among the figures of a country.
    table: (name) => !holdsThings(name) && !is(name, 'special-trait'),
  },
  { class: 'personal', kind: 'location of a person', families: PLACE, says: [homeCoordinate] },
  { class: 'personal', kind: 'location of a person', families: PLACE, says: [anywhere('position')], ofPeople: true },
  { class: 'personal', kind: 'photograph', families: ['binary'], says: [inside('photograph')], table: holdsPeople },
];
