import type { Meaning } from '../../../domain/business.js';
import type { ColumnProfile } from '../../../domain/profile.js';
import type { Column, Table } from '../../../domain/structure.js';
import type { Cell } from '../../../domain/value.js';
import { looksAbbreviated } from '../../../names/abbreviation.js';
import { anyOf, plainWords } from '../../../names/index.js';
import { MEASURE_WORDS, NATURAL_KEYS, PAIRED_ROLES, ROW_WORDS, SHARE_WORDS } from '../../../names/key-words.js';
import { type Marker, type Reading, readingsOf } from '../../../names/keys.js';
import type { Naming, TableNames } from '../names/table-names.js';
import { fingerprints } from './fingerprints.js';
import { kindOf, shapeOf, type TextShape, type ValueKind } from './value-shape.js';

/** Enough rows to tell a key with a few orphans from no key. */
const SKETCH_ROWS = 200;

/** Enough values to see what kind they are. */
const KIND_ROWS = 30;

/** From this strength on, a name is taken to mean the table. */
export const NAMES_TABLE = 0.6;

/** A name this strong leaves no doubt what the designer meant. */
export const CLEAR_NAME = 0.8;

/** An identifier with a smaller share of distinct values is not one of its own table's rows. */
const MOSTLY_DISTINCT = 0.9;

/** A name that fits another table this nearly as well could mean either. */
const NEARLY_AS_WELL = 0.85;

const FROM_JUNCTION = 0.85;

const NEVER_KEYS: ReadonlySet<Meaning> = new Set(['money', 'quantity', 'percentage', 'measure', 'coordinate', 'flag']);
const NUMBER_FIRST = new RegExp(`^(${anyOf('number-opening')})`);
const PLURAL = /[^su]s$/;

/** What key inference keeps of a column that could be part of a key. It is small, and holds no text. */
export interface KeyColumn {
  table: Table;
  column: Column;
  position: number;
  words: string[];
  readings: [Reading, ...Reading[]];
  marker: Marker;
  /** Its name marks it as a key, or is that of a well-known identifier. */
  keyed: boolean;
  /** Its name is that of its own table's identifier: `id`, or `order_no` in `orders`. */
  own: boolean;
  /** The tables that its name may mean, the surest first. */
  namings: Naming[];
  meaning?: Meaning;
  /** It counts or measures something. */
  measure: boolean;
  kind: ValueKind;
  shape?: TextShape;
  /** Undefined when the rows cannot be read. */
  profile?: ColumnProfile;
  filled: number;
  /** Fingerprints of some rows, the same rows in each column of the table. */
  rows: Float64Array;
  /** Fingerprints of some of the values that are not null. */
  values: Float64Array;
}

export interface ColumnSource {
  table: Table;
  column: Column;
  prefix?: string;
  meaning?: Meaning;
  profile?: ColumnProfile;
  tableRows: number;
  cells: Cell[];
}

function spread(cells: Cell[], length = SKETCH_ROWS): Cell[] {
  if (cells.length <= length) return cells;
  // Steps of the golden ratio cover the rows evenly without falling in step with a pattern in them.
  const some: Cell[] = [];
  for (let at = 0; at < length; at++) some.push(cells[Math.floor(((at * 0.6180339887) % 1) * cells.length)] ?? null);
  return some;
}

function isMeasure(words: string[], { subject, marker }: Reading, meaning?: Meaning): boolean {
  if (words.length > 1 && SHARE_WORDS.has(words[0] ?? '') && words.at(-1) !== 'id') return true;
  if (marker === 'id') return false;
  // `num_items` and `no_of_items` count, where `no_client` identifies.
  if (marker === 'code')
    return subject.includes('of') || (NUMBER_FIRST.test(words[0] ?? '') && PLURAL.test(words.at(-1) ?? ''));
  return MEASURE_WORDS.has(words.at(-1) ?? '') || (meaning !== undefined && NEVER_KEYS.has(meaning));
}

export function repeatsOften({ profile, filled }: Pick<KeyColumn, 'profile' | 'filled'>): boolean {
  return (profile?.distinct ?? filled) < filled * MOSTLY_DISTINCT;
}

function isOwn({ table, column }: ColumnSource, readings: Reading[], namings: Naming[], repeats: boolean): boolean {
  const marked = readings.filter(({ marker }) => marker === 'id' || marker === 'code');
  if (marked.some(({ subject }) => subject.length === 0)) return true;
  if (column === table.columns[0] && marked.some(({ subject }) => ROW_WORDS.has(subject.join('')))) return true;
  const mine = namings.find((naming) => naming.table === table);
  if (marked.length === 0 || !mine?.whole || mine.strength < (namings[0]?.strength ?? 0)) return false;
  if (mine.strength >= CLEAR_NAME) return true;
  const hasRival = namings.some(
    (other) => other.table !== table && other.whole && other.strength >= mine.strength * NEARLY_AS_WELL,
  );
  // Beside a plain `id`, the `movie_id` of `movie_info` is someone else's.
  return !(repeats && hasRival) && !table.columns.some(({ name }) => name.toLowerCase() === 'id');
}

