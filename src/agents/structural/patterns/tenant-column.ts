import { counted, formatNumber } from '../../../domain/phrases.js';
import { type PatternFinder, placesSpelled } from './schema-view.js';

/** The share of the tables that must carry each word: `tenant` can mean little else, but an `account` is often just a parent. */
const OWNERS: [string, number][] = [
  ['tenant|mandant', 0.2],
  ['org|organi[sz]ation', 0.4],
  ['workspace', 0.4],
  ['company', 0.5],
  ['account', 0.6],
  ['client', 0.6],
  ['site', 0.6],
  ['shop', 0.6],
];

const FEWEST_TABLES = 3;

export const tenantColumn: PatternFinder = ({ tables, keyOf }) => {
  for (const [owner, share] of OWNERS) {
    const pattern = new RegExp(`^(${owner})(id|uuid|key|code)$|^id(${owner})$`);
    const places = tables.flatMap((table) =>
      placesSpelled([table], pattern).filter(({ columns }) => columns.join() !== keyOf(table).join()),
    );
    if (places.length < Math.max(FEWEST_TABLES, tables.length * share)) continue;
    const extent = `${formatNumber(places.length)} of ${counted(tables.length, 'table')}`;
    const description = `${extent} carry ${places[0]?.columns[0]}, which seems to keep tenants apart. A query that does not filter on it mixes their rows.`;
    return { name: 'Tenant column', description, places };
  }
  return undefined;
};
