import { groupBy } from '../../domain/group-by.js';
import { likeSchemas, repeatedTables } from '../../domain/like-schemas.js';
import { tableId } from '../../domain/place.js';
import type { Column } from '../../domain/structure.js';
import type { ProbeContext } from '../core/context.js';
import { sideTables } from '../core/topics.js';
import { currencyOf, type Worth, worthOf } from './amounts.js';
import type { AnnotatedTable } from './annotated-table.js';
import { type CalledOff, calledOffIn, headerOf } from './called-off.js';
import type { KeyGraph } from './key-graph.js';
import { subjectsOf } from './subjects.js';
import { isCalled, listsStates, roleOf } from './tables/role.js';

/** A table where the business's events are recorded. */
export interface Activity {
  facts: AnnotatedTable;
  /** Absent too when its values may not be shown. */
  worth?: Worth;
  /** Stands in for `worth` when the rows are in several currencies. */
  mixed?: { worth: Worth; currency: Column };
  calledOff?: CalledOff;
  /** It or its header has a status, and we cannot tell from it which rows count. */
  inAnyStatus?: boolean;
}

/** The tables that the business turns on, the most central first. */
export interface CoreTables {
  activities: Activity[];
  entities: AnnotatedTable[];
  activitiesLead: boolean;
  /** The tables of the same name in the schemas that this one's stands for. */
  twinsOf(facts: AnnotatedTable): AnnotatedTable[];
  /** ` in north` for a table whose name other schemas have too, so that its figures are not taken for the whole. */
  whereIs(facts: AnnotatedTable): string;
}

export async function allShown(context: ProbeContext, { table }: AnnotatedTable, columns: Column[]): Promise<boolean> {
  return (await Promise.all(columns.map(({ name }) => context.data.shows(table, name)))).every(Boolean);
}

function hasStatus(graph: KeyGraph, facts: AnnotatedTable): boolean {
  return facts.meant('status').length > 0 || graph.linksFrom(facts).some(({ parent }) => listsStates(parent));
}

export async function activityOf(context: ProbeContext, graph: KeyGraph, facts: AnnotatedTable): Promise<Activity> {
  const worth = worthOf(facts);
  if (!worth || !(await allShown(context, facts, worth.columns))) return { facts };
  const calledOff = await calledOffIn(context, graph, facts);
  const currency = currencyOf(facts);
  if (currency) return { facts, mixed: { worth, currency }, calledOff };
  // Lines are in the currency of their order, and postings in that of their account.
  const owners = graph.linksFrom(facts).filter(({ parent }) => roleOf(graph, parent) !== 'lookup');
  if (owners.some(({ parent }) => currencyOf(parent) && !isCalled(parent, 'supporting-table'))) return { facts };
  const header = headerOf(graph, facts)?.parent;
  const inAnyStatus = !calledOff && [facts, header].some((table) => table && hasStatus(graph, table));
  return { facts, worth, calledOff, inAnyStatus };
}

export async function coreTablesOf(context: ProbeContext, graph: KeyGraph): Promise<CoreTables> {
  const sides = await context.catalog.readBySubject(sideTables);
  const originals = graph.tables.filter(({ table }) => sides.get(tableId(table))?.kind !== 'copy');
  const rows = new Map(originals.map((facts) => [facts.table, facts.rows]));
  const sets = likeSchemas([...rows.keys()], (table) => rows.get(table) ?? 0, context.structure.defaultSchema);
  const repeated = repeatedTables([...rows.keys()], sets);
  const isPlumbing = (facts: AnnotatedTable): boolean => {
    const side = sides.get(tableId(facts.table));
    // A log may be the only record of the business's events.
    return (side !== undefined && side.kind !== 'log') || isCalled(facts, 'plumbing-table');
  };
  const live = graph.tables.filter((facts) => !isPlumbing(facts));
  const { events, entities, eventsLead } = subjectsOf(
    graph,
    live.filter(({ table }) => !repeated.has(table)),
  );

  const byName = groupBy(originals, ({ table }) => table.name);
  const namesakes = (facts: AnnotatedTable): AnnotatedTable[] =>
    (byName.get(facts.table.name) ?? []).filter((other) => other !== facts);
  return {
    activities: await Promise.all(events.map((facts) => activityOf(context, graph, facts))),
    entities,
    activitiesLead: eventsLead,
    twinsOf(facts) {
      const schemas = sets.find(({ model }) => model === facts.table.schema)?.schemas ?? [];
      return namesakes(facts).filter(({ table }) => schemas.includes(table.schema));
    },
    whereIs: (facts) => (namesakes(facts).length > 0 ? ` in ${facts.table.schema}` : ''),
  };
}
