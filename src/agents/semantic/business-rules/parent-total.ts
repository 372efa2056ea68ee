import { placeId } from '../../../domain/place.js';
import type { Column } from '../../../domain/structure.js';
import { is } from '../../../names/index.js';
import type { ProbeContext } from '../../core/context.js';
import type { Link } from '../key-graph.js';
import { type BusinessRule, placed, type Standing } from './business-rule.js';
import {
  choices,
  type Formula,
  type Operand,
  operandOf,
  orZero,
  sumsOf,
  termsText,
  toNumber,
  tryFormula,
  violationSql,
} from './formula.js';
import { CHILD, type Join, joinTest, PARENT, SCREENED_ROWS } from './joins.js';
import type { ChildSum } from './total-candidates.js';
import {
  amountCandidates,
  type Candidates,
  counterCandidates,
  grandTotalsAgree,
  holdsLines,
} from './total-candidates.js';

/** Enough parents to tell which total is the sum of which amount. */
const SCREENED_PARENTS = 300;

/** Past this size, a join is tried only if the two tables' grand totals are about the same. */
const BIG_CHILD_ROWS = 100_000;

/** Unless the child plainly holds the parent's lines, half the parents must fit for a verdict to be of interest. */
const FITTING_SHARE = 0.5;

/** Reads some parents with their children's sums, and gives every formula that could tie the two. */
async function screen(
  context: ProbeContext,
  link: Link,
  { totals, extras, sums }: Candidates,
): Promise<(Formula & { sum: ChildSum })[]> {
  const { dialect } = context;
  const columns = [...totals, ...extras];
  const keys = link.parentColumns.map((column) => dialect.comparable(column, PARENT));
  const own = columns.map((column) => dialect.comparable(column, PARENT));
  const parents = link.parent.from(PARENT, link.parent.shareFor(SCREENED_ROWS));
  const on = dialect.joinOn(link.childColumns, CHILD, link.parentColumns, PARENT);
  const sql = dialect.select({
    select: [...own, ...sums.map((sum) => sum.sql)].map((item, at) => `${item} AS figure_${at}`),
    from: `${parents} JOIN ${dialect.from(link.child.table, { alias: CHILD })} ON ${on}`,
    groupBy: [...keys, ...own],
    orderBy: keys,
    limit: SCREENED_PARENTS,
  });
  const { rows } = await context.data.query(sql, SCREENED_PARENTS);
  const operands = columns.map((column, at) =>
    operandOf(
      link.parent,
      column,
      rows.map((row) => row[at] ?? null),
      PARENT,
    ),
  );
  const addends = operands.slice(totals.length).map(orZero);
  const adjustments = [0, 1, 2, 3].flatMap((size) => choices(addends, size).flatMap(sumsOf));
  return sums.flatMap((sum, at) => {
    const values = rows.map((row) => toNumber(row[columns.length + at]));
    const children: Operand = { label: sum.label, sql: `${dialect.quote(CHILD)}.child_sum`, columns: [], values };
    return adjustments.flatMap((terms) =>
      operands.slice(0, totals.length).map((target) => ({
        target,
        terms: [{ sign: 1 as const, factors: [children] }, ...terms],
        tolerance: sum.tolerance,
        sum,
      })),
    );
  });
}

function standingOf(link: Link, total: string): Standing {
  if (holdsLines(link)) return 'named';
  // What is owed and what has been paid so far differ for good reasons.
  return is(link.child.table.name, 'payments') && !is(total, 'paid-so-far') ? 'observed' : 'likely';
}

function ruleOf(context: ProbeContext, link: Link, formula: Formula & { sum: ChildSum }): BusinessRule {
  const { dialect } = context;
  const { parent, child, childColumns } = link;
  const [total] = formula.target.columns as [Column];
  const keys = childColumns.map((column) => dialect.comparable(column, CHILD));
  const sums = dialect.select({
    select: [
      ...keys.map((key, at) => `${key} AS ${dialect.column(childColumns[at] as Column)}`),
      `${formula.sum.sql} AS child_sum`,
    ],
    from: dialect.from(child.table, { alias: CHILD }),
    groupBy: keys,
  });
  const on = dialect.joinOn(childColumns, CHILD, link.parentColumns, PARENT);
  const children = `(${sums}) AS ${dialect.quote(CHILD)}`;
  const join: Join = {
    own: PARENT,
    from: (share) => `${dialect.from(parent.table, { alias: PARENT, share })} JOIN ${children} ON ${on}`,
    violatedWhen: violationSql(formula),
  };
  const extras = formula.terms.flatMap(({ factors }) => factors.flatMap(({ columns }) => columns));
  return {
    ...placed(
      'parent-total',
      parent.table,
      [total],
      placeId(
        child.table,
        childColumns.map(({ name }) => name),
      ),
    ),
    columns: [total, ...extras].map(({ name }) => name),
    statement: `${context.label(parent.table, [total.name])} equals ${termsText(formula.terms)}.`,
    fault: `${total.name} is not ${termsText(formula.terms)}`,
    standing: standingOf(link, total.name),
    harm: parent.meaningOf(total) === 'money' ? 'wrong-totals' : 'distorted-reports',
    basis: 'inferred',
    faultColumn: total.name,
    link: link.id,
    test: joinTest(dialect, join, parent.profile?.sampledShare),
  };
}

async function bestRule(context: ProbeContext, link: Link, candidates?: Candidates): Promise<BusinessRule[]> {
  if (!candidates || (link.child.rows > BIG_CHILD_ROWS && !grandTotalsAgree(link, candidates))) return [];
  const tried = (await screen(context, link, candidates)).flatMap((formula) => {
    const { tested, misses } = tryFormula(formula);
    return tested > 0 ? [{ formula, fit: 1 - misses / tested }] : [];
  });
  const [best] = tried.toSorted((a, b) => b.fit - a.fit || a.formula.terms.length - b.formula.terms.length);
  const worthRefuting = holdsLines(link) && link.child.rows <= BIG_CHILD_ROWS;
  const chosen = best && best.fit >= FITTING_SHARE ? best : worthRefuting && tried[0];
  return chosen ? [ruleOf(context, link, chosen.formula)] : [];
}

/** A parent's total is the sum of its children's amounts, and its counter the number of its children. */
export async function parentTotalRules(context: ProbeContext, link: Link): Promise<BusinessRule[]> {
  // A share of the children cannot add up to their parent's total.
  if (link.child.sampled) return [];
  const kinds = [await amountCandidates(context, link), counterCandidates(context, link)];
  return (await Promise.all(kinds.map((candidates) => bestRule(context, link, candidates)))).flat();
}
