import type { Sensitivity } from '../../domain/sensitivity.js';
import type { Table } from '../../domain/structure.js';
import { endsWith, is } from '../../names/index.js';
import type { Sampler } from '../profiling/sampler.js';
import { mayBeCut } from '../profiling/tally.js';
import type { SampleWork } from '../sample-work.js';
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

async function byNamesAndValues(sampled: SampledTable, sampleWork: SampleWork): Promise<Map<string, Sensitivity>> {
  const { table } = sampled;
  const named = sensitiveByName(table);
  // Searching text is the dear part.
  const texts = sampled.columns.filter(({ name, column }) => column.family === 'text' && !named.has(name));
  const judged = await sampleWork.run(
    'judgeValues',
    texts.map(({ column, cells }) => ({ column, cells })),
  );
  const byValues = (values: SampledColumn): Sensitivity | undefined =>
    texts.includes(values) ? judged[texts.indexOf(values)] : sensitivityByValues(values);

  const read = new Map(sampled.columns.map((column) => [column.name, column]));
  const found = new Map<string, Sensitivity>();
  for (const { name } of table.columns) {
    const [values, byName] = [read.get(name), named.get(name)];
    const sensitivity = values ? ((byName && checked(byName, values, table)) ?? byValues(values)) : byName;
    if (sensitivity) found.set(name, sensitivity);
  }
  return found;
}

/** The sensitive columns that one table shows by itself: by names, by values, by its rows' keys and by neighbours. */
export async function classify(
  sampled: SampledTable,
  tables: Table[],
  sampler: Sampler,
  sampleWork: SampleWork,
): Promise<Map<string, Sensitivity>> {
  const { table } = sampled;
  const found = await byNamesAndValues(sampled, sampleWork);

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
