import { rootOf, SHORTEST_ROOT } from '../names/reading.js';
import { HISTORY_WORDS } from '../names/vocabulary.js';
import { type ColumnFacts, namedParent } from '../survey/column-facts.js';
import { isReference, isReplicationId, isSequence, isStart } from './key-options.js';

/** A junction has a few references and may say one thing of them, such as a share. With more, it is a table of facts. */
const JUNCTION = { references: 3, payload: 1 };

/** The references that a table starts with, and any code among them. A line number is none. */
function leadingReferences(columns: ColumnFacts[]): ColumnFacts[] {
  const belongs = (facts: ColumnFacts): boolean =>
    namedParent(facts) !== undefined || ((isReference(facts) || facts.marker === 'code') && !isSequence(facts));
  const end = columns.findIndex((facts, at) => facts.position !== at || !belongs(facts));
  const run = end === -1 ? columns : columns.slice(0, end);
  return run.slice(0, run.findLastIndex(isReference) + 1);
}

function lastPosition(columns: ColumnFacts[]): number {
  return Math.max(-1, ...columns.map(({ position }) => position));
}

/**
 * Today's rows may be unique in fewer columns than the designer's key: a film that has one category so far. So the key
 * takes in the key-like columns that it skips, a junction's other references, and a history's start date.
 * `columns` are those with no nulls, and `subject` is the table's name.
 */
export function widen(key: ColumnFacts[], columns: ColumnFacts[], subject: string): ColumnFacts[] {
  const [first] = key;
  if (!first || (key.length === 1 && (first.own || first.column.autoIncrement))) return key;
  const leading = leadingReferences(columns);
  const wider = new Set(key);
  const lastReference = lastPosition(key.filter((facts) => leading.includes(facts)));
  for (const facts of leading) if (facts.position < lastReference) wider.add(facts);
  for (const facts of columns.filter(isSequence)) {
    if ([-1, 1].every((step) => key.some(({ position }) => position === facts.position + step))) wider.add(facts);
  }

  if (key.every((facts) => leading.includes(facts))) {
    const stamps = columns.filter((facts) => facts.meaning === 'audit-timestamp' || isReplicationId(facts));
    const payload = first.table.columns.length - leading.length - stamps.length;
    const isJunction = leading.length <= JUNCTION.references && payload <= JUNCTION.payload;
    const start = [...HISTORY_WORDS].some((word) => subject.endsWith(word)) ? columns.find(isStart) : undefined;
    if (start) wider.add(start);
    for (const facts of leading) {
      const root = rootOf(facts.readings[0].subject);
      const inName = root.length >= SHORTEST_ROOT && subject.includes(root);
      if (isJunction || inName || (start && facts.position < start.position)) wider.add(facts);
    }
  }
  return columns.filter((facts) => wider.has(facts));
}
