// The patterns that show in the names of columns.

import { counted, formatNumber } from '../../../domain/phrases.js';
import { anyOf, type ListName, wordList } from '../../../names/index.js';
import { columnsSpelled, type PatternFinder, placesSpelled, sideOf, spelledAs } from './schema-view.js';

const DELETION_MARK = spelledAs(`(${anyOf('before-deleted')})?(${anyOf('deleted-word')})(${anyOf('after-deleted')})?`);

export const softDelete: PatternFinder = ({ tables }) => {
  const places = placesSpelled(tables, DELETION_MARK);
  if (places.length === 0) return undefined;
  const description = `In ${counted(places.length, 'table')}, deleted rows are marked and kept. A query must leave them out itself.`;
  return { name: 'Soft delete', description, places };
};

const STAMP = spelledAs(
  `(${anyOf('before-stamp')})?(${anyOf('stamp-word')})(${anyOf('after-stamp')})`,
  `(${anyOf('before-stamp')})(${anyOf('stamp-word')})`,
);

/** One table's stamp is not yet a habit. */
const FEWEST_STAMPED = 2;

export const auditColumns: PatternFinder = ({ tables }) => {
  const places = placesSpelled(tables, STAMP);
  if (places.length < FEWEST_STAMPED) return undefined;
  const extent = `${formatNumber(places.length)} of ${counted(tables.length, 'table')}`;
  return { name: 'Audit columns', description: `${extent} record when, or by whom, a row was written.`, places };
};

/** The share of the tables that must carry each word: `tenant` can mean little else, but an `account` is often just a parent. */
const OWNER_SHARES: [ListName, number][] = [
  ['sure-tenant', 0.2],
  ['likely-tenant', 0.4],
  ['possible-tenant', 0.5],
  ['doubtful-tenant', 0.6],
];

const OWNERS = OWNER_SHARES.flatMap(([list, share]) =>
  [...wordList(list)].map((owner) => ({
    pattern: spelledAs(`${owner}(${anyOf('after-tenant')})`, `id${owner}`),
    share,
  })),
);

const FEWEST_OWNED = 3;

export const tenantColumn: PatternFinder = ({ tables, keyOf }) => {
  for (const { pattern, share } of OWNERS) {
    const places = tables.flatMap((table) =>
      placesSpelled([table], pattern).filter(({ columns }) => columns.join() !== keyOf(table).join()),
    );
    if (places.length < Math.max(FEWEST_OWNED, tables.length * share)) continue;
    const extent = `${formatNumber(places.length)} of ${counted(tables.length, 'table')}`;
    const description = `${extent} carry ${places[0]?.columns[0]}, which seems to keep tenants apart. A query that does not filter on it mixes their rows.`;
    return { name: 'Tenant column', description, places };
  }
  return undefined;
};

const ATTRIBUTE = spelledAs(`(${anyOf('attribute-word')})(${anyOf('after-attribute')})?`, anyOf('bare-attribute'));
const VALUE = spelledAs(`(${anyOf('before-value')})?(${anyOf('value-word')})(${anyOf('after-value')})?`);
const ENTITY_ID = spelledAs(`(${anyOf('entity-word')})id`);

/** An entity, an attribute, a value, an id and a few stamps. A wider table has columns of its own. */
const MOST_COLUMNS = 8;

export const attributeValue: PatternFinder = ({ tables, linksFrom }) => {
  const places = tables.flatMap((table) => {
    const [attribute] = columnsSpelled(table, ATTRIBUTE);
    const [value] = columnsSpelled(table, VALUE);
    const hasEntity =
      linksFrom(table).some(({ from }) => !from.columns.includes(attribute?.name ?? '')) ||
      columnsSpelled(table, ENTITY_ID).length > 0;
    return attribute && value && hasEntity && table.columns.length <= MOST_COLUMNS
      ? [sideOf(table, [attribute, value])]
      : [];
  });
  if (places.length === 0) return undefined;
  const description = `In ${counted(places.length, 'table')}, attributes are rows of a name and a value, so types and constraints cannot check them.`;
  return { name: 'Attribute-value tables', description, places };
};
