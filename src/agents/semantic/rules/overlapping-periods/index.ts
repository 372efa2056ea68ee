import { counted, formatNumber, listed } from '../../../../domain/phrases.js';
import { type Column, readableColumns } from '../../../../domain/structure.js';
import { toCount } from '../../../../domain/value.js';
import { is } from '../../../../names/index.js';
import type { Challenge } from '../../../core/challenge.js';
import { notLiveData } from '../../../core/challenges/side-tables.js';
import type { ProbeContext } from '../../../core/context.js';
import { defineRule } from '../../../core/detector.js';
import type { Sample } from '../../../core/sample.js';
import type { Suspect } from '../../../core/suspect.js';
import { type Span, spansOf } from '../../spans.js';
import { exitsOf, inStates, statusColumns } from '../../states.js';
import { groupingsOf, type LinkedTable, linkedTables } from '../../walks.js';
import { OPEN_END, type Pattern, patternOf } from './pattern.js';

/** Fewer periods that follow another show no habit. */
const FEWEST_FOLLOWERS = 10;

/** Where more of them overlap than this, overlapping is allowed. */
const MOST_OVERLAPPING = 0.1;

/** Periods keep out of each other's way when chance would give this many times the overlaps that there are. */
const TIMES_CHANCE = 8;

/** The statement sorts the table. Past this size it is sent only when the sample shows an overlap. */
const SORTED_ROWS = 200_000;

/** A column with more values than this tells any two rows apart by chance. */
const MOST_KINDS = 6;

interface Periods {
  linked: LinkedTable;
  span: Span;
  group: Column[];
  /** Conditions that leave out what was called off. */
  live: string[];
  /** Each takes over from the last, or the names or the key say that one holds at a time. */
  succeed: boolean;
}

function keepApart({ followers, overlapping, adjoining, byChance }: Pattern): boolean {
  if (followers < FEWEST_FOLLOWERS || overlapping > followers * MOST_OVERLAPPING) return false;
  return adjoining * 2 >= followers || byChance >= Math.max(FEWEST_FOLLOWERS, overlapping * TIMES_CHANCE);
}

/** Each period beside the latest end of those before it in its group. One that ends as the next starts is no overlap. */
function statementsFor(
  { dialect }: ProbeContext,
  { linked, span, group, live }: Periods,
): { count: string; rows: string } {
  const { table } = linked.facts;
  const start = dialect.instant(span.start);
  const end = `coalesce(${dialect.instant(span.end)}, ${dialect.instantLiteral(OPEN_END)})`;
  const partition = group.map((column) => dialect.comparable(column)).join(', ');
  const order = `PARTITION BY ${partition} ORDER BY ${start}, ${end}`;
  const windows = [
    `${start} AS period_begins`,
    `max(${end}) OVER (${order} ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING) AS earlier_ends`,
    `row_number() OVER (${order}) AS nth_period`,
  ];
  const where = [...group.map((column) => `${dialect.column(column)} IS NOT NULL`), `${end} > ${start}`, ...live];
  const periods = (columns: string[]): string =>
    `(${dialect.select({ select: [...columns, ...windows], from: dialect.from(table), where: where.join(' AND ') })}) AS periods`;
  const own = readableColumns(table).map((column) => dialect.column(column));
  const overlaps = 'period_begins < earlier_ends';
  const counts = [`${dialect.countIf(overlaps)} AS overlapping`, `${dialect.count()} AS followers`];
  return {
    count: dialect.select({ select: counts, from: periods([]), where: 'nth_period > 1' }),
    rows: dialect.select({ select: own, from: periods(own), where: `nth_period > 1 AND ${overlaps}` }),
  };
}

async function measured(context: ProbeContext, periods: Periods): Promise<Suspect<Periods> | undefined> {
  const { linked, span, group } = periods;
  const { table, rows } = linked.facts;
  const statements = statementsFor(context, periods);
  const [count = 0, followers = 0] = ((await context.data.query(statements.count, 1)).rows[0] ?? []).map(toCount);
  if (count === 0 || count > followers * MOST_OVERLAPPING) return undefined;
  const names = group.map(({ name }) => name);
  return {
    table,
    columns: [span.start.name, span.end.name, ...names],
    faultColumn: span.start.name,
    harm: 'wrong-values',
    basis: 'inferred',
    evidence: { sql: statements.count, value: count },
    rows: { count, of: rows, sql: statements.rows },
    facts: periods,
    title: `In ${context.label(table)}, a period starts before an earlier one of the same ${listed(names)} ends, in ${counted(count, 'row')}`,
    detail: `The other ${formatNumber(followers - count)} start after the one before has ended.`,
    impact: 'A lookup by date finds two rows, so a join on the period counts some things twice.',
    advice: `Correct ${span.end.name} of the earlier row, or ${span.start.name} of the later one.`,
  };
}

