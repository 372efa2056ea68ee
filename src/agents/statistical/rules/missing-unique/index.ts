import { distinctForm } from '../../../../database/profiling/aggregates.js';
import type { Copies } from '../../../../domain/copies.js';
import type { Evidence } from '../../../../domain/evidence.js';
import { counted } from '../../../../domain/phrases.js';
import type { ColumnProfile } from '../../../../domain/profile.js';
import { type Column, columnOf, type Table } from '../../../../domain/structure.js';
import { type Concept, endsWith, isExactly, isTableOfPeople, termsOf } from '../../../../names/index.js';
import type { ProbeContext } from '../../../core/context.js';
import { defineRule } from '../../../core/detector.js';
import type { Suspect } from '../../../core/suspect.js';
import { copiedTables } from '../../../core/topics.js';
import { rowsSql } from '../../copies/grouping.js';
import { copiesIn } from '../../copies/probes.js';
import type { ColumnCheck, ExaminedColumn } from '../../examined-column.js';
import { asSource, over, rankedRows, SOURCE } from '../../ranked-rows.js';
import { columns } from '../../walks.js';
import { repeatedAddresses } from './addresses.js';
import { UNIQUE_CHALLENGES, type UniqueFacts } from './challenges.js';
import { type RealValues, realValuesOf } from './real-values.js';

/** Names of what belongs to one person or thing only. */
const IDENTITY: Concept = 'sole-identity';

/** These identify a row only if the data bears it out in full. */
const POSSIBLE_IDENTITY: Concept = 'possible-identity';

/** The number that a document or a parcel goes by. In many rows, so few repeats are mistakes. */
const OWN_NUMBER: Concept = 'document-number';
const NEARLY_UNIQUE = { share: 0.99, rows: 200 };

/** With more repeats than this, the column is not meant to be unique. */
const UNIQUE_SHARE = 0.9;

/** Among people or products, a few values are enough to say so. A few reviews have different addresses by chance. */
const FEWEST_VALUES = 3;

/** Elsewhere, a column must be unique over this many rows before that looks intended. */
const FEWEST_ELSEWHERE = 20;

/** The name without the table's own in front: `email` for customers.customer_email. */
function ownName(table: Table, column: Column): string {
  if (isExactly(column.name, IDENTITY)) return column.name;
  const subject = termsOf(table.name);
  const rest = termsOf(column.name).filter((term) => !subject.includes(term));
  return rest.join(' ');
}

/** Any unique index that involves the column shows that someone has thought about it. */
function isGuarded(table: Table, column: Column): boolean {
  return table.indexes.some(
    ({ unique, columns, hasExpression }) =>
      unique && columns.some((part) => part === column.name || (hasExpression && part.includes(column.name))),
  );
}

function hasStrayRepeats(
  table: Table,
  column: Column,
  { nulls, distinct = 0 }: ColumnProfile,
  realRows: number,
): boolean {
  const filled = realRows - nulls;
  const isNearly =
    filled >= NEARLY_UNIQUE.rows && distinct >= filled * NEARLY_UNIQUE.share && distinct < Math.round(filled);
  return isNearly && isExactly(ownName(table, column), OWN_NUMBER);
}

function shouldBeUnique(
  table: Table,
  column: Column,
  { nulls, distinct = 0 }: ColumnProfile,
  rows: number,
  realShare: number,
): boolean {
  const filled = (rows - nulls) * realShare;
  const name = ownName(table, column);
  const ofOwners = isTableOfPeople(table.name) || endsWith(table.name, 'identified-thing');
  const fewest = ofOwners ? FEWEST_VALUES : FEWEST_ELSEWHERE;
  if (isExactly(name, IDENTITY)) return distinct >= fewest && distinct >= Math.min(filled - 1, filled * UNIQUE_SHARE);
  return isExactly(name, POSSIBLE_IDENTITY) && distinct >= FEWEST_ELSEWHERE && distinct >= Math.round(filled);
}

async function repeatedValues(
  context: ProbeContext,
  table: Table,
  column: Column,
  { figures: { nulls, distinct, estimated }, isReal }: RealValues,
  rows: number,
): Promise<Evidence> {
  const { dialect } = context;
  const select = [`${dialect.count(dialect.column(column))} - ${dialect.countDistinct(distinctForm(dialect, column))}`];
  const sql = dialect.select({ select, from: await context.data.from(table), where: isReal?.() });
  const known = distinct !== undefined && !estimated.includes('distinct');
  return known ? { sql, value: rows - nulls - distinct } : context.data.evidence(sql, [table]);
}

