import { sameTable } from '../../../domain/place.js';
import { columnProfileOf, type TableProfile } from '../../../domain/profile.js';
import { type Column, isNumeric, isTemporal, type Table } from '../../../domain/structure.js';
import { is } from '../../../names/index.js';
import { hasIdentifierName, type TableKnowledge } from '../knowledge.js';

/** A table's columns by what they mean for telling a copy from its original. */
export interface Layout {
  /** A key that is handed out, not found in the world: each copy gets a new one. */
  surrogate?: Column;
  /** Written with the row, so that they too may differ between copies. */
  stamps: Column[];
  /** All the rest that the profile has. */
  content: Column[];
  /** Those that it lacks, because they failed or were too large. Rows that look equal may differ there. */
  unseen: { stamps: Column[]; content: Column[] };
}

/** Whether a column has a different value in every row. */
export function isUnique(profile: TableProfile, column: Column): boolean {
  const figures = columnProfileOf(profile, column.name);
  return figures?.distinct === profile.rows && !figures.estimated.includes('distinct');
}

/** It says which run of a load wrote the row. */
export function isLoadStamp(column: Column): boolean {
  return (
    is(column.name, 'load-stamp') ||
    (is(column.name, 'load-run') && (isTemporal(column) || is(column.name, 'batch-number')))
  );
}

function hasFormat(profile: TableProfile, column: Column, ...names: string[]): boolean {
  const commonest = columnProfileOf(profile, column.name)?.formats?.[0];
  return commonest !== undefined && names.includes(commonest.format) && commonest.share > 0.5;
}

export function holdsDates(profile: TableProfile, column: Column): boolean {
  return isTemporal(column) || hasFormat(profile, column, 'date', 'timestamp');
}

function isUuid(profile: TableProfile, column: Column): boolean {
  return column.family === 'uuid' || hasFormat(profile, column, 'uuid');
}

function surrogateOf(columns: Column[], profile: TableProfile, knowledge: TableKnowledge): Column | undefined {
  const first = knowledge.key.length === 0 ? columns[0] : undefined;
  const looksLikeKey = (column: Column): boolean => {
    const figures = columnProfileOf(profile, column.name);
    return hasIdentifierName(column) && figures?.distinct === profile.rows && !knowledge.isReference(column);
  };
  const guess = columns.find((column) => column.autoIncrement) ?? (first && looksLikeKey(first) ? first : undefined);
  const key = knowledge.key.length === 1 ? columns.find(({ name }) => name === knowledge.key[0]) : undefined;
  const handedOut = (column: Column): boolean =>
    isUuid(profile, column) || (isNumeric(column) && !['year', 'postal-code'].includes(knowledge.meaning(column)));
  return [key, guess].find((column) => column && handedOut(column));
}

export function layoutOf(table: Table, profile: TableProfile, knowledge: TableKnowledge): Layout {
  const profiled = new Set(profile.columns.map(({ name }) => name));
  const columns = table.columns.filter((column) => profiled.has(column.name));
  const surrogate = surrogateOf(columns, profile, knowledge);

  function isStamp(column: Column): boolean {
    // A copy that refers to its own table points at another copy.
    const inward = knowledge.links.some(({ from, to }) => sameTable(from, to) && from.columns.includes(column.name));
    if (inward || isLoadStamp(column) || knowledge.meaning(column) === 'audit-timestamp') return true;
    if (is(column.name, 'generated-guid')) return isUuid(profile, column) && isUnique(profile, column);
    return is(column.name, 'write-stamp') && holdsDates(profile, column);
  }

  const rest = columns.filter((column) => column !== surrogate && !column.generated);
  const stamps = rest.filter(isStamp);
  const lacking = table.columns.filter((column) => !profiled.has(column.name) && !column.generated);
  const unseen = { stamps: lacking.filter(isStamp), content: lacking.filter((column) => !isStamp(column)) };
  return { surrogate, stamps, content: rest.filter((column) => !stamps.includes(column)), unseen };
}
