import { Multimap } from '../../../domain/group-by.js';
import type { Relationship } from '../../../domain/keys.js';
import { counted } from '../../../domain/phrases.js';
import { tableId } from '../../../domain/place.js';
import type { Index, Table } from '../../../domain/structure.js';
import type { Challenge } from '../../core/challenge.js';
import { defineRule } from '../../core/detector.js';
import type { Suspect } from '../../core/suspect.js';
import { relationships } from '../../core/topics.js';
import { wholeDatabase } from '../../core/walks.js';
import { coveringIndex, leadsWith } from '../coverage.js';
import { indexUsage } from '../topics.js';

/** A week of statistics has seen the daily and weekly jobs. */
const MIN_DAYS = 7;

/** Younger statistics still tell something once the table's other indexes have been used this often. */
const BUSY_SCANS = 1000;

/** The server keeps no count of searches in these, so their counters stay at zero. */
const UNCOUNTED = ['fulltext', 'spatial'];

interface Facts {
  table: Table;
  index: Index;
  /** The names of the table's indexes that were scanned. */
  inUse: string[];
}

/** An index that enforces something, or that serves a key, is needed whether or not it is scanned. */
function isNeeded(table: Table, index: Index, links: readonly Relationship[]): boolean {
  const inferredKeys = links.map(({ from }) => from);
  const servesKey = [...table.foreignKeys, ...inferredKeys].some(({ columns }) => leadsWith(index, columns));
  return index.unique || index.backsConstraint || servesKey;
}

function ageOfStatistics(days: number | undefined): string {
  if (days === undefined) return 'are of unknown age';
  return `cover ${days < 1 ? 'less than a day' : counted(Math.floor(days), 'day')}`;
}

/** The planner prefers the narrower of two indexes. Whoever drops that one as redundant needs the wider. */
const takesOverFromAnother: Challenge<Facts> = {
  ask({ facts }, context) {
    if (!facts || !context.isOn('redundant-index')) return undefined;
    const { table, index, inUse } = facts;
    const narrower = table.indexes.find((other) => inUse.includes(other.name) && coveringIndex(table, other) === index);
    return narrower && { innocent: `it takes over from ${narrower.name}, which is in use and reported as redundant` };
  },
};

/** An index that was never used, and that no constraint or key needs. One that is also redundant is left to that rule. */
export const unusedIndex = defineRule('unused-index', {
  over: wholeDatabase,
  reads: [indexUsage, relationships],
  async suspect(_structure, context) {
    const [{ indexUsage: usage = [], statisticsDays: days } = {}] = await context.catalog.read(indexUsage);
    const linksFrom = Multimap.of(await context.catalog.read(relationships), ({ from }) => tableId(from));
    const busy = new Set(usage.filter(({ scans }) => scans >= BUSY_SCANS).map(tableId));
    const scanned = Multimap.of(
      usage.filter(({ scans }) => scans > 0),
      tableId,
    );
    const isOldEnough = days !== undefined && days >= MIN_DAYS;
    const neverScanned = usage.filter(({ scans }) => scans === 0);

    return neverScanned.flatMap((unused): Suspect<Facts> | [] => {
      const table = context.table(unused);
      const index = table?.indexes.find(({ name }) => name === unused.index);
      if (!table || !index) return [];
      if (isNeeded(table, index, linksFrom.get(tableId(table))) || coveringIndex(table, index)) return [];
      if (index.invalid || UNCOUNTED.includes(index.method)) return [];
      if (!isOldEnough && !busy.has(tableId(table))) return [];
      const inUse = scanned.get(tableId(table)).map((other) => other.index);
      return {
        table,
        columns: index.hasExpression ? [] : index.columns,
        variant: index.name,
        // Until the weekly jobs have had their turn, there is nothing to tidy yet.
        harm: isOldEnough ? 'untidy' : 'none',
        basis: isOldEnough ? 'inferred' : 'guessed',
        title: `The index ${index.name} on ${context.label(table)} has not been used`,
        detail: `The statistics ${ageOfStatistics(days)}, and count this server alone.`,
        impact: 'It takes space and slows every write.',
        advice: 'Drop it once you know that no replica and no rare job needs it.',
        evidence: { sql: unused.sql, value: unused.scans },
        remedy: { action: 'drop-index', name: index.name },
        remedyBlocked: 'A replica, or a job that runs rarely, may still need it.',
        facts: { table, index, inUse },
      };
    });
  },
  challenges: [takesOverFromAnother],
});
