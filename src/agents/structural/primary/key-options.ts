import { rootOf } from '../names/reading.js';
import type { TableNames } from '../names/table-names.js';
import { HISTORY_WORDS, SEQUENCE_WORDS, START_WORDS } from '../names/vocabulary.js';
import { type ColumnFacts, namedParent } from '../survey/column-facts.js';

/** What it costs to believe that a column is part of the primary key. The cheapest unique set wins. */
const COST = {
  ownId: -3,
  ownCode: 0,
  keyed: 0.6,
  sequence: 0.8,
  date: 1.2,
  text: 1.5,
  number: 2,
  unlikely: 4,
  /** Designers put the key first. */
  perPosition: 0.4,
  /** Position says no more past this column. */
  lastPosition: 8,
};

/** A set that costs more is unique by accident. */
const MOST_COST = { single: 3, perFurtherColumn: 2.2 };

const MOST_COLUMNS = 5;

/** Combinations are drawn from this many of the cheapest columns. */
const COMBINED_COLUMNS = 8;

function isReference(facts: ColumnFacts): boolean {
  return (facts.keyed && !facts.own) || namedParent(facts) !== undefined;
}

function isStart(facts: ColumnFacts): boolean {
  return facts.kind === 'date' && [...START_WORDS].some((word) => facts.words.join('').includes(word));
}

function baseCost(facts: ColumnFacts): number {
  if (facts.column.autoIncrement || (facts.own && facts.marker === 'id'))
    return facts.kind === 'uuid' ? COST.ownId / 2 : COST.ownId;
  if (facts.own) return COST.ownCode;
  if (isReference(facts)) return COST.keyed;
  if (facts.words.some((word) => SEQUENCE_WORDS.has(word)) || isStart(facts)) return COST.sequence;
  if (facts.measure || facts.meaning === 'audit-timestamp' || facts.meaning === 'free-text') return COST.unlikely;
  if (facts.kind === 'date') return COST.date;
  return facts.kind === 'number' ? COST.number : COST.text;
}

function columnCost(facts: ColumnFacts): number {
  return baseCost(facts) + Math.min(facts.position, COST.lastPosition) * COST.perPosition;
}

function subsets(columns: ColumnFacts[]): ColumnFacts[][] {
  const sets: ColumnFacts[][] = [[]];
  for (const column of columns)
    sets.push(...sets.filter((set) => set.length < MOST_COLUMNS).map((set) => [...set, column]));
  return sets;
}

/** Any few columns are unique in a small table. A key holds a key column, or else leads the table. */
function looksMeant(set: ColumnFacts[]): boolean {
  const leads = set.every(({ position }, at) => position === at);
  if (set.some((facts) => baseCost(facts) === COST.unlikely)) return false;
  return leads || set.some((facts) => baseCost(facts) <= COST.keyed);
}

/** The sets of columns that could be the primary key, the likeliest first. */
export function keyOptions(columns: ColumnFacts[]): ColumnFacts[][] {
  const cheapest = columns.toSorted((a, b) => columnCost(a) - columnCost(b)).slice(0, COMBINED_COLUMNS);
  return subsets(cheapest.sort((a, b) => a.position - b.position))
    .filter((set) => set.length > 0 && looksMeant(set))
    .map((set) => {
      // An identifier is the best key by itself, but earns nothing for the columns that it would need beside it.
      const costs = set.map((facts) => (set.length > 1 ? Math.max(COST.keyed, columnCost(facts)) : columnCost(facts)));
      return { set, cost: costs.reduce((sum, cost) => sum + cost) };
    })
    .filter(({ set, cost }) => cost <= MOST_COST.single + (set.length - 1) * MOST_COST.perFurtherColumn)
    .sort((a, b) => a.cost - b.cost)
    .map(({ set }) => set);
}

/**
 * Today's rows may be unique in fewer columns than the designer's key: a film that has one category so far. So the
 * key takes in the references that lead the table, those that a junction is named after, and a history's start date.
 */
export function widen(key: ColumnFacts[], columns: ColumnFacts[], names: TableNames): ColumnFacts[] {
  const [first] = key;
  if (!first || (key.length === 1 && (first.own || first.column.autoIncrement))) return key;
  const { table } = first;
  const subject = names.subjectOf(table).join('');
  const end = columns.findIndex((facts, at) => facts.position !== at || !isReference(facts));
  const leading = end === -1 ? columns : columns.slice(0, end);
  const stamps = columns.filter(({ meaning, kind }) => meaning === 'audit-timestamp' || kind === 'uuid');
  const isJunction = table.columns.length <= new Set([...leading, ...stamps]).size;
  const inName = (facts: ColumnFacts): boolean => subject.includes(rootOf(facts.readings[0].subject));

  const last = Math.max(...key.map(({ position }) => position));
  const onlyReferences = key.every((facts) => leading.includes(facts));
  const added = onlyReferences ? leading.filter((facts) => facts.position < last || isJunction || inName(facts)) : [];
  const isHistory = onlyReferences && [...HISTORY_WORDS].some((word) => subject.endsWith(word));
  const start = isHistory ? columns.find(isStart) : undefined;
  const before = start ? leading.filter(({ position }) => position < start.position) : [];
  return columns.filter((facts) => [...key, ...added, ...before, start].includes(facts));
}
