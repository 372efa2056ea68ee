import { distinctForm } from '../../../database/profiling/aggregates.js';
import { compareText, refOf } from '../../../domain/place.js';
import type { Column } from '../../../domain/structure.js';
import { type Cell, toCount } from '../../../domain/value.js';
import { isExit, ORDER, progressOf } from '../../../names/index.js';
import type { ProbeContext } from '../../core/context.js';
import { lifecycles } from '../../core/topics.js';
import type { AnnotatedTable } from '../annotated-table.js';
import type { KeyGraph, Link } from '../key-graph.js';
import type { State } from '../states.js';
import { hasFewStates, MOST_STATES } from '../states.js';
import { isCalled, listsStates } from '../tables/role.js';
import { isHistory, recordedTransitions } from './from-history.js';
import { stampedTransitions } from './from-timestamps.js';

/** Enough to show how the business works: those of the largest tables. */
const MOST_LIFECYCLES = 20;

interface Candidate {
  facts: AnnotatedTable;
  column: Column;
  /** Set when the column refers to a table of states. */
  lookup?: Link;
}

function candidatesOf(graph: KeyGraph, facts: AnnotatedTable): Candidate[] {
  const lookups = graph
    .linksFrom(facts)
    .filter(({ parent, childColumns }) => listsStates(parent) && childColumns.length === 1);
  const referring = lookups.map((lookup) => ({ facts, column: lookup.childColumns[0] as Column, lookup }));
  const own = facts.filled('status').filter((column) => !referring.some((other) => other.column === column));
  const all = [...own.map((column) => ({ facts, column })), ...referring];
  return all.filter(({ column }) => hasFewStates(facts, column));
}

async function namesIn(context: ProbeContext, lookup?: Link): Promise<Map<string, string>> {
  const [label] =
    lookup?.parent.filled('name', 'status', 'free-text', 'code').filter((column) => column.family === 'text') ?? [];
  if (!lookup || !label || !(await context.data.shows(lookup.parent.table, label.name))) return new Map();
  const sample = await context.data.sample(lookup.parent.table);
  const labels = sample.cells(label.name);
  return new Map(
    sample.cells(lookup.parentColumns[0]?.name ?? '').map((key, row) => [String(key), String(labels[row] ?? key)]),
  );
}

/** The profile has the counts already, unless it only estimated them. */
async function countStates(
  context: ProbeContext,
  { facts, column }: Candidate,
  sql: string,
): Promise<{ value: Cell; count: number }[]> {
  const profile = facts.profileOf(column);
  if (profile?.topValues && !profile.estimated.includes('topValues')) return profile.topValues;
  // The rules about values ask for the same counts.
  const isSameScan = !facts.sampled && distinctForm(context.dialect, column) === context.dialect.comparable(column);
  const known = isSameScan ? await context.data.vocabulary(facts.table, column) : undefined;
  if (known && known.counts.size <= MOST_STATES * 2)
    return [...known.counts].map(([value, count]) => ({ value, count }));
  const { rows } = await context.data.query(sql, MOST_STATES * 2);
  return rows.map(([value = null, count]) => ({ value, count: toCount(count) }));
}

function inProcessOrder(states: State[]): State[] {
  const middle = ORDER.progress.length / 2 - 0.5;
  const step = ({ name }: State): number => (isExit(name) ? ORDER.progress.length : (progressOf(name) ?? middle));
  return states.toSorted((a, b) => step(a) - step(b) || compareText(a.name, b.name));
}

async function recordLifecycle(context: ProbeContext, graph: KeyGraph, candidate: Candidate): Promise<void> {
  const { dialect } = context;
  const { facts, column } = candidate;
  if (!(await context.data.shows(facts.table, column.name))) return;
  const state = dialect.comparable(column);
  const sql = dialect.select({
    select: [state, dialect.count()],
    from: dialect.from(facts.table),
    where: `${dialect.column(column)} IS NOT NULL`,
    groupBy: [state],
    orderBy: [state],
  });
  const [counts, names] = await Promise.all([countStates(context, candidate, sql), namesIn(context, candidate.lookup)]);
  const states = inProcessOrder(
    counts.flatMap(({ value, count }) =>
      value === null ? [] : [{ value, name: names.get(String(value)) ?? String(value), rows: count }],
    ),
  );
  const status = { facts, column, states };
  const recorded = await recordedTransitions(context, graph, status);
  const transitions = recorded.length > 0 ? recorded : await stampedTransitions(context, status);
  context.catalog.record(lifecycles, {
    ...refOf(facts.table),
    column: column.name,
    sql,
    states: states.map(({ name, rows }) => ({ name, rows })),
    transitions: transitions.filter(({ evidence }) => Number(evidence.value) > 0),
  });
}

/** The states that a table's rows go through. A table too big to scan has none, since its counts would be guesses. */
export async function recordLifecycles(context: ProbeContext, graph: KeyGraph): Promise<void> {
  const isHistoryOfAnother = (facts: AnnotatedTable): boolean =>
    isHistory(facts) && graph.linksFrom(facts).some(({ parent }) => candidatesOf(graph, parent).length > 0);
  const candidates = graph.tables
    .filter((facts) => !facts.sampled && !isCalled(facts, 'status-table') && !isHistoryOfAnother(facts))
    .flatMap((facts) => candidatesOf(graph, facts));
  await context.each(
    candidates.slice(0, MOST_LIFECYCLES),
    ({ facts }) => facts.table,
    (candidate) => recordLifecycle(context, graph, candidate),
  );
}
