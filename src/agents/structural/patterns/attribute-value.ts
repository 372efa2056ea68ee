import { counted } from '../../../domain/phrases.js';
import { columnsSpelled, type PatternFinder, sideOf } from './schema-view.js';

const ATTRIBUTE =
  /^(attribute|attr|property|prop|meta|field|setting|option|param|parameter)(name|key|code|id)?$|^(key|name)$/;
const VALUE =
  /^(attribute|attr|property|prop|meta|field|setting|option|param|parameter|string|text)?(value|val)(text|string)?$/;

/** An entity, an attribute, a value, an id and a few stamps. A wider table has columns of its own. */
const MOST_COLUMNS = 8;

export const attributeValue: PatternFinder = ({ tables, linksFrom }) => {
  const places = tables.flatMap((table) => {
    const [attribute] = columnsSpelled(table, ATTRIBUTE);
    const [value] = columnsSpelled(table, VALUE);
    const hasEntity =
      linksFrom(table).some(({ from }) => !from.columns.includes(attribute?.name ?? '')) ||
      columnsSpelled(table, /^(entity|object)id$/).length > 0;
    return attribute && value && hasEntity && table.columns.length <= MOST_COLUMNS
      ? [sideOf(table, [attribute, value])]
      : [];
  });
  if (places.length === 0) return undefined;
  const description = `In ${counted(places.length, 'table')}, attributes are rows of a name and a value, so types and constraints cannot check them.`;
  return { name: 'Attribute-value tables', description, places };
};
