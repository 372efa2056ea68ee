import type { Copies } from '../../../domain/copies.js';
import { formatNumber } from '../../../domain/phrases.js';
import { type Column, isNumeric, type Table } from '../../../domain/structure.js';
import { is } from '../../../names/index.js';
import type { ProbeContext } from '../../core/context.js';
import { defineRule } from '../../core/detector.js';
import type { Suspect } from '../../core/suspect.js';
import { copiedTables } from '../../core/topics.js';
import { realSumSql } from '../copies/grouping.js';
import { copiesIn } from '../copies/probes.js';
import { countsPieces, type TableKnowledge } from '../knowledge.js';
import { type ProfiledTable, profiledTables } from '../walks.js';
import { COPY_CHALLENGES, surplusOf } from './duplicate-rows.js';

/** The totals that people quote. More of them would say the same again. */
const MOST_METRICS = 3;

/** A total that is out by less than this would mislead nobody. */
const NOTICEABLE_SHARE = 0.001;

const withCents = new Intl.NumberFormat('en-US', { minimumFractionDigits: 2, maximumFractionDigits: 2 });

interface Metric {
  column: Column;
  money: boolean;
}

function metricsOf(table: Table, copies: Copies, knowledge: TableKnowledge): Metric[] {
  const numbers = table.columns.filter(
    (column) => isNumeric(column) && copies.compared.includes(column.name) && !knowledge.isIdentifier(column),
  );
  const addable = numbers.filter((column) => !is(column.name, 'not-summed'));
  const quantities = addable.filter((column) => knowledge.meaning(column) === 'quantity' || countsPieces(column));
  const money = addable.filter((column) => {
    // Beside a quantity or a name, a price is that of one piece.
    const ofOnePiece = quantities.length > 0 || table.columns.some(({ name }) => is(name, 'own-name'));
    if (is(column.name, 'price-or-cost') && !is(column.name, 'summed-money')) return !ofOnePiece;
    return !quantities.includes(column) && (knowledge.meaning(column) === 'money' || is(column.name, 'summed-money'));
  });
  const isTotal = (column: Column): number => Number(is(column.name, 'grand-total'));
  return [
    ...money.toSorted((a, b) => isTotal(b) - isTotal(a)).map((column) => ({ column, money: true })),
    ...quantities.map((column) => ({ column, money: false })),
  ].slice(0, MOST_METRICS);
}

async function inflation(
  context: ProbeContext,
  profiled: ProfiledTable,
  copies: Copies,
  { column, money }: Metric,
): Promise<Suspect<Copies> | undefined> {
  const { table } = profiled;
  const { dialect, data } = context;
  const reportedSql = dialect.select({ select: [`coalesce(${dialect.sum(column)}, 0)`], from: dialect.from(table) });
  const reported = Number((await data.evidence(reportedSql, [table])).value);
  if (reported === 0) return undefined;
  const evidence = await data.evidence(realSumSql(dialect, copies.grouping, column), [table]);
  const real = Number(evidence.value);
  const error = Math.abs((reported - real) / reported);
  if (!(error >= NOTICEABLE_SHARE)) return undefined;

  const write = (sum: number): string => (money ? withCents.format(sum) : formatNumber(sum));
  const surplus = surplusOf(profiled, copies, context);
  return {
    ...surplus,
    harm: money ? 'wrong-totals' : 'distorted-reports',
    // The copies weigh by their share of the total, not of the rows.
    extent: { count: surplus.rows.count, of: surplus.rows.count / error },
    columns: [column.name],
    title: `${context.label(table, [column.name])} sums to ${write(reported)} and should be ${write(real)}`,
    detail: `The duplicate rows of ${context.label(table)} add ${write(reported - real)}.`,
    impact: 'Every report that adds up this column shows the wrong figure.',
    advice: 'Settle the duplicate rows first, and then correct any figure that was published from this column.',
    evidence,
  };
}

export const inflatedMetric = defineRule('inflated-metric', {
  over: profiledTables,
  reads: [copiedTables],
  async suspect(profiled, context) {
    const copies = await copiesIn(context, profiled.table);
    // A sample cannot say what a total should be.
    if (!copies || copies.evidence.sampled) return undefined;
    const shown = await context.data.shown(profiled.table);
    const metrics = metricsOf(profiled.table, copies, profiled.knowledge).filter(({ column }) => shown(column.name));
    const suspects = await Promise.all(metrics.map((metric) => inflation(context, profiled, copies, metric)));
    return suspects.filter((suspect) => suspect !== undefined);
  },
  challenges: COPY_CHALLENGES,
});
