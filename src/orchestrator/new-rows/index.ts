// A bad week drowns in years of good rows, so the rows that came since the earlier result are judged by themselves.
import PQueue from 'p-queue';
import type { Arrivals, Change } from '../../domain/change.js';
import type { DiscoveredTable, Discovery, Skip } from '../../domain/discovery.js';
import { messageOf } from '../../domain/errors.js';
import { groupBy } from '../../domain/group-by.js';
import { linkId } from '../../domain/keys.js';
import { refOf, tableId } from '../../domain/place.js';
import { showsValues } from '../../domain/sensitivity.js';
import type { Figure } from '../../domain/value.js';
import { tablePairs } from '../../report/changes/index.js';
import { stalledTables } from '../../report/changes/stalled.js';
import { integerKeyOf, isTransient } from '../../report/changes/transient.js';
import type { Run } from '../../run/run.js';
import { batchOf, EARLIER_STRETCHES, FEWEST_NEW_ROWS } from './batch.js';
import { checksOf } from './checks.js';
import { type Clock, clockOf, timelineOf } from './clock.js';
import { judgeLink, type KnownLink } from './orphans.js';
import { hasRhythm, type Pace, paceByDates, paceByRuns, unshared } from './pace.js';
import { FEWEST_EARLIER_ROWS, judgeShares } from './shares.js';
import { WatchedTable } from './watched.js';

const TABLES_AT_ONCE = 8;

interface Judged {
  changes: Change[];
  pace: Pace;
  memory: Omit<Arrivals, 'schema' | 'table'>;
}

interface Setting {
  clock: Clock | undefined;
  links: KnownLink[];
  lastKey: Figure | undefined;
  isOn: (kind: string) => boolean;
}

/** A sample does not show where a tall table ends. Its key's index does, at once. */
async function lastKeyOf({ database: { connection }, job }: Run, table: DiscoveredTable): Promise<Figure | undefined> {
  const { dialect } = connection;
  const key = integerKeyOf(table);
  const highest = key && showsValues(job.values, key) && dialect.extreme('max', key);
  if (!highest) return undefined;
  const { rows } = await connection.query(dialect.select({ select: [highest], from: dialect.table(table) }));
  const cell = rows[0]?.[0];
  return typeof cell === 'number' || typeof cell === 'string' ? cell : undefined;
}

/** What was handed on, less the categories of columns that may no longer be shown. */
function keptMemory({ handed, columns }: WatchedTable): Judged['memory'] {
  const isShown = (name: string): boolean => columns.some(({ declared, shown }) => shown && declared.name === name);
  const shares = handed?.shares?.filter(({ column, value }) => value === undefined || isShown(column));
  return { perDay: handed?.perDay, runs: handed?.runs, shares };
}

async function judgeTable(table: WatchedTable, { clock, links, lastKey, isOn }: Setting): Promise<Judged> {
  const batch = await batchOf(table, lastKey);
  const memory = keptMemory(table);
  const line = table.now.sampledShare === undefined ? timelineOf(table) : undefined;
  let pace: Pace = {};
  // A table that lost its newest rows or all of them is told of as that.
  const canPace = clock && table.now.rows !== 0;
  if (canPace && line) pace = await paceByDates(table, line, clock, Math.max(batch?.rows ?? 0, table.gain ?? 0));
  else if (canPace && batch && (batch.rows > 0 || memory.perDay)) {
    pace = await paceByRuns(table, batch, clock);
    const perDay = Number((batch.rows / clock.elapsed).toFixed(1));
    memory.perDay = [perDay, ...(memory.perDay ?? [])].slice(0, EARLIER_STRETCHES);
  }
  if (!batch || batch.rows < FEWEST_NEW_ROWS) return { changes: [], pace, memory };

  const pointers = new Set(links.flatMap(({ was }) => was.from.columns));
  const checks = (await checksOf(table, batch, pointers)).filter(({ kind }) => isOn(kind));
  const shares = await judgeShares(table, batch, checks);
  const orphans = await Promise.all(
    isOn('new-rows-orphaned') ? links.map((link) => judgeLink(table, batch, link)) : [],
  );
  return { changes: [...(shares?.changes ?? []), ...orphans.flat()], pace, memory: { ...memory, ...shares?.memory } };
}

