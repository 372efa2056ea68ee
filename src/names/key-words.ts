// The words that tell keys apart, each with its abbreviations and translations. A key's name is matched against
// tables' names word by word, as written, so these are sets of words and not concepts.
import { spellingsOf } from './terms.js';
import { rowsOf, termsIn, wordList } from './vocabulary.js';

/** Words that say nothing but "this identifies a row". */
export const ID_WORDS = spellingsOf(wordList('id-word'));

/** Words for "number", "code" and "reference", which mark a key less surely. */
export const CODE_WORDS = spellingsOf(wordList('code-word'));

/** A row's name, which is its key in some tables. */
export const LABEL_WORDS = spellingsOf(wordList('label-word'));

/** Identifiers that exist outside the database. */
export const NATURAL_KEYS = spellingsOf(wordList('natural-key-word'));

/** English words that only look like a name run together with a key word. */
export const NOT_RUN_TOGETHER = wordList('not-run-together');

/** What a table's name may start or end with that says nothing of its subject. */
export const TABLE_AFFIXES = wordList('table-affix');

/** What `row_id` and its like call a table's own row. */
export const ROW_WORDS = spellingsOf(wordList('row-word'));

/** Last words of a table's name that many tables share, so that the words before them say what it is. */
export const KIND_WORDS = spellingsOf(wordList('kind-word'));

/** Type tags in front of a column's name. */
export const COLUMN_TAGS = wordList('column-tag');

/** Tags that open the name of a code in Portuguese schemas: `co_pais`. Elsewhere in a name they mean other things. */
export const CODE_TAGS = wordList('code-tag');

/** A column that starts with one of these is a share of something, whatever follows. */
export const SHARE_WORDS = spellingsOf(wordList('share-word'));

/** What the name of a list of keys has besides its table's: `tag_ids`, `lista_codigos_pais`. */
export const LIST_WORDS = wordList('list-word');

/** Words in front of a reference that say when it holds, and nothing of what it refers to. */
export const STAGE_WORDS = wordList('stage-word');

/** The part of a key that tells a text's translations apart. */
export const LANGUAGE_WORDS = wordList('language-word');

/** A row's place in its parent's list. */
export const POSITION_WORDS = wordList('position-word');

/** What stands between two tables' names in the name of their junction. */
export const JOINING_WORDS = wordList('joining-word');

/** A column that ends in one of these measures something. */
export const MEASURE_WORDS = spellingsOf(wordList('measure-word'));

/** A column that ends in one of these is written for people to read. */
export const PROSE_WORDS = spellingsOf(wordList('prose-word'));

/** Words that tell apart the rows of one parent. */
export const SEQUENCE_WORDS = spellingsOf(wordList('sequence-word'));

/** Words for the start of the period in which a row holds. */
export const START_WORDS = spellingsOf(wordList('start-word'));

export const HISTORY_WORDS = spellingsOf(wordList('history-word'));

/** Roles that point at another row of the same table. */
export const SELF_ROLES = spellingsOf(wordList('self-role'));

/** Roles at the far end of a pair of rows from one table. */
export const PAIRED_ROLES = spellingsOf(wordList('paired-role'));

/** The two ends of a tie between rows of one table, with what those rows are called if the tie's table does not say. */
export const ROLE_PAIRS: readonly (readonly [string, string, ...string[]])[] = rowsOf('role-pairs').map(
  ([near = '', far = '', ...usual]) => [near, far, ...usual],
);

/** Roles that point at a person above this one. */
export const SUPERIOR_ROLES = spellingsOf(wordList('superior-role'));

/** Roles that a person plays. */
export const PERSON_ROLES = spellingsOf(wordList('person-role'));

/** Tables of the people who do an organisation's work or use its software. */
export const PEOPLE_TABLES = spellingsOf(termsIn('role-holder'));

/** Roles that a row of another kind plays, by the word for that kind. */
export const ROLES_OF_KINDS: Readonly<Record<string, ReadonlySet<string>>> = Object.fromEntries(
  rowsOf('roles-of-kinds').map(([kind, ...roles]) => [kind, new Set(roles)]),
);

/** In a pair such as `owner_type` and `owner_id`, the word that marks the column naming the table. */
export const TYPE_WORDS = spellingsOf(wordList('type-word'));

/** What `object_id` and its like call a row of any table. */
export const ANYTHING_WORDS = spellingsOf(wordList('anything-word'));
