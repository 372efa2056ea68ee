import type { Sensitivity } from '../../domain/sensitivity.js';
import type { Table } from '../../domain/structure.js';
import { endsWith, is } from '../../names/index.js';
import type { Sampler } from '../profiling/sampler.js';
import { mayBeCut } from '../profiling/tally.js';
import { sensitiveByName } from './by-name.js';
import { withNeighbours } from './by-neighbours.js';
import { sensitivityByValues } from './by-values.js';
import { namedKeysOf } from './key-names.js';
import { sensitivityByKeys } from './keyed-rows.js';
import { areFirms } from './people.js';
import type { SampledColumn, SampledTable } from './sampled-table.js';

/** A name says what a column is for. Its values can show that it is another kind of address, or a firm's name. */
function checked(named: Sensitivity, column: SampledColumn, table: Table): Sensitivity | undefined {
  if (named.kind === 'street address') {
    const found = sensitivityByValues(column);
    return found?.kind === 'IP address' || found?.kind === 'e-mail address' ? found : named;
  }
  const hasNoFigures = column.texts.length > 0 && column.share((text) => /\d/.test(text)) === 0;
  if (named.kind === 'location of a person' && hasNoFigures && !endsWith(column.name, 'position')) return undefined;
  if (named.kind !== 'name of a person' || is(column.name, 'part-of-a-name')) return named;
  const hasContacts = table.columns.some(({ name }) => name !== column.name && is(name, 'contact-person'));
  return areFirms(column.judged, hasContacts && !is(column.name, 'contact-person')) ? undefined : named;
}

/** The sensitive columns that one table shows by itself: by names, by values, by its rows' keys and by neighbours. */
export async function classify(
  sampled: SampledTable,
  tables: Table[],
  sampler: Sampler,
): Promise<Map<string, Sensitivity>> {
  const { table } = sampled;
  const found = new Map<string, Sensitivity>();
  const read = new Map(sampled.columns.map((column) => [column.name, column]));
  for (const column of table.columns) {
    const values = read.get(column.name);
    const named = sensitiveByName(table).get(column.name);
    const sensitivity = values ? ((named && checked(named, values, table)) ?? sensitivityByValues(values)) : named;
    if (sensitivity) found.set(column.name, sensitivity);
  }

  const cut = sampled.columns.filter(
    ({ name, column, texts }) => !found.has(name) && column.family !== 'binary' && texts.some(mayBeCut),
  );
  const longTexts = await sampler.longTexts(
    table,
    cut.map(({ column }) => column),
  );
  for (const [at, column] of cut.entries()) {
    const sensitivity = sensitivityByValues(column, longTexts[at]);
    if (sensitivity) found.set(column.name, sensitivity);
  }

  const byKeys = sensitivityByKeys(sampled, await namedKeysOf(table, tables, sampler));
  for (const [name, sensitivity] of byKeys) {
    if (!found.has(name) || sensitivity.class === 'credential') found.set(name, sensitivity);
  }
  return withNeighbours(sampled, found);
}
