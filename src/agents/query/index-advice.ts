import { counted, listed } from '../../domain/phrases.js';
import type { ProbeContext } from '../context.js';
import { SMALL_TABLE_ROWS } from './gain.js';

/** The rows that a lookup with no index reads, as a phrase. */
export function everyRow(rows: number | undefined): string {
  return rows === undefined ? 'the whole table' : `all ${counted(rows, 'row')}`;
}

/** What the engine calls the thing that is missing. */
export function indexNoun(context: ProbeContext): string {
  return context.dialect.capabilities.indexes === 'skipping' ? 'sorting key or skipping index' : 'index';
}

export function indexAdvice(context: ProbeContext, columns: string[], rows: number | undefined): string {
  const named = listed(columns);
  if (context.dialect.capabilities.indexes === 'skipping') {
    return `If most queries filter on ${named}, make that the start of the sorting key; otherwise add a skipping index.`;
  }
  const isSmall = rows !== undefined && rows < SMALL_TABLE_ROWS;
  return isSmall ? `Add an index on ${named} before the table grows.` : `Add an index on ${named}.`;
}
