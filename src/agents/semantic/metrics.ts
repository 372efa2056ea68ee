import type { Metric } from '../../domain/business.js';
import { areNoticeable } from '../../domain/copies.js';
import { groupBy } from '../../domain/group-by.js';
import { listed } from '../../domain/phrases.js';
import { compareText, refOf, tableId } from '../../domain/place.js';
import { type Cell, toFigure } from '../../domain/value.js';
import { is, namesThings, nounOf, pluralOf } from '../../names/index.js';
import type { ProbeContext } from '../core/context.js';
import { copiedTables, metrics } from '../core/topics.js';
import { pricedLineOf, worthOf } from './amounts.js';
import type { AnnotatedTable } from './annotated-table.js';
import { type Activity, activityOf, allShown, type CoreTables } from './core-tables.js';
import { eventDateOf } from './event-date.js';
import type { KeyGraph } from './key-graph.js';
import { exitsOf, inStates, statePhrase, statusColumns } from './states.js';

const MOST_ACTIVITIES = 4;
const LEADING_ACTIVITIES = 2;
const MOST_ENTITIES = 3;

/** Scanned in a few hundredths of a second. */
const SMALL_ROWS = 300_000;

/** Each costs a scan, and nobody reads a longer list of totals. */
const MOST_TWINS = 50;

/** Leaves room between tables for each one's metrics. */
const RANKS_PER_TABLE = 10;

interface Draft extends Pick<Metric, 'name' | 'expression' | 'filter' | 'unit' | 'counts' | 'datedBy'> {
  /** Ends the name: what the figure leaves out. */
  proviso?: string;
  /** A sample gives about the same figure as the whole table. */
  scales?: boolean;
  /** Known from the profile. */
  value?: number;
}

function countOf(context: ProbeContext, facts: AnnotatedTable, datedBy?: string): Draft[] {
  if (facts.sampled) return [];
  const counts = pluralOf(facts.table);
  return [{ name: `Number of ${counts}`, expression: context.dialect.count(), counts, datedBy, value: facts.rows }];
}

async function exitRates(context: ProbeContext, facts: AnnotatedTable): Promise<Draft[]> {
  const { dialect } = context;
  const [status] = await statusColumns(context, facts);
  const exits = status ? exitsOf(facts, status) : [];
  if (!status || exits.length === 0) return [];
  const share = `100.0 * ${dialect.countIf(inStates(dialect, status, exits))} / ${dialect.count()}`;
  return [
    {
      name: `Percent of ${pluralOf(facts.table)} ${listed(exits.map(statePhrase), 'or')}`,
      unit: 'percent',
      expression: dialect.round(share, 1),
      scales: true,
    },
  ];
}

/** An aggregate over the rows that count, with the words that say which do not. */
function overKept(
  { calledOff, inAnyStatus }: Activity,
  value: string,
  aggregate: (value: string) => string,
): Pick<Draft, 'expression' | 'filter' | 'proviso'> {
  if (!calledOff) return { expression: aggregate(value), proviso: inAnyStatus ? ', in any status' : '' };
  const proviso = `, leaving out ${calledOff.phrase}`;
  // Not every engine takes a subquery inside an aggregate.
  if (calledOff.inParent) return { expression: aggregate(value), filter: calledOff.kept(), proviso };
  return { expression: aggregate(`CASE WHEN ${calledOff.kept()} THEN ${value} END`), proviso };
}

function totalOf({ dialect }: ProbeContext, activity: Activity): Draft[] {
  const { worth } = activity;
  if (!worth) return [];
  const total = overKept(activity, worth.sql(), (value) => dialect.round(`sum(${value})`, 2));
  const proviso = `${total.proviso}${worth.net ? ', net of negative amounts' : ''}`;
  return [{ ...total, name: `Total ${worth.label}`, unit: 'money', proviso }];
}

function averageOf({ dialect }: ProbeContext, activity: Activity): Draft[] {
  const { facts, worth } = activity;
  if (!worth) return [];
  const noun = nounOf(facts.table);
  const per = worth.label.startsWith(noun) || !namesThings(facts.table) ? '' : ` per ${noun}`;
  // Some engines give whole numbers a whole mean. Others work out a sum and a mean of the same thing together.
  const fraction = worth.columns.some(({ family }) => family === 'decimal' || family === 'float') ? '' : ' * 1.0';
  const average = overKept(activity, worth.sql(), (value) => dialect.round(`avg(${value}${fraction})`, 2));
  return [{ ...average, name: `Average ${worth.label}${per}`, unit: 'money', scales: true }];
}

