// The counter-checks on a link itself, for every rule whose finding is a fault only if the link is real.

import pluralize from 'pluralize';
import { isWhole, scopeMatcher } from '../../../database/scope.js';
import { Multimap } from '../../../domain/group-by.js';
import type { Relationship } from '../../../domain/keys.js';
import { once } from '../../../domain/once.js';
import { counted } from '../../../domain/phrases.js';
import { sameTable, tableId } from '../../../domain/place.js';
import { columnOf, type Table, uniqueKeys } from '../../../domain/structure.js';
import { mentions, termsOf, without, wordsOf } from '../../../names/index.js';
import type { Answer, Challenge } from '../../core/challenge.js';
import { explained, sideTableOf } from '../../core/challenges/side-tables.js';
import type { ProbeContext } from '../../core/context.js';
import { primaryKeys, sideTables } from '../../core/topics.js';
import { basisOf, type Link, TRUSTED } from '../links/option.js';

export interface LinkFacts {
  /** Absent for a type-and-id pair, whose rows name their parent's table. */
  link?: Relationship;
}

/** In fewer rows than this, any column may be unique by chance. */
const ROWS_TO_SHOW_A_KEY = 20;

/** A row seldom refers to itself. In this share of the rows, the column is the row's own code once more. */
const MOSTLY_ITSELF = 0.5;

/** A challenge that arises only for a link that nobody declared. */
function ofInferredLink(
  reads: Challenge['reads'],
  ask: (link: Relationship, context: ProbeContext) => Promise<Answer | undefined> | Answer | undefined,
): Challenge<LinkFacts> {
  return {
    reads,
    ask: ({ facts }, context) =>
      facts?.link && basisOf(facts.link) === 'inferred' ? ask(facts.link, context) : undefined,
  };
}

export function doubtAbout(context: ProbeContext, { from, to }: Link, because?: string): Answer {
  const question = `Does ${context.label(from, from.columns)} refer to ${context.label(to)}?`;
  return { doubt: because ? `${because}. ${question}` : question, link: { from, to } };
}

const parentIsNoKey = ofInferredLink([primaryKeys], async (link, context) => {
  const parent = context.table(link.to);
  if (!parent) return undefined;
  const key = context.label(parent, link.to.columns);
  const isIt = (columns: string[]): boolean => columns.every((name) => link.to.columns.includes(name));
  const declared = [...uniqueKeys(parent), ...(parent.primaryKey ? [parent.primaryKey] : [])];
  if (declared.some(isIt)) return { ruledOut: `${key} is a declared key` };
  const rows = (await context.profileOrSkip(parent))?.rows ?? 0;
  if (rows >= ROWS_TO_SHOW_A_KEY) return { ruledOut: `${key} is unique over ${counted(rows, 'row')}` };
  const inferred = (await context.catalog.readBySubject(primaryKeys)).get(tableId(parent))?.key;
  if (inferred && isIt(inferred.columns)) return { ruledOut: `${key} identifies its table's rows` };
  if (isNamedAfter(link, parent)) return undefined;
  return { innocent: `${key} is no key: it may be unique only because its table has ${counted(rows, 'row')}` };
});

/** What the referring column calls its parent: `customer` for `customer_id`. */
function subjectOf({ from }: Link): string[] {
  return without(from.columns.at(-1) ?? '', 'row-identifier');
}

function isNamedAfter(link: Link, table: Table): boolean {
  const subject = subjectOf(link).join(' ');
  return ` ${subject} `.includes(` ${termsOf(table.name).join(' ')} `);
}

const parentIsACopy = ofInferredLink([sideTables], async ({ to }, context) => {
  const side = await sideTableOf(context, to);
  return side?.kind === 'copy' ? { innocent: `its supposed parent is no live table: ${explained(side)}` } : undefined;
});

