// Whether the rows that differ from their group are mistakes, or the key simply does not settle the column.
import { once } from '../../../domain/once.js';
import { shareOf } from '../../../domain/shares.js';
import {
  agreesAt,
  chanceOfAgreeing,
  type Dependency,
  dependenciesIn,
  dependencyOf,
  groupAt,
  usualAt,
} from './dependencies.js';
import { reportsIn } from './reports.js';
import { slipBetween } from './slips.js';
import { BLANK, CodedColumn, type TableCells } from './table-cells.js';

/** "Most" of the rows that differ. It leaves room for faults of several kinds in one column. */
export const MOST = 0.6;

/** Slips speak for themselves, so the key need only hold for most rows. */
const AGREEMENT_WITH_SLIPS = 0.6;

/** A key stands for a thing when it settles two other columns that are not nearly constant, and this share of its rows agree. */
const THING = { otherColumns: 2, witnessChance: 0.6, agreement: 0.75, agreementAlone: 0.85 };

/** A code and its name have no third column to bear them out, so they must agree nearly always, in large groups. */
const PAIR = { agreement: 0.97, groupRows: 5 };

/** More blanks than this share of a column are a habit, and not an oversight. */
const MOST_BLANKS = 0.1;

/** In choosing a key, a tenth less agreement outweighs nearly twice as many rows. */
const WEIGHT_OF_AGREEMENT = 6;

/** With some rows that are about something else, a second key is added. With nearly all, the rest are too. */
export const OUTSIDERS = { some: 0.1, nearlyAll: 0.8 };

export interface Conflict {
  dependency: Dependency;
  /** The one or two columns that make up the dependency's key. */
  keys: CodedColumn[];
  /** Why rows with one key should agree. */
  sign: 'slips' | 'thing' | 'pair' | 'reports';
  /** The other columns that the key settles. */
  witnesses: Dependency[];
  /** Under the first key alone, the share of the differing rows that seem to be about something else. */
  outsiders: number;
  /** Rows with no value, whose group has one. */
  gaps: number[];
}

/** The differing rows that hold no slip of their group's value, or hold a value that many rows agree on. */
export function otherValues(dependency: Dependency): number[] {
  const { groups, dependent, dissenters } = dependency;
  const established = new Set([...groups.values()].filter(({ top }) => top > 2).map(({ usual }) => usual));
  const recurs = (row: number): boolean => {
    const { uses, top = 0 } = groupAt(dependency, row) ?? {};
    return (uses?.get(dependent.code(row)) ?? 0) > Math.max(2, top / 2);
  };
  const isSlip = (row: number): boolean =>
    !recurs(row) &&
    !established.has(dependent.code(row)) &&
    slipBetween(dependent.text(row), usualAt(dependency, row)) !== undefined;
  return dissenters.filter((row) => !isSlip(row));
}

function slipShare(dependency: Dependency): number {
  const { length } = dependency.dissenters;
  return length === 0 ? 0 : 1 - otherValues(dependency).length / length;
}

/** Mistakes hit all columns alike. A column that varies far more than the others under one key varies by nature. */
function standsForAThing({ agreement }: Dependency, witnesses: Dependency[]): boolean {
  const telling = witnesses.filter(({ dependent }) => chanceOfAgreeing(dependent) <= THING.witnessChance);
  if (telling.length < THING.otherColumns) {
    return telling.length > 0 && witnesses.length >= THING.otherColumns && agreement >= PAIR.agreement;
  }
  const asNoisy = telling.filter((other) => (1 - other.agreement) * 2 >= 1 - agreement);
  return agreement >= THING.agreementAlone || asNoisy.length >= Math.max(THING.otherColumns, telling.length / 2);
}

function signOf(dependency: Dependency, witnesses: Dependency[], cells: TableCells): Conflict['sign'] | undefined {
  const { key, dependent, agreement, settles, dissenters } = dependency;
  const all = dependenciesIn(cells);
  if (agreement >= AGREEMENT_WITH_SLIPS && slipShare(dependency) >= MOST) return 'slips';

  if (!settles || agreement < THING.agreement) return undefined;
  if (standsForAThing(dependency, witnesses)) return 'thing';
  const back = all.find((other) => other.key === dependent && other.dependent === key);
  const isPair = agreement >= PAIR.agreement && (back?.agreement ?? 0) >= PAIR.agreement;
  const outvoted = dissenters.every((row) => (groupAt(dependency, row)?.top ?? 0) >= PAIR.groupRows);
  // With no witness either column may be wrong. The later one is blamed, as a name follows its code.
  const isLater = witnesses.length > 0 || cells.columns.indexOf(key) < cells.columns.indexOf(dependent);
  return isPair && outvoted && isLater ? 'pair' : undefined;
}