/** A booking that was cancelled or deleted leaves its period free. */
async function liveRows(
  context: ProbeContext,
  { facts }: LinkedTable,
  sample: Sample,
): Promise<{ live: string[]; isLive: (row: number) => boolean }> {
  const { dialect } = context;
  const tests: { sql: string; passes: boolean[] }[] = [];
  for (const status of await statusColumns(context, facts)) {
    const exits = exitsOf(facts, status);
    if (exits.length === 0) continue;
    const sql = `(${dialect.column(status)} IS NULL OR NOT (${inStates(dialect, status, exits)}))`;
    tests.push({ sql, passes: sample.cells(status).map((state) => !exits.includes(state)) });
  }
  for (const date of facts.dates('timestamp', 'audit-timestamp').filter(({ name }) => is(name, 'withdrawn'))) {
    tests.push({ sql: `${dialect.column(date)} IS NULL`, passes: sample.cells(date).map((cell) => cell === null) });
  }
  return { live: tests.map(({ sql }) => sql), isLive: (row) => tests.every(({ passes }) => passes[row]) };
}

/** A key that holds the start says what the periods are of. Without one, each reference is tried. */
function groupsFor(linked: LinkedTable, { start, end }: Span): Column[][] {
  const key = [linked.facts.table.primaryKey ?? [], ...linked.unique].find(
    (set) => set.length > 1 && set.includes(start.name),
  );
  const rest = linked.facts.table.columns.filter(
    ({ name }) => key?.includes(name) && name !== start.name && name !== end.name,
  );
  return rest.length > 0 ? [rest] : groupingsOf(linked);
}

async function findOverlaps(linked: LinkedTable, context: ProbeContext): Promise<Suspect<Periods>[]> {
  const { facts } = linked;
  if (facts.sampled || facts.rows <= FEWEST_FOLLOWERS) return [];
  const suspects = spansOf(facts).map(async (span) => {
    const groups = span.inTime ? groupsFor(linked, span) : [];
    if (groups.length === 0) return [];
    const sample = await linked.sample();
    const { live, isLive } = await liveRows(context, linked, sample);
    const patterns = groups.map((group) => ({ group, ...patternOf(sample, span, group, isLive) }));
    const [best] = patterns.filter(keepApart).sort((a, b) => b.byChance - a.byChance);
    const mayHideOne = !sample.complete && (facts.rows <= SORTED_ROWS || context.options.exact);
    if (!best || (best.overlapping === 0 && !mayHideOne)) return [];
    const isKeyed = linked.facts.table.primaryKey?.includes(span.start.name) === true;
    const succeed = isKeyed || is(span.start.name, 'validity') || best.adjoining * 2 >= best.followers;
    return (await measured(context, { linked, span, group: best.group, live, succeed })) ?? [];
  });
  return (await Promise.all(suspects)).flat();
}

/** A price in euros may run beside one in dollars. */
const areOfDifferentKinds: Challenge<Periods> = {
  async ask({ facts: periods }, context) {
    if (!periods) return undefined;
    const { facts } = periods.linked;
    // A flag for the current row sets the last period apart, and excuses nothing.
    const kinds = facts.table.columns.filter(
      (column) =>
        (['category', 'status', 'code', 'identifier'].includes(facts.meaningOf(column)) ||
          is(column.name, 'withdrawn')) &&
        facts.distinct(column) > 1 &&
        facts.distinct(column) <= MOST_KINDS &&
        !periods.group.includes(column),
    );
    for (const kind of kinds) {
      const { count } = statementsFor(context, { ...periods, group: [...periods.group, kind] });
      if (Number((await context.data.evidence(count, [])).value) > 0) continue;
      return { doubt: `The periods that overlap always differ in ${kind.name}. Must they keep apart even so?` };
    }
    return kinds.length > 0 ? { ruledOut: 'they overlap within one kind or status too' } : undefined;
  },
};

/** Two teams seldom share a ground, and may. */
const areOnlySeldomTogether: Challenge<Periods> = {
  ask({ facts }) {
    if (!facts || facts.succeed) return undefined;
    return { doubt: 'These periods overlap far less than chance would have it. Must they never overlap?' };
  },
};

export const overlappingPeriods = defineRule('overlapping-periods', {
  over: linkedTables,
  suspect: findOverlaps,
  challenges: [notLiveData, areOfDifferentKinds, areOnlySeldomTogether],
});