/** The names that a table would have if the column were named after it and nothing else. */
function bestNames(link: Link): string[] {
  const subject = subjectOf(link);
  const spelled = [subject.join(' '), pluralize(subject.join(' '))].map(wordsOf);
  return subject.length === 0 ? [] : spelled.flatMap((words) => [words.join('_'), words.join('')]);
}

/** The tables whose rows cannot be read, by the terms of their names. */
const lockedTables = once((tables: Table[], context: ProbeContext) =>
  Multimap.of(
    tables.filter((table) => !context.canRead(table)),
    ({ name }) => termsOf(name).join(),
  ),
);

const betterParentUnseen = ofInferredLink([], (link, context) => {
  const parent = context.table(link.to);
  if (!parent || isNamedAfter(link, parent)) return undefined;
  const subject = subjectOf(link).join();
  const [locked] = lockedTables(context.tables, context).get(subject);
  if (locked) return { innocent: `its name points to ${context.label(locked)}, which cannot be read` };
  const { scope } = context.options;
  if (isWhole(scope)) return undefined;
  const isInScope = scopeMatcher(scope);
  const leftOut = bestNames(link).some((table) => !isInScope({ schema: parent.schema, table }));
  const isOnlyNamesake = termsOf(parent.name).length > subjectOf(link).length;
  if (!leftOut || !isOnlyNamesake) return undefined;
  const isDated = wordsOf(parent.name).some((word) => /^\d+$/.test(word));
  if (isDated || termsOf(parent.name).length > without(parent.name, 'copy-mark').length) {
    return { innocent: `${context.label(parent)} is named like a copy of a table that this run leaves out` };
  }
  return doubtAbout(context, link, 'A table with a better name may be among those that this run leaves out');
});

const isOwnCode = ofInferredLink([], async ({ from, to }, context) => {
  const table = context.table(from);
  if (!table || !sameTable(from, to) || !context.canRead(table)) return undefined;
  const { dialect, data } = context;
  const [ours, theirs] = [from, to].map(({ columns }) => columns.map((name) => columnOf(table, name)));
  if (!ours || !theirs) return undefined;
  const [same, filled] = await Promise.all([
    data.count(table, dialect.joinOn(ours, table.name, theirs, table.name)),
    data.count(table, ours.map((column) => `${dialect.column(column)} IS NOT NULL`).join(' AND ')),
  ]);
  if (Number(same.value) <= Number(filled.value) * MOSTLY_ITSELF) return { ruledOut: 'its rows point at other rows' };
  return { innocent: "it mostly equals the row's own key, so it is another code for the same row" };
});

/**
 * Two tables that are each keyed by a device and a name share many keys, and so do flights and a table of their totals
 * by route. Neither refers to the other.
 */
const areSiblings = ofInferredLink([], (link, context) => {
  const { from, to, orphans } = link;
  const [child, parent] = [context.table(from), context.table(to)];
  if (!child || !parent || !(Number(orphans?.value) > 0) || from.columns.join() !== to.columns.join()) return undefined;
  const isOwnKey = [child.primaryKey ?? [], ...uniqueKeys(child)].some(
    (key) => key.length === from.columns.length && key.every((name) => from.columns.includes(name)),
  );
  const extendsParent = mentions(child.name, [termsOf(parent.name).join(' ')]);
  const namesParent = from.columns.some((name) => mentions(name, termsOf(parent.name).slice(-1)));
  const onlyColumnsAgree = from.columns.length > 1 && !parent.primaryKey && uniqueKeys(parent).length === 0;
  if (!(isOwnKey || onlyColumnsAgree) || extendsParent || namesParent) return undefined;
  return doubtAbout(context, link, 'Both tables have columns of these names, and nothing else ties them');
});

const isOnlyAGuess = ofInferredLink([], (link, context) =>
  link.confidence < TRUSTED ? doubtAbout(context, link) : undefined,
);

export const LINK_CHALLENGES = [parentIsACopy, betterParentUnseen, parentIsNoKey, isOwnCode, areSiblings, isOnlyAGuess];
