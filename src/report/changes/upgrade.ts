// Tells what a newer release of ours sees differently from what changed in the database. Only the latter is news.
import type { Change, Standing } from '../../domain/change.js';
import type { DiscoveredColumn, DiscoveredTable, Discovery } from '../../domain/discovery.js';
import { FIRST_RULES } from '../../domain/edition.js';
import type { Finding } from '../../domain/finding.js';
import { groupBy } from '../../domain/group-by.js';
import type { Relationship } from '../../domain/keys.js';
import { once } from '../../domain/once.js';
import { placeId, type TableLike, tableId } from '../../domain/place.js';
import { isReadAlike } from '../../domain/reading.js';
import type { Coverage, Runs } from './coverage.js';

const INFERRED_KINDS = ['relationship-added', 'relationship-removed', 'rule-lapsed'];

/** Every finding and change asks of these, and a search for each would be quadratic in the tables. */
const indexOf = once(({ discovery }: Coverage) => ({
  hypothesesByTable: groupBy(discovery.hypotheses, tableId),
  findingsByTable: groupBy(discovery.findings, tableId),
  linksByChild: groupBy(discovery.relationships, ({ from }) => placeId(from, from.columns)),
}));

function findingsOn(table: TableLike, run: Coverage): Finding[] {
  return indexOf(run).findingsByTable.get(tableId(table)) ?? [];
}

function editionOf({ run }: Discovery): number {
  return run.checks?.edition ?? 1;
}

function rulesOf({ run: { checks } }: Discovery): readonly string[] {
  return checks ? [...checks.rules, ...checks.notRun] : FIRST_RULES;
}

/** The later run was made by a release whose checks differ. */
export function isUpgrade({ before, after }: Runs): boolean {
  return editionOf(after.discovery) > editionOf(before.discovery);
}

/** Only the figures that both runs have, and that they took in the same way, can tell of a change. */
function isSameColumn(was: DiscoveredColumn | undefined, now: DiscoveredColumn): boolean {
  if (was?.type !== now.type) return false;
  const [old, current] = [was.profile, now.profile];
  if (!old || !current) return old === current;
  const ends = isReadAlike(old.reading, current.reading) ? (['min', 'max', 'mean'] as const) : [];
  const figures = (['nulls', 'distinct', ...ends] as const).filter(
    (figure) => old[figure] !== undefined && current[figure] !== undefined,
  );
  const listed = old.topValues && old.topValues.length === current.topValues?.length;
  const sameCounts = !listed || old.topValues?.every(({ count }, at) => count === current.topValues?.[at]?.count);
  return sameCounts === true && figures.every((figure) => old[figure] === current[figure]);
}

function isSameTable(was: DiscoveredTable | undefined, now: DiscoveredTable): boolean {
  if (!was || was.rows !== now.rows || was.columns.length !== now.columns.length) return false;
  const declared = ({ indexes, foreignKeys }: DiscoveredTable): string =>
    JSON.stringify([indexes, foreignKeys].map((some) => some.map(({ columns }) => columns.join()).sort()));
  return declared(was) === declared(now) && now.columns.every((column, at) => isSameColumn(was.columns[at], column));
}

const changedTables = once(({ before, after }: Runs) =>
  after.discovery.tables.filter((table) => !isSameTable(before.table(table), table)),
);

/** Nothing that either run measured differs in the finding's table, or in another that its evidence reads. */
function restsOnSameData(finding: Finding, runs: Runs): boolean {
  const own = runs.after.table(finding);
  return (
    own !== undefined && !changedTables(runs).some((one) => one === own || finding.evidence?.sql.includes(one.name))
  );
}

/** The earlier run tested these very columns, and found no fault. An update can break a rule and move no figure. */
function heldBefore(finding: Finding, { before }: Runs): boolean {
  const tested = indexOf(before).hypothesesByTable.get(tableId(finding)) ?? [];
  return tested.some(
    (rule) =>
      rule.status === 'confirmed' &&
      (finding.rule === 'broken-rule' || rule.evidence?.sql === finding.evidence?.sql) &&
      rule.columns.join() === finding.columns.join(),
  );
}

/** One of its columns is read for the first time as what it holds. */
function restsOnNewReading(finding: Finding, { before, after }: Runs): boolean {
  const isRead = (table: DiscoveredTable | undefined, name: string): boolean =>
    table?.columns.find((column) => column.name === name)?.profile?.reading !== undefined;
  const [was, now] = [before.table(finding), after.table(finding)];
  const isAboutValues = finding.agent === 'statistical' || finding.agent === 'semantic';
  const readsValues = isAboutValues && finding.rule !== 'duplicate-rows';
  return readsValues && was !== undefined && finding.columns.some((name) => isRead(now, name) && !isRead(was, name));
}

/** It rests on a key that the earlier release did not infer, though it saw these columns. */
function restsOnNewLink(finding: Finding, { before, after }: Runs): boolean {
  const place = placeId(finding, finding.columns);
  const linkIn = (run: Coverage): Relationship | undefined => indexOf(run).linksByChild.get(place)?.[0];
  const link = linkIn(after);
  if (link?.declared !== false || linkIn(before)) return false;
  return [link.from, link.to].every(
    (end) => before.table(end)?.rows && end.columns.every((column) => !before.lacksColumn(end, column)),
  );
}

/** Whether the earlier release could not have made this finding, which its result lacks. */
export function isNewlyChecked(finding: Finding, runs: Runs): boolean {
  const [before, after] = [runs.before.discovery, runs.after.discovery];
  if (rulesOf(after).includes(finding.rule) && !rulesOf(before).includes(finding.rule)) return true;
  if (!isUpgrade(runs)) return false;
  if ((finding.since ?? 1) > editionOf(before)) return true;
  // Where the earlier run did not look, nobody would ever be told of the finding.
  if (heldBefore(finding, runs) || !runs.before.ran(finding.agent)) return false;
  return [restsOnNewReading, restsOnNewLink, restsOnSameData].some((restsOn) => restsOn(finding, runs));
}

/** Whether a link or a rule of a table that did not change came or went, because this release infers differently. */
export function isOnlyReinferred(change: Change, runs: Runs): boolean {
  const now = runs.after.table(change);
  if (!isUpgrade(runs) || !now || !INFERRED_KINDS.includes(change.kind)) return false;
  const broken = findingsOn(change, runs.after).some(
    (finding) => finding.rule === 'broken-rule' && heldBefore(finding, runs),
  );
  return !broken && isSameTable(runs.before.table(change), now);
}

/** Whether a finding looks worse only because this release counts or grades it differently. */
export function isOnlyRegraded(was: Standing, now: Finding, runs: Runs): boolean {
  if (!isUpgrade(runs)) return false;
  if (restsOnNewReading(now, runs)) return true;
  if (was.rowsAtFault === undefined || now.rowsAtFault === undefined) return true;
  // The same statement with a higher count is the database's doing, even where no figure of a profile moved.
  const earlier = findingsOn(now, runs.before).find(({ id }) => id === now.id);
  const countsAlike = earlier?.evidence?.sql === now.evidence?.sql;
  return now.rowsAtFault <= was.rowsAtFault || (!countsAlike && restsOnSameData(now, runs));
}