async function draftsOf(context: ProbeContext, activity: Activity, totalled: boolean): Promise<Draft[]> {
  const { facts } = activity;
  const isLine = is(facts.table.name, 'lines');
  const drafts = [
    ...(isLine ? [] : countOf(context, facts, eventDateOf(facts)?.name)),
    ...(totalled ? [] : totalOf(context, activity)),
    ...(isLine ? [] : averageOf(context, activity)),
  ];
  const quantity = pricedLineOf(facts)?.quantity;
  // Units alone are not worth a long scan.
  const isCheap = drafts.some(({ value }) => value === undefined) || facts.rows <= SMALL_ROWS;
  if (quantity && isCheap && (await allShown(context, facts, [quantity]))) {
    const units = overKept(activity, facts.numberSql(quantity), (value) => `sum(${value})`);
    drafts.push({ ...units, name: `Units in ${pluralOf(facts.table)}` });
  }
  return [...drafts, ...(await exitRates(context, facts))];
}

/** The metrics that count the same rows come from one statement. */
async function figuresOf(context: ProbeContext, from: string, drafts: Draft[]): Promise<Map<Draft, Cell | undefined>> {
  const figures = new Map<Draft, Cell | undefined>(drafts.map((draft) => [draft, draft.value]));
  const unknown = drafts.filter(({ value }) => value === undefined);
  for (const [where, together] of groupBy(unknown, ({ filter }) => filter)) {
    const select = together.map(({ expression }, at) => `${expression} AS figure_${at}`);
    const [cells = []] = (await context.data.query(context.dialect.select({ select, from, where }), 1)).rows;
    for (const [at, draft] of together.entries()) figures.set(draft, cells[at]);
  }
  return figures;
}

/** Each metric is given the statement that yields it alone. */
async function measure(
  context: ProbeContext,
  core: CoreTables,
  facts: AnnotatedTable,
  all: Draft[],
  position: number,
): Promise<void> {
  // A share of the rows may be read under another name than the table's, by which a filter goes.
  const drafts = all.filter(({ scales, filter }) => !facts.sampled || (scales && !filter));
  const from = await context.data.from(facts.table);
  const copies = (await context.catalog.readBySubject(copiedTables)).get(tableId(facts.table));
  const hasCopies = copies !== undefined && (facts.sampled || areNoticeable(copies, facts.rows));
  const figures = await figuresOf(context, from, drafts);
  for (const [at, draft] of drafts.entries()) {
    const { expression, filter, unit, counts, datedBy, proviso = '' } = draft;
    const name = `${draft.name}${core.whereIs(facts)}${proviso}${hasCopies && !draft.scales ? ' (with duplicates)' : ''}`;
    const cell = figures.get(draft);
    if (typeof cell !== 'number' && typeof cell !== 'string') continue;
    const evidence = {
      sql: context.dialect.select({ select: [expression], from, where: filter }),
      value: typeof cell === 'string' ? toFigure(cell) : cell,
      ...(facts.sampled && { sampled: true }),
    };
    context.catalog.record(metrics, {
      ...refOf(facts.table),
      name,
      expression,
      filter,
      unit,
      counts,
      datedBy,
      evidence,
      rank: position * RANKS_PER_TABLE + at,
    });
  }
}

/** How much of its main things the business has, what they are worth, and how many fall through. */
export async function recordMetrics(context: ProbeContext, graph: KeyGraph, core: CoreTables): Promise<void> {
  const activities = core.activities.slice(0, MOST_ACTIVITIES);
  // An order's lines are worth what the order is, and one total is enough.
  const totalled = ({ facts, worth }: Activity): boolean =>
    is(facts.table.name, 'lines') &&
    activities.some(
      (other) => other.facts !== facts && !is(other.facts.table.name, 'lines') && other.worth?.label === worth?.label,
    );
  const events = activities.map(({ facts }) => facts);
  const entities = core.entities.slice(0, MOST_ENTITIES);
  // The summary gives the first few counts, which should not all be of events.
  const leading = core.activitiesLead ? events.slice(0, LEADING_ACTIVITIES) : [];
  const others = events.filter((facts) => !leading.includes(facts) && (eventDateOf(facts) || worthOf(facts)));
  const tables = [...leading, ...entities, ...others];
  // Where one schema stands for several, each of the others gets the main total too.
  const main = activities.find((activity) => activity.worth && !totalled(activity));
  const twins = (main ? core.twinsOf(main.facts) : [])
    .toSorted((a, b) => compareText(a.table.schema, b.table.schema))
    .slice(0, MOST_TWINS);

  async function draftsFor(facts: AnnotatedTable): Promise<Draft[]> {
    if (twins.includes(facts)) return totalOf(context, await activityOf(context, graph, facts));
    const activity = activities.find((candidate) => candidate.facts === facts);
    return activity ? draftsOf(context, activity, totalled(activity)) : countOf(context, facts);
  }
  const all = [...tables, ...twins];
  await context.each(
    all,
    ({ table }) => table,
    async (facts) => measure(context, core, facts, await draftsFor(facts), all.indexOf(facts)),
  );
}
