import type { Severity } from '../../domain/finding.js';
import { counted, formatNumber, listed, percent } from '../../domain/phrases.js';
import { sameTable } from '../../domain/place.js';
import type { TableProfile } from '../../domain/profile.js';
import { columnOf, type Table } from '../../domain/structure.js';
import type { FindingDraft, ProbeContext } from '../context.js';
import { relationships } from '../topics.js';
import type { Copies } from './copies/find-copies.js';
import { deleteSurplus } from './copies/grouping.js';

/** From these shares of surplus rows, totals are far out, visibly out, and slightly out. */
const SEVERITY_FROM: [number, Severity][] = [
  [0.2, 'critical'],
  [0.05, 'high'],
  [0.001, 'medium'],
];

function detailOf({ setAside, through, loads }: Copies): string {
  return [
    loads && `Every row is there ${loads === 2 ? 'twice' : `${loads} times`}, as if its load had been run again.`,
    setAside.length > 0
      ? `The copies match their originals in every column, leaving aside ${listed(setAside)}.`
      : 'The copies match their originals in every column.',
    through.length > 0 && `They point at copies of their parents through ${listed(through)}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

async function childrenOf(context: ProbeContext, table: Table): Promise<string[]> {
  const inferred = (await context.catalog.read(relationships)).filter(({ to }) => sameTable(to, table));
  const declared = context.tables.filter(({ foreignKeys }) =>
    foreignKeys.some((key) => sameTable(key.references, table)),
  );
  return [...new Set([...inferred.map(({ from }) => from), ...declared].map((child) => context.label(child)))];
}

export async function duplicateRows(
  context: ProbeContext,
  table: Table,
  profile: TableProfile,
  copies: Copies,
): Promise<FindingDraft> {
  const { evidence, grouping, surrogate } = copies;
  const surplus = Number(evidence.value);
  const share = surplus / (profile.rows * (profile.sampledShare ?? 1));
  const label = context.label(table);
  const children = await childrenOf(context, table);
  const deletable = surrogate !== undefined && grouping.loads === undefined && !evidence.sampled;
  return {
    rule: 'duplicate-rows',
    severity: SEVERITY_FROM.find(([from]) => share >= from)?.[1] ?? 'low',
    columns: [],
    title: evidence.sampled
      ? `${label} has at least ${counted(surplus, 'duplicate row')}`
      : `${label} has ${counted(surplus, 'duplicate row')}: ${formatNumber(profile.rows - surplus)} of its ${formatNumber(profile.rows)} rows are real`,
    detail: detailOf(copies),
    impact: `${percent(share)} of the rows are surplus, so counts and totals over this table are too high, and joins to it repeat rows.`,
    advice:
      'Keep one row of each set and delete the rest, then add a unique constraint so that it cannot happen again.',
    rowsAtFault: surplus,
    evidence,
    remedy: deletable ? deleteSurplus(context.dialect, grouping, columnOf(table, surrogate)) : undefined,
    remedyBlocked:
      deletable && children.length > 0
        ? `Rows of ${listed(children)} may point at the copies. Point them at the originals first.`
        : undefined,
  };
}