function watchedTables({ structure, database, job }: Run, before: Discovery, after: Discovery): WatchedTable[] {
  const declared = new Map(structure.tables.map((table) => [tableId(table), table]));
  const handed = new Map(before.arrivals?.map((arrivals) => [tableId(arrivals), arrivals]));
  return tablePairs(before, after).flatMap((pair) => {
    const { was, now } = pair;
    const table = declared.get(tableId(now));
    const isLive =
      now.kind === 'table' && now.sideTable !== 'copy' && now.sideTable !== 'migrations' && !isTransient(pair);
    if (!table || !isLive || now.rows === null || (was.rows ?? 0) < FEWEST_EARLIER_ROWS) return [];
    return [new WatchedTable(pair, table, handed.get(tableId(now)), database, job.values)];
  });
}

function knownLinks({ structure }: Run, before: Discovery, after: Discovery): Map<string, KnownLink[]> {
  const declared = new Map(structure.tables.map((table) => [tableId(table), table]));
  const current = new Map(after.relationships.map((link) => [linkId(link), link]));
  const links = before.relationships.flatMap((was) => {
    const parent = declared.get(tableId(was.to));
    return parent ? [{ was, now: current.get(linkId(was)), parent }] : [];
  });
  return groupBy(links, ({ was }) => tableId(was.from));
}

/** A table too young to have a rhythm is held to its lifelong pace. */
function youngAndStalled(tables: WatchedTable[]): Change[] {
  const young = tables.filter((table) => {
    const line = timelineOf(table);
    return line && !hasRhythm(line);
  });
  const ids = new Set(young.map(({ now }) => tableId(now)));
  return stalledTables(tables).filter((stalled) => ids.has(tableId(stalled)));
}

/** With no earlier result, this only notes where the tall tables end. `changes` is absent when nothing could be judged. */
export async function judgeNewRows(
  run: Run,
  after: Discovery,
): Promise<{ changes?: Change[]; arrivals?: Arrivals[]; skipped: Skip[] }> {
  const { earlier: before, job, deadline } = run;
  if (job.schemaOnly || deadline.reason !== undefined) return { skipped: [] };
  const skipped: Skip[] = [];
  const queue = new PQueue({ concurrency: TABLES_AT_ONCE });
  async function attempt<Result>(table: DiscoveredTable, work: () => Promise<Result>): Promise<Result | undefined> {
    try {
      return await queue.add(work);
    } catch (error) {
      skipped.push({
        ...refOf(table),
        agent: 'new-rows',
        reason: `The check of its new rows failed: ${messageOf(error)}`,
      });
      return undefined;
    }
  }

  const arrivals = new Map<string, Arrivals>();
  const tall = after.tables.filter((table) => table.sampledShare !== undefined && table.primaryKey?.declared);
  const lastKeys = await Promise.all(tall.map((table) => attempt(table, () => lastKeyOf(run, table))));
  for (const [at, table] of tall.entries()) arrivals.set(tableId(table), { ...refOf(table), lastKey: lastKeys[at] });
  const handedOn = (): Arrivals[] => [...arrivals.values()].filter((one) => one.lastKey ?? one.perDay ?? one.runs);
  if (!before || before.database.engine !== after.database.engine) return { arrivals: handedOn(), skipped };

  const tables = watchedTables(run, before, after);
  const [clock, links] = [clockOf(tables, before, after), knownLinks(run, before, after)];
  const isOn = (kind: string): boolean => job.settings.severity[kind] !== 'off';
  const judged = await Promise.all(
    tables.map((table) => {
      const id = tableId(table.now);
      const setting = { clock, links: links.get(id) ?? [], lastKey: arrivals.get(id)?.lastKey, isOn };
      return attempt(table.now, () => judgeTable(table, setting));
    }),
  );
  for (const [at, table] of tables.entries()) {
    const id = tableId(table.now);
    arrivals.set(id, { ...refOf(table.now), ...arrivals.get(id), ...(judged[at]?.memory ?? keptMemory(table)) });
  }
  const done = judged.filter((one) => one !== undefined);
  const changes = [...done.flatMap((one) => one.changes), ...unshared(done.map(({ pace }) => pace))];
  return { changes: [...changes, ...youngAndStalled(tables)], arrivals: handedOn(), skipped };
}
