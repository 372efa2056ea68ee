import { refOf } from '../../../domain/place.js';
import type { Table } from '../../../domain/structure.js';
import type { Probe } from '../../agent.js';
import { NO_TABLE } from '../../context.js';
import { descriptions } from '../../topics.js';
import { isWhole } from '../scope.js';

interface Place {
  table: Table;
  column?: string;
}

/** Every way to write each table and column, in lower case. A name may hold a dot, so keys are matched and not parsed. */
function placesByKey(tables: Table[]): Map<string, Place[]> {
  const places = new Map<string, Place[]>();
  const add = (key: string, place: Place): void => {
    places.set(key.toLowerCase(), [...(places.get(key.toLowerCase()) ?? []), place]);
  };
  for (const table of tables) {
    for (const key of [table.name, `${table.schema}.${table.name}`]) {
      add(key, { table });
      for (const { name } of table.columns) add(`${key}.${name}`, { table, column: name });
    }
  }
  return places;
}

export const recordGivenDescriptions: Probe = {
  name: 'the descriptions in the settings',
  round: 1,
  async run(context) {
    const { settings, scope } = context.options;
    // The longer key is the more exact, and is recorded last so that it wins.
    const given = Object.entries(settings.descriptions).sort(([a], [b]) => a.length - b.length);
    if (given.length === 0) return;
    const places = placesByKey(context.structure.tables);
    for (const [key, text] of given) {
      const found = places.get(key.toLowerCase()) ?? [];
      const preferred = found.filter(({ table }) => table.schema === context.structure.defaultSchema);
      for (const { table, column } of preferred.length > 0 ? preferred : found) {
        context.catalog.record(descriptions, { ...refOf(table), column, text, source: 'settings' });
      }
      if (found.length === 0 && isWhole(scope))
        context.skip(NO_TABLE, `The settings describe ${key}, which is no table or column here.`);
    }
  },
};
