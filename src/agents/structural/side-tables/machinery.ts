// The tables that keep an application running, told by their shape and their rows before their names.
import type { TableRef } from '../../../domain/place.js';
import type { TableProfile } from '../../../domain/profile.js';
import type { SideTable } from '../../../domain/side-table.js';
import type { Table } from '../../../domain/structure.js';
import { type Concept, endsWith, is, startsWith, wordList, wordsOf } from '../../../names/index.js';
import type { ProbeContext } from '../../core/context.js';

export type Verdict = Omit<SideTable, keyof TableRef>;

/** A key, a value, an expiry and a little bookkeeping. */
const MOST_CACHE_COLUMNS = 5;

/** The widest record that a migration tool keeps is Liquibase's. */
const MOST_MIGRATION_COLUMNS = 14;

/** A column that says what was done to a row has a handful of values. */
const MOST_ACTIONS = 8;

function has(table: Table, concept: Concept): boolean {
  return table.columns.some(({ name }) => is(name, concept));
}

function isCalled({ name }: Table, concept: Concept): boolean {
  const withoutNumbers = wordsOf(name).filter((word) => !/^\d+$/.test(word));
  return endsWith(withoutNumbers.join(' '), concept);
}

function byNames(kind: SideTable['kind'], reason: string): Verdict {
  return { kind, reason, shownByRows: false };
}

function asMigrations(table: Table): Verdict | undefined {
  if (table.foreignKeys.length > 0 || table.columns.length > MOST_MIGRATION_COLUMNS) return undefined;
  const listsSteps = has(table, 'migration-step');
  const saysApplied = has(table, 'migration-applied');
  const isNamed = is(table.name, 'migrations-table') && (listsSteps || saysApplied || table.columns.length <= 4);
  const isShaped = listsSteps && saysApplied && table.columns.length <= 3;
  return isNamed || isShaped ? byNames('migrations', 'it lists the changes made to the schema') : undefined;
}

function asCache(table: Table): Verdict | undefined {
  const isBare = table.columns.length <= MOST_CACHE_COLUMNS && table.foreignKeys.length === 0;
  const isKeyedByText = table.columns.some(
    ({ name, family }) => family === 'text' && table.primaryKey?.join() === name,
  );
  if (isBare && isKeyedByText && has(table, 'cache-content') && has(table, 'cache-expiry')) {
    return byNames('cache', 'it holds values under a key until they expire');
  }
  return is(table.name, 'cache-table') ? byNames('cache', 'its name says so') : undefined;
}

function asQueue(table: Table): Verdict | undefined {
  const signs = (['queue-retry', 'queue-claim', 'queue-work'] as const).filter((concept) => has(table, concept));
  const isQueue = signs.length + Number(isCalled(table, 'queue-table')) >= 2 && signs.includes('queue-work');
  if (isQueue) return byNames('queue', 'its rows are work that is claimed and tried');
  return isCalled(table, 'queue-table') ? byNames('queue', 'its name says so') : undefined;
}

/** A status may be "deleted" too, but only a log has a column of nothing but inserts, updates and deletions. */
function actionColumn(profile: TableProfile): string | undefined {
  return profile.columns.find(({ profile: { distinct = Number.POSITIVE_INFINITY, topValues = [] } }) => {
    if (distinct > MOST_ACTIONS) return false;
    const actions = topValues.flatMap(({ value }) => (typeof value === 'string' ? [value.trim().toLowerCase()] : []));
    const deleting = actions.filter((action) => wordList('deleting-action').has(action));
    const writing = actions.filter((action) => wordList('writing-action').has(action));
    const areLetters = actions.some((action) => action.length === 1);
    const known = deleting.length + writing.length;
    return deleting.length > 0 && writing.length > 0 && known >= actions.length - (areLetters ? 0 : 1);
  })?.name;
}

async function asLog(context: ProbeContext, table: Table): Promise<Verdict | undefined> {
  const profile = await context.profileOrSkip(table);
  const action = profile && actionColumn(profile);
  if (action) return { kind: 'log', reason: `its ${action} records writes and deletions`, shownByRows: true };
  const isNamed = isCalled(table, 'change-log') || startsWith(table.name, 'change-log');
  return isNamed ? byNames('log', 'its name says so') : undefined;
}

export async function asMachinery(context: ProbeContext, table: Table): Promise<Verdict | undefined> {
  return asMigrations(table) ?? asCache(table) ?? asQueue(table) ?? (await asLog(context, table));
}