/** `tour_id` leads `journeys` and stands further back in `tour_stops`, so the stops refer to the journeys. */
function isChildOfThis({ table, column }: ColumnSource, naming: Naming): boolean {
  if (column !== table.columns[0] || naming.strength > NAMES_TABLE) return false;
  return naming.table.columns.findIndex(({ name }) => name === column.name) > 0;
}

/** The `friend_id` of `friends` is the other person, not the friendship. */
function isOtherEnd({ table, column }: ColumnSource, subject: string[], naming: Naming): boolean {
  return naming.table === table && column !== table.columns[0] && PAIRED_ROLES.has(subject.join());
}

/** Phrases are no code, whatever the name says: in `no_produto`, "no" is short for "name". */
function readingsFor({ column, prefix }: ColumnSource, shape?: TextShape): KeyColumn['readings'] {
  const readings = readingsOf(column.name, prefix);
  const asLabel = (reading: Reading): Reading =>
    reading.marker === 'code' ? { ...reading, marker: 'label' } : reading;
  const [first, ...rest] = readings;
  return shape === 'phrase' ? [asLabel(first), ...rest.map(asLabel)] : readings;
}

/** In a junction of two columns whose names say nothing, such as `A` and `B`, the table's name says what each is. */
function nameFromJunction({ table, column }: ColumnSource, names: TableNames): Naming | undefined {
  const ends = table.columns.length === 2 ? names.joinedBy(table) : undefined;
  const isMute = ({ name }: Column): boolean => {
    const [{ subject, marker }] = readingsOf(name);
    return marker !== 'label' && !names.named(subject, table, false).some(({ strength }) => strength >= NAMES_TABLE);
  };
  const end = ends && table.columns.every(isMute) ? ends[table.columns.indexOf(column)] : undefined;
  return end && { table: end, strength: FROM_JUNCTION, whole: true };
}

/** Undefined for a column that no key would hold. */
export function keyColumn(source: ColumnSource, names: TableNames): KeyColumn | undefined {
  const { table, column, profile, meaning, cells } = source;
  if (['boolean', 'json', 'array', 'time'].includes(column.family)) return undefined;
  const filledCells = cells.filter((cell) => cell !== null);
  const someCells = spread(filledCells, KIND_ROWS);
  const kind = kindOf(column, someCells);
  if (!kind) return undefined;

  const words = plainWords(column.name);
  const shape = shapeOf(column, someCells);
  const end = nameFromJunction(source, names);
  const readings: KeyColumn['readings'] = end ? [{ subject: words, marker: 'id' }] : readingsFor(source, shape);
  const [{ marker, subject }] = readings;
  const keyed =
    marker === 'id' || marker === 'code' || NATURAL_KEYS.has(subject.at(-1) ?? '') || NATURAL_KEYS.has(words.join(''));
  if (!keyed && (column.family === 'other' || column.family === 'binary')) return undefined;
  const namings = readings
    .flatMap((reading) =>
      names.named(reading.subject, table, (keyed && reading.marker !== 'none') || looksAbbreviated(reading.subject)),
    )
    .concat(end ?? [])
    .filter((naming) => !isChildOfThis(source, naming) && !isOtherEnd(source, subject, naming))
    .sort((a, b) => b.strength - a.strength);
  // An `area` is a measure, unless there is a table of areas.
  const isNamedLikeTable =
    column.family === 'integer' &&
    marker === 'none' &&
    namings.some((naming) => naming.table !== table && naming.strength >= CLEAR_NAME);
  const measure = isMeasure(words, readings[0], meaning) && !isNamedLikeTable;
  const values = fingerprints(spread(filledCells));
  const filled = profile ? source.tableRows - profile.nulls : 0;
  return {
    table,
    column,
    position: table.columns.indexOf(column),
    words,
    readings,
    marker,
    keyed,
    own: !end && isOwn(source, readings, namings, repeatsOften({ profile, filled })),
    namings,
    meaning,
    measure,
    kind,
    shape,
    profile,
    filled,
    rows: filledCells.length < cells.length ? fingerprints(spread(cells)) : values,
    values,
  };
}

/** The other table that the column's name most likely means. */
export function namedParent(facts: KeyColumn): Table | undefined {
  if (facts.own || facts.measure || facts.kind === 'date') return undefined;
  const [surest] = facts.namings;
  if (!surest || surest.table === facts.table) return undefined;
  const needed = facts.keyed || (surest.whole && facts.marker === 'none') ? NAMES_TABLE : CLEAR_NAME;
  return surest.strength >= needed ? surest.table : undefined;
}

export function namesOwnTable({ namings, table }: KeyColumn): boolean {
  return namings.some((naming) => naming.table === table && naming.whole);
}

export function nameOf(facts: KeyColumn): string {
  return facts.column.name;
}
