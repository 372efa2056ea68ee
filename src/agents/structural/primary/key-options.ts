import { NATURAL_KEYS, SEQUENCE_WORDS, START_WORDS } from '../names/vocabulary.js';
import { type ColumnFacts, namedParent } from '../survey/column-facts.js';

/** What it costs to believe that a column is part of the primary key. The cheapest unique set wins. */
const COST = {
  ownId: -3,
  ownCode: 0,
  natural: 0.25,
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

const NOT_IDENTIFYING: ColumnFacts['meaning'][] = ['audit-timestamp', 'free-text', 'person-name'];

const MOST_COLUMNS = 5;

/** Combinations are drawn from this many of the cheapest columns. */
const COMBINED_COLUMNS = 8;

/** A `rowguid` after the real columns is there for replication, and says nothing of what a row is. */
export function isReplicationId(facts: ColumnFacts): boolean {
  return facts.position > 0 && /^(row)?(gu|uu)id$/.test(facts.words.join(''));
}

export function isSequence({ words }: ColumnFacts): boolean {
  return words.some((word) => SEQUENCE_WORDS.has(word));
}

export function isReference(facts: ColumnFacts): boolean {
  return (facts.keyed && !facts.own && !isReplicationId(facts)) || namedParent(facts) !== undefined;
}

export function isStart(facts: ColumnFacts): boolean {
  return facts.kind === 'date' && [...START_WORDS].some((word) => facts.words.join('').includes(word));
}

function baseCost(facts: ColumnFacts): number {
  if (isReplicationId(facts)) return facts.own ? COST.keyed : COST.unlikely;
  if (facts.column.autoIncrement || (facts.own && facts.marker === 'id'))
    return facts.kind === 'uuid' ? COST.ownId / 2 : COST.ownId;
  if (facts.own) return COST.ownCode;
  if (NATURAL_KEYS.has(facts.words.join(''))) return COST.natural;
  if (isReference(facts)) return COST.keyed;
  if (isSequence(facts) || isStart(facts)) return COST.sequence;
  const isFirstInteger = facts.position === 0 && facts.column.family === 'integer';
  if (!isFirstInteger && (facts.measure || NOT_IDENTIFYING.includes(facts.meaning))) return COST.unlikely;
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
