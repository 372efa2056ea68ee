import type { Column } from '../../../domain/structure.js';
import { is, mentions, wordList } from '../../../names/index.js';
import type { AnnotatedTable } from '../annotated-table.js';
import { type BusinessRule, type ProposalScope, placed, whenFilled } from './business-rule.js';
import { columnsOf, holdsAt, type Operand, operandOf, resultAt, termsText, violationSql } from './formula.js';
import { type Fit, formulasFor } from './formula-search.js';

/** The search grows with the fifth power of this. Amounts come first, so a wide table loses its measurements. */
const MOST_OPERANDS = 12;

/** Nearly all formulas are judged by then, and the rest of a sample would only cost time. */
const MOST_ROWS = 2000;

function numbersOf(facts: AnnotatedTable): Column[] {
  const ranked = [facts.numbers('money'), facts.numbers('quantity', 'percentage'), facts.numbers('measure', 'unknown')];
  const chosen = ranked.flat().slice(0, MOST_OPERANDS);
  return facts.table.columns.filter((column) => chosen.includes(column));
}

/** `total = net + tax` is also `tax = total - net`. This ranks the way that people say it first. */
function resultRank({ table }: AnnotatedTable, { target }: Fit): number {
  const isPart = is(target.label, 'extras') || mentions(target.label, [...wordList('part-of-total')]);
  const namedAsResult = is(target.label, 'grand-total') && !isPart;
  return table.columns.findIndex(({ name }) => name === target.label) + (namedAsResult ? table.columns.length : 0);
}

/** The best fits first, and no formula that only rearranges those before it. */
function bestFits(facts: AnnotatedTable, fits: Fit[]): Fit[] {
  const ranked = fits.toSorted(
    (a, b) =>
      a.misses - b.misses || columnsOf(a).length - columnsOf(b).length || resultRank(facts, b) - resultRank(facts, a),
  );
  const kept: Fit[] = [];
  for (const fit of ranked) {
    const columns = columnsOf(fit);
    const explained = kept.flatMap(columnsOf);
    const restates = kept.some((other) => columnsOf(other).filter((column) => columns.includes(column)).length > 2);
    const isNew = columns.some((column) => !explained.includes(column));
    if (isNew && !restates && !kept.some(({ target }) => target === fit.target)) kept.push(fit);
  }
  return kept;
}

/** A product that is only ever undercut may be a list price, with discounts that no column records. */
function looksDiscounted(fit: Fit): boolean {
  const { target, terms } = fit;
  const isProduct = terms.length === 1 && terms[0]?.factors.length === 2;
  return isProduct && target.values.every((value, row) => holdsAt(fit, row) !== false || value < resultAt(terms, row));
}

function ruleOf(scope: ProposalScope, fit: Fit, unseen: Operand[]): BusinessRule {
  const { context, facts } = scope;
  const [target] = fit.target.columns as [Column];
  const isMoney = facts.meaningOf(target) === 'money';
  const factors = fit.terms.flatMap((term) => (term.factors.length > 1 ? term.factors : []));
  const needed = factors.filter(({ values }) => values.some(Number.isNaN)).flatMap(({ columns }) => columns);
  // A charge too rare for the sample may well belong in the formula, so a row that has one proves nothing.
  const plain = isMoney ? unseen.map(({ sql }) => `coalesce(${sql}, 0) = 0`) : [];
  return {
    ...placed('arithmetic', facts.table, [target]),
    columns: columnsOf(fit).map(({ name }) => name),
    statement: `In ${context.label(facts.table)}, ${target.name} equals ${termsText(fit.terms)}.`,
    fault: `${target.name} is not ${termsText(fit.terms)}`,
    standing: is(target.name, 'totals') && !looksDiscounted(fit) ? 'named' : 'likely',
    harm: isMoney ? 'wrong-totals' : 'wrong-values',
    basis: 'inferred',
    faultColumn: target.name,
    test: {
      violatedWhen: [violationSql(fit), ...plain].join(' AND '),
      appliesWhen: whenFilled(scope, [target, ...needed]),
    },
  };
}

/** One number of a row is worked out from others: a sum, a difference, or a product with a discount or a tax. */
export async function arithmeticRules(scope: ProposalScope): Promise<BusinessRule[]> {
  const { facts } = scope;
  const columns = numbersOf(facts);
  if (columns.length < 3) return [];
  const sample = await scope.sample();
  const step = Math.ceil(sample.size / MOST_ROWS);
  const all = columns.map((column) => {
    const cells = sample.cells(column).filter((_, row) => row % step === 0);
    return operandOf(facts, column, cells);
  });
  const meaningOf = ({ columns: [column] }: Operand): string => facts.meaningOf(column as Column);
  const operands = all.filter(({ values }) => values.some(Boolean));
  const unseen = all.filter((operand) => !operands.includes(operand) && meaningOf(operand) === 'money');
  const rates = operands.filter((operand) => meaningOf(operand) === 'percentage' || is(operand.label, 'discount'));
  const fits = bestFits(
    facts,
    operands.flatMap((target) => formulasFor(target, operands, rates)),
  );
  return fits.filter(({ target }) => !target.columns[0]?.generated).map((fit) => ruleOf(scope, fit, unseen));
}