/** Every row with a value but the first. Copies of whole rows are left to their own finding. */
function repeatingRows(
  { dialect, table, column, knowledge }: ExaminedColumn,
  { isReal }: RealValues,
  copies?: Copies,
): string {
  const value = dialect.groupKey(distinctForm(dialect, column, SOURCE), column);
  const key = knowledge.key.map((name) => dialect.comparable(columnOf(table, name), SOURCE));
  return rankedRows(dialect, table, {
    from: copies ? asSource(dialect, rowsSql(dialect, table, copies, 'real')) : dialect.from(table, { alias: SOURCE }),
    where: isReal?.(SOURCE) ?? `${dialect.column(column, SOURCE)} IS NOT NULL`,
    rank: `row_number() ${over([value], key.length > 0 ? key : [value])}`,
  });
}

function suspectOf(
  examined: ExaminedColumn,
  real: RealValues,
  evidence: Evidence,
  copies?: Copies,
): Suspect<UniqueFacts> {
  const { table, column, label, filled } = examined;
  const repeats = Number(evidence.value);
  const common = {
    table,
    basis: 'inferred' as const,
    columns: [column.name],
    evidence,
    facts: { examined, isReal: real.isReal, repeats },
    remedy: { action: 'add-unique' as const, columns: [column.name] },
  };
  if (repeats === 0) {
    return {
      ...common,
      harm: 'unprotected',
      title: `${label} is unique ${evidence.sampled ? 'in a sample' : 'today'}, but no constraint keeps it so`,
      impact: 'A repeated import or a double click can create a second row for the same thing.',
      advice: 'Add a unique constraint.',
      remedyBlocked: real.isReal && 'Its blanks and placeholders would collide. Store NULL for them first.',
    };
  }
  const beyondCopies = repeats - Number(copies?.evidence.value ?? 0);
  return {
    ...common,
    // Where copies of whole rows explain every repeat, the harm is theirs, and only the constraint is missing.
    harm: beyondCopies > 0 ? 'wrong-values' : 'unprotected',
    title: `${label} has no unique constraint, and repeats a value in ${counted(repeats, 'row')}`,
    impact: 'A lookup by this column can return more than one row, and nothing stops further repeats.',
    advice: 'Compare the rows that share a value and correct them, then add a unique constraint.',
    rows:
      beyondCopies > 0 ? { count: beyondCopies, of: filled, sql: repeatingRows(examined, real, copies) } : undefined,
    remedyBlocked: 'The constraint fails until the repeated values are gone.',
  };
}

/** Where there can be no constraint, only a value that repeats is worth a word. */
function repeatsAlone(suspect: Suspect<UniqueFacts>, { label }: ExaminedColumn): Suspect<UniqueFacts> | undefined {
  if (!suspect.rows) return undefined;
  return {
    ...suspect,
    title: `${label} repeats a value in ${counted(Number(suspect.evidence?.value), 'row')}`,
    advice: 'Compare the rows that share a value and correct them. Then have the job that loads them test for repeats.',
    remedy: undefined,
    remedyBlocked: undefined,
  };
}

const unguardedIdentity: ColumnCheck<UniqueFacts> = async (examined, context) => {
  const { table, column, profile, knowledge, sensitivity } = examined;
  if (!['text', 'integer'].includes(column.family) || knowledge.key.includes(column.name)) return undefined;
  if (knowledge.isReference(column) || isGuarded(table, column)) return undefined;
  const copies = await copiesIn(context, table);
  const realShare = 1 - Number(copies?.evidence.value ?? 0) / Math.max(1, profile.rows);
  // A code may be unique only within the row's parent, and a card number should not be stored at all.
  const isSecret = sensitivity?.class === 'financial';
  const doubtful = (isSecret || knowledge.links.length > 0) && !isExactly(ownName(table, column), IDENTITY);
  const qualifies = (measured: ColumnProfile): boolean =>
    (!isSecret && hasStrayRepeats(table, column, measured, profile.rows * realShare)) ||
    (!doubtful && shouldBeUnique(table, column, measured, profile.rows, realShare));
  if (!isExactly(ownName(table, column), IDENTITY) && !qualifies(examined.figures)) return undefined;
  const real = await realValuesOf(examined);
  const { figures } = real;
  if (!qualifies(figures)) return undefined;

  const evidence = await repeatedValues(context, table, column, real, profile.rows);
  // An estimate of the distinct values may have flattered the column.
  if (!qualifies({ ...figures, distinct: profile.rows - figures.nulls - Number(evidence.value) })) return undefined;
  const suspect = suspectOf(examined, real, evidence, copies);
  return table.file || !context.dialect.capabilities.constraints ? repeatsAlone(suspect, examined) : suspect;
};

export const missingUnique = defineRule('missing-unique', {
  over: columns,
  reads: [copiedTables],
  suspect: [unguardedIdentity, repeatedAddresses],
  challenges: UNIQUE_CHALLENGES,
});
