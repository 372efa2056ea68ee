// General vocabulary of database naming. Words are lower case and without accents.

function wordSet(words: string): ReadonlySet<string> {
  return new Set(words.trim().split(/\s+/));
}

/** Words that say nothing but "this identifies a row". */
export const ID_WORDS = wordSet('id ident identifier identifiant key pk fk sk uid uuid guid oid sid wid rowid');

/** Words for "number", "code" and "reference", which mark a key less surely. */
export const CODE_WORDS = wordSet(`
  no nr nbr num number nummer numero nro numer cislo szam nomer
  code cd cde cod codigo codice kod kode koodi tunnus clave cve chave cle schluessel schlussel
  ref reference abbr abbrev abbreviation`);

/** A row's name, which is its key in some tables. */
export const LABEL_WORDS = wordSet('name nm nom nombre nome naam navn namn nazwa');

/** Identifiers that exist outside the database. */
export const NATURAL_KEYS = wordSet(`
  sku isbn issn ean upc gtin asin vin iban ssn iata icao iso isin cusip ticker symbol symb slug
  email username login handle barcode serial cpf cnpj dni nif matricule matricula`);

/** English words that only look like a name run together with a key word. */
export const NOT_RUN_TOGETHER = wordSet(`
  paid unpaid prepaid valid invalid void grid bid rapid liquid fluid solid acid hybrid android humid avoid
  casino piano domino turkey monkey hockey whiskey risk task desk disk mask kiosk maximum minimum
  idle idea ideal identity idiom note notes notice normal north node none nominal novel
  numeric coding codec keyword keywords refund refunded refresh refill referrer`);

/** What a table's name may start or end with that says nothing of its subject. */
export const TABLE_AFFIXES = wordSet(`
  t tb tbl tab table d dim dimension f fact fct lu lk lkp lookup ref mst m master stg raw src dbo
  header hdr head list data dataset base main`);

/** What `row_id` and its like call a table's own row. */
export const ROW_WORDS = wordSet('row record rec unique internal auto');

/** Last words of a table's name that many tables share, so that the words before them say what it is. */
export const KIND_WORDS = wordSet('type kind category class status state group code name');

/** Type tags in front of a column's name. */
export const COLUMN_TAGS = wordSet('fld col int lng str txt');

/** A column that ends in one of these measures something. */
export const MEASURE_WORDS = wordSet(`
  count cnt total sum qty quantity amount amt price cost rate ratio percent percentage pct score points size length
  width height weight age duration days hours minutes seconds salary balance min max avg flag`);

/** A column that ends in one of these is written for people to read. */
export const PROSE_WORDS = wordSet('description descr desc text txt comment comments note notes remark remarks');

/** Words that tell apart the rows of one parent. */
export const SEQUENCE_WORDS = wordSet(`
  line linenumber lineno seq sequence position pos ordinal index idx version revision rev step item
  year yr month week day period quarter season semester round`);

/** Words for the start of the period in which a row holds. */
export const START_WORDS = wordSet('start from begin effective since');

export const HISTORY_WORDS = wordSet('history hist historic historical audit archive version versions revisions');

/** Roles that point at another row of the same table. */
export const SELF_ROLES = wordSet(`
  parent previous prev preceding prior next successor predecessor root original reply duplicate merged replaced
  superseded father mother padre pai pere eltern ouder vorgaenger vorganger nachfolger anterior`);

/** Roles at the far end of a pair of rows from one table. */
export const PAIRED_ROLES = wordSet(`
  child offspring ancestor descendant sibling spouse related linked similar other friend neighbor neighbour
  prereq prerequisite dependency follower followee followed following`);

/** The two ends of a tie between rows of one table, with what those rows are called if the tie's table does not say. */
export const ROLE_PAIRS: readonly (readonly [string, string, ...string[]])[] = [
  ['parent', 'child'],
  ['ancestor', 'descendant'],
  ['predecessor', 'successor'],
  ['blocker', 'blocked'],
  ['from', 'to', 'node', 'vertex'],
  ['source', 'target', 'node', 'vertex'],
  ['src', 'dst', 'node', 'vertex'],
  ['follower', 'followee', 'user', 'member', 'account'],
  ['follower', 'followed', 'user', 'member', 'account'],
  ['follower', 'following', 'user', 'member', 'account'],
];

/** Roles that point at a person above this one. */
export const SUPERIOR_ROLES = wordSet(`
  manager mgr supervisor super boss reports mentor head lead leader chief director chef jefe gerente
  responsable vorgesetzter leiter`);

/** Roles that a person plays. */
export const PERSON_ROLES = wordSet(`
  by owner author creator editor modifier updater assignee assigned approver reviewer requester reporter sender
  recipient receiver rep representative agent salesperson salesman seller buyer clerk operator cashier handler
  technician advisor follower followee following followed friend moderator actor user staff employee person
  bearbeiter verkaeufer autor auteur vendedor vendeur`);

/** Tables of the people who do an organisation's work or use its software. */
export const PEOPLE_TABLES = wordSet(`
  employee emp staff user person personnel worker member account agent instructor teacher professor personal
  empleado usuario funcionario employe utilisateur mitarbeiter benutzer dipendente utente medewerker gebruiker`);

/** Roles that a row of another kind plays, by the word for that kind. */
export const ROLES_OF_KINDS: Readonly<Record<string, ReadonlySet<string>>> = {
  product: wordSet('item component part assembly article material ingredient'),
  customer: wordSet('client buyer payer'),
  supplier: wordSet('vendor'),
  vendor: wordSet('supplier'),
  team: wordSet('home away winner loser opponent'),
  player: wordSet('winner loser captain scorer'),
  airport: wordSet('origin destination dest departure arrival'),
  station: wordSet('origin destination dest departure arrival'),
  address: wordSet('billing shipping bill ship'),
  country: wordSet('nationality citizenship nation'),
  city: wordSet('capital hometown birthplace'),
  post: wordSet('question answer'),
  title: wordSet('movie film book'),
};

/** In a pair such as `owner_type` and `owner_id`, the word that marks the column naming the table. */
export const TYPE_WORDS = wordSet('type kind table class model entity');

/** What `object_id` and its like call a row of any table. */
export const ANYTHING_WORDS = wordSet('object entity target resource');
