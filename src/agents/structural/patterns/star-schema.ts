import { counted } from '../../../domain/phrases.js';
import { isNumeric, type Table } from '../../../domain/structure.js';
import { anyOf, plainWords, wordList } from '../../../names/index.js';
import { type PatternFinder, type SchemaView, sideOf } from './schema-view.js';

/** Any order line has two parents and a price. A fact that is not named as one needs more parents, and a calendar. */
const DIMENSIONS = { named: 2, unnamed: 3 };

const WAREHOUSE_NAME = new RegExp(`^(${anyOf('warehouse-opening')})|(${anyOf('warehouse-ending')})$`);
const DIMENSION_NAME = new RegExp(`^(${anyOf('dimension-mark')})`, 'i');
const CALENDAR_NAME = new RegExp(`^(${anyOf('calendar-word')})s?$`);

function isFact(table: Table, { linksFrom, linksTo, parentOf, keyOf, names }: SchemaView): boolean {
  const links = linksFrom(table);
  const dimensions = [...new Set(links.flatMap((link) => parentOf(link) ?? []))];
  const keys = new Set([...keyOf(table), ...links.flatMap(({ from }) => from.columns)]);
  const hasMeasure = table.columns.some((column) => isNumeric(column) && !keys.has(column.name));
  const isNamed =
    dimensions.filter(({ name }) => WAREHOUSE_NAME.test(plainWords(name).join(''))).length >= DIMENSIONS.named;
  if (!hasMeasure || DIMENSION_NAME.test(table.name)) return false;
  if (isNamed || (wordList('fact-mark').has(plainWords(table.name)[0] ?? '') && dimensions.length >= DIMENSIONS.named))
    return true;
  const hasCalendar = dimensions.some((dimension) => CALENDAR_NAME.test(names.subjectOf(dimension).join('')));
  return hasCalendar && dimensions.length >= DIMENSIONS.unnamed && linksTo(table).length === 0;
}

export const starSchema: PatternFinder = (schema) => {
  const facts = schema.tables.filter((table) => isFact(table, schema));
  if (facts.length === 0) return undefined;
  const dimensions = new Set(facts.flatMap((fact) => schema.linksFrom(fact).map(schema.parentOf)));
  const description = `Measures are kept in ${counted(facts.length, 'fact table')}, and described by ${counted(dimensions.size, 'dimension')}.`;
  const places = facts.map((fact) => ({
    ...sideOf(fact),
    columns: [...new Set(schema.linksFrom(fact).flatMap(({ from }) => from.columns))],
  }));
  return { name: 'Star schema', description, places };
};
