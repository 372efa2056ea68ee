import { refOf, tableId } from '../../domain/place.js';
import { columnProfileOf, type TableProfile } from '../../domain/profile.js';
import { is } from '../../names/index.js';
import type { Probe } from '../core/agent.js';
import { meanings, profiles } from '../core/topics.js';
import { SMALL_TABLE_ROWS } from './gain.js';
import { accessPaths } from './topics.js';

/** An event has many different dates. With fewer, a period holds too much of the table for an index to help. */
const MIN_DATES = 5;

function isAlwaysDated(profile: TableProfile, column: string): boolean {
  const figures = columnProfileOf(profile, column);
  return figures !== undefined && figures.nulls === 0 && (figures.distinct ?? 0) >= MIN_DATES;
}

/** With no workload to say otherwise: a table of events is asked for a period, by the first date that every row has. */
export const eventDates: Probe = {
  name: 'date filters',
  round: 2,
  reads: [accessPaths, meanings, profiles],
  writes: [accessPaths],
  onlyFor: ['missing-index'],
  async run(context) {
    const { catalog, tables } = context;
    if ((await catalog.read(accessPaths)).length > 0) return;
    const understood = await catalog.readBySubject(meanings);
    for (const table of tables) {
      const profile = await context.earlierProfile(table);
      const columns = understood.get(tableId(table))?.columns ?? [];
      // Of the small tables, those that record money are the ones that grow.
      if ((profile?.rows ?? 0) < SMALL_TABLE_ROWS && !columns.some(({ meaning }) => meaning === 'money')) continue;
      // A date that bounds a period or sets a deadline does not say when anything happened.
      const date = columns.find(
        ({ name, meaning }) =>
          meaning === 'timestamp' && !is(name, 'no-event') && profile && isAlwaysDated(profile, name),
      );
      if (date)
        catalog.record(accessPaths, { ...refOf(table), columns: [date.name], endsInRange: true, origin: 'schema' });
    }
  },
};
