// Innocent reasons for rows that differ from their group.

import type { Meaning } from '../../../domain/business.js';
import { once } from '../../../domain/once.js';
import { shareOf } from '../../../domain/shares.js';
import type { Cell } from '../../../domain/value.js';
import { type Conflict, conflictOf, MOST, OUTSIDERS, otherValues } from './conflicts.js';
import { type Dependency, type Group, groupAt, usualAt } from './dependencies.js';
import { differInCaseOrSpacing } from './slips.js';
import { BLANK, type CodedColumn, type TableCells } from './table-cells.js';

/** A second value that this share of a group has is more than the same mistake made twice. */
const SECOND_VALUE_SHARE = 0.15;

/** So is a group in which this share of the rows differ. */
const SPLIT_SHARE = 0.35;

/** Among slips, no more other values than this share need no explanation of their own. */
const FEW_OTHERS = 0.2;

const CLOCKS: Meaning[] = ['timestamp', 'audit-timestamp', 'year'];

/** Gives the reason, if the sample shows it. */
export type Explanation = (conflict: Conflict, cells: TableCells) => string | undefined;

/** Slips and rival reports are wrong whenever they were written, and however often. These are the rows that may not be. */
function rowsInQuestion({ sign, dependency }: Conflict): number[] {
  if (sign === 'reports') return [];

  const others = otherValues(dependency);
  return others.length > dependency.dissenters.length * FEW_OTHERS ? others : [];
}

const onlySpelling: Explanation = ({ dependency }) => {
  const { dependent, dissenters } = dependency;
  const isSpelling = dissenters.every((row) => differInCaseOrSpacing(dependent.text(row), usualAt(dependency, row)));
  return isSpelling ? 'the values differ only in case or spacing' : undefined;
};

/** The rows are about something else that has the same key, or it is the key that is wrong. */
const differThroughout: Explanation = ({ dependency, outsiders, sign }) => {
  if (sign === 'reports' || outsiders < OUTSIDERS.nearlyAll) return undefined;
  return `other columns show that these rows are not about the same thing as the rest with their ${dependency.key.name}`;
};

/** Mistakes scatter. A second address comes up again and again. */
const secondValueRecurs: Explanation = (conflict) => {
  const { dependency } = conflict;
  const recurs = (row: number): boolean => {
    const { uses, filled = 0, top = 0 } = groupAt(dependency, row) ?? {};
    const isSplit = filled - top >= Math.max(3, filled * SPLIT_SHARE);
    return isSplit || (uses?.get(dependency.dependent.code(row)) ?? 0) >= Math.max(2, filled * SECOND_VALUE_SHARE);
  };
  if (shareOf(rowsInQuestion(conflict), recurs) < 1 / 2) return undefined;
  return `one ${dependency.key.name} can have several values, and the rows that differ gather in a few such groups`;
};

/** Some lines of any order are cancelled. */
const marksAState: Explanation = (conflict) => {
  const rows = rowsInQuestion(conflict);
  const values = new Set(rows.map((row) => conflict.dependency.dependent.code(row)));
  const isState = values.size === 1 && rows.length > 2;
  return isState ? 'the rows that differ all have one value, which marks a state of the row' : undefined;
};

function isDateOrYear(cell: Cell): boolean {
  return /^(1[89]|20)\d\d(-\d\d|$)/.test(String(cell));
}

function neverChangesBack({ dependent }: Dependency, { rows, uses }: Group, times: Cell[]): boolean {
  const timeOf = (row: number): NonNullable<Cell> => times[row] ?? '';
  const inTime = (a: number, b: number): number => Number(timeOf(a) > timeOf(b)) - Number(timeOf(a) < timeOf(b));
  const codes = [...rows]
    .sort(inTime)
    .map((row) => dependent.code(row))
    .filter((code) => code !== BLANK);
  return codes.filter((code, at) => code !== codes[at - 1]).length === uses.size;
}

const changedOverTime: Explanation = (conflict, { table, knowledge, sample }) => {
  const { dependency } = conflict;
  const mixed = [...new Set(rowsInQuestion(conflict).flatMap((row) => groupAt(dependency, row) ?? []))];
  const clock = table.columns.find((column) => {
    if (column === dependency.dependent.column || mixed.length === 0) return false;
    const times = sample.cells(column.name);
    if (!CLOCKS.includes(knowledge.meaning(column)) && !times.every(isDateOrYear)) return false;
    return shareOf(mixed, (group) => neverChangesBack(dependency, group, times)) >= MOST;
  });
  return clock && `in the order of ${clock.name}, the value changes and does not change back`;
};

export const EXPLANATIONS = [onlySpelling, differThroughout, secondValueRecurs, marksAState, changedOverTime];

/** The rows of the sample whose value in this column is held to be wrong, because their group has another. */
export const conflictingRows = once((own: CodedColumn, cells: TableCells): number[] => {
  const conflict = conflictOf(own, cells);
  if (!conflict || conflict.dependency.dissenters.length === 0) return [];
  return EXPLANATIONS.some((explain) => explain(conflict, cells)) ? [] : conflict.dependency.dissenters;
});