function gapsOf(dependency: Dependency, sign: Conflict['sign']): number[] {
  const { groups, dependent } = dependency;
  const blanks = dependent.codes.length - dependent.filled;
  const isHabit = blanks > dependent.codes.length * MOST_BLANKS;
  if (blanks === 0 || (sign !== 'reports' && (isHabit || !dependency.settles))) return [];
  const known = [...groups.values()].filter(({ top }) => top > 1);
  return known.flatMap(({ rows }) => rows.filter((row) => dependent.code(row) === BLANK));
}

/** Of the keys that settle a column, the one that gets most of its rows right. One that is too coarse gets many wrong. */
function merit({ repeats, agreement }: Dependency): number {
  return repeats * agreement ** WEIGHT_OF_AGREEMENT;
}

/** Whether the row differs from its group in most other columns too, or agrees with another, better group. */
function outsidersAmong(dependency: Dependency, witnesses: Dependency[], rivals: Dependency[]): number {
  const differing = witnesses.map(({ dissenters }) => new Set(dissenters));
  const isOutsider = (row: number): boolean =>
    shareOf(differing, (rows) => rows.has(row)) > 1 / 2 ||
    rivals.some((rival) => rival.agreement >= dependency.agreement && agreesAt(rival, row));
  return shareOf(dependency.dissenters, isOutsider);
}

/** A row whose key is wrong differs in everything that the key settles. Under two keys at once, it is in no group. */
function withSecondKey(
  dependency: Dependency,
  witnesses: Dependency[],
): Pick<Conflict, 'dependency' | 'keys'> | undefined {
  const { key, dependent } = dependency;
  const telling = ({ dependent: column, agreement }: Dependency): number =>
    (1 - chanceOfAgreeing(column)) * agreement * column.filled;
  const second = [...witnesses].sort((a, b) => telling(b) - telling(a))[0]?.dependent;
  if (!second) return undefined;
  const both = [...key.codes].map((code, row) =>
    code === BLANK || second.code(row) === BLANK ? null : code * second.texts.length + second.code(row),
  );
  const finer = dependencyOf(new CodedColumn(key.column, key.meaning, both), dependent);
  return finer && { dependency: finer, keys: [key, second] };
}

/** The best key for a column, if rows with one key should agree in it. */
export const conflictOf = once((own: CodedColumn, cells: TableCells): Conflict | undefined => {
  if (cells.knowledge.isReference(own.column) || cells.knowledge.key.includes(own.name)) return undefined;
  const all = dependenciesIn(cells);
  const candidates = all.filter(({ dependent }) => dependent === own).sort((a, b) => merit(b) - merit(a));
  // Reports that are copied from one source agree in several columns, which must not pass for keys of each other.
  const reports = reportsIn(cells);
  if (reports[0]?.key === own) return undefined;
  const reported = reports.filter(({ dependent }) => dependent === own);
  for (const first of [...reported, ...candidates]) {
    const witnesses = all.filter((other) => other.key === first.key && other !== first && other.settles);
    const sign = reported.includes(first) ? 'reports' : signOf(first, witnesses, cells);
    if (!sign) continue;
    const rivals = candidates.filter((other) => other !== first && other.settles);
    const outsiders = outsidersAmong(first, witnesses, rivals);
    const needsSecond = sign !== 'reports' && outsiders >= OUTSIDERS.some && outsiders < OUTSIDERS.nearlyAll;
    const finer = needsSecond ? withSecondKey(first, witnesses) : undefined;
    const { dependency, keys } = finer ?? { dependency: first, keys: [first.key] };
    const finalSign = sign === 'thing' && slipShare(dependency) >= MOST ? 'slips' : sign;
    return { dependency, keys, sign: finalSign, witnesses, outsiders, gaps: gapsOf(dependency, sign) };
  }
  return undefined;
});
