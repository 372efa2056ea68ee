import { BROKEN_SHARE } from '../../../domain/hypothesis.js';
import { listed } from '../../../domain/phrases.js';
import { compareText } from '../../../domain/place.js';
import type { Column } from '../../../domain/structure.js';
import type { Cell } from '../../../domain/value.js';
import { is, isNamedAfter, progressOf } from '../../../names/index.js';
import { inStates, statusColumns } from '../states.js';
import { type BusinessRule, type ProposalScope, placed } from './business-rule.js';

/** Where the names do not tie a column to a state, the sample must, with this many rows of it. */
const FEWEST_ROWS = 20;

/** Bounds the work on a very wide table. */
const MOST_STATUSES = 2;
const MOST_OPTIONAL = 40;

/** How often a column is filled in among the sampled rows of one state. */
interface StateFill {
  state: NonNullable<Cell>;
  rows: number;
  filled: number;
}

function fillsOf(states: Cell[], cells: Cell[]): StateFill[] {
  const fills = new Map<Cell, StateFill>();
  states.forEach((state, row) => {
    if (state === null) return;
    const fill = fills.get(state) ?? { state, rows: 0, filled: 0 };
    fill.rows++;
    if ((cells[row] ?? null) !== null) fill.filled++;
    if (fill.rows === 1) fills.set(state, fill);
  });
  return [...fills.values()].sort((a, b) => compareText(String(a.state), String(b.state)));
}

function isMostlyFilled({ rows, filled }: StateFill): boolean {
  return filled * 2 > rows;
}

function ruleOf(
  scope: ProposalScope,
  status: Column,
  column: Column,
  fills: StateFill[],
  must: 'filled' | 'empty',
): BusinessRule {
  const { context, facts } = scope;
  const states = fills.map(({ state }) => state);
  const appliesWhen = inStates(context.dialect, status, states);
  const when = `${status.name} is ${listed(states.map(String), 'or')}`;
  const [wanted, found] = must === 'filled' ? ['filled in', 'empty'] : ['empty', 'filled in'];
  const breach = `${context.dialect.column(column)} ${must === 'filled' ? 'IS NULL' : 'IS NOT NULL'}`;
  return {
    ...placed('filled-in-status', facts.table, [status, column], must),
    statement: `In ${context.label(facts.table)}, ${column.name} is ${wanted} whenever ${when}.`,
    fault: `${column.name} is ${found} although ${when}`,
    standing: 'likely',
    harm: 'wrong-values',
    basis: 'guessed',
    test: { violatedWhen: `${appliesWhen} AND ${breach}`, appliesWhen },
  };
}

/** `shipped_at` is there from `shipped` on, and not while the order is still new. */
function namedRules(
  scope: ProposalScope,
  status: Column,
  column: Column,
  fills: StateFill[],
  own: StateFill,
): BusinessRule[] {
  const step = progressOf(String(own.state));
  const stepOf = ({ state }: StateFill): number => progressOf(String(state)) ?? Number.NaN;
  const nearlyAlways = ({ rows, filled }: StateFill): boolean => rows - filled <= Math.ceil(rows * BROKEN_SHARE);
  const later = (fill: StateFill): boolean => step !== undefined && stepOf(fill) > step && isMostlyFilled(fill);
  const reached = fills.filter((fill) => fill === own || (later(fill) && nearlyAlways(fill)));
  const rules: BusinessRule[] = [
    { ...ruleOf(scope, status, column, reached, 'filled'), standing: 'named', basis: 'inferred' },
  ];
  // What is open may have been reopened, and keeps its old dates.
  const fresh = fills.filter(
    (fill) => stepOf(fill) === 0 && !is(String(fill.state), 'open-state') && !isMostlyFilled(fill),
  );
  if (step !== 0 && fresh.length > 0) rules.push(ruleOf(scope, status, column, fresh, 'empty'));
  return rules;
}

function rulesOf(scope: ProposalScope, status: Column, column: Column, fills: StateFill[]): BusinessRule[] {
  const own = fills.find((fill) => isNamedAfter(column.name, String(fill.state)) && isMostlyFilled(fill));
  const isDate = scope.facts.meaningOf(column) === 'timestamp';
  const unfilledSomewhere = fills.some((fill) => !isMostlyFilled(fill));
  if (own && isDate && unfilledSomewhere) return namedRules(scope, status, column, fills, own);
  const common = fills.filter(({ rows }) => rows >= FEWEST_ROWS);
  const always = common.filter(({ rows, filled }) => rows - filled <= rows * BROKEN_SHARE);
  const never = common.some(({ rows, filled }) => filled <= rows * BROKEN_SHARE);
  if (always.length === 0 || !never) return [];
  const isProse = scope.facts.meaningOf(column) === 'free-text';
  return [{ ...ruleOf(scope, status, column, always, 'filled'), standing: isProse ? 'observed' : 'likely' }];
}

/** What a row must have filled in once it is in a state, and what it cannot have yet. */
export async function filledInStatusRules(scope: ProposalScope): Promise<BusinessRule[]> {
  const { context, facts } = scope;
  const optional = facts.table.columns
    .filter((column) => facts.filledRows(column) > 0 && facts.filledRows(column) < facts.rows)
    .slice(0, MOST_OPTIONAL);
  if (optional.length === 0) return [];
  const statuses = (await statusColumns(context, facts)).slice(0, MOST_STATUSES);
  if (statuses.length === 0) return [];
  const sample = await scope.sample();
  return statuses.flatMap((status) => {
    const states = sample.cells(status.name);
    return optional.flatMap((column) => rulesOf(scope, status, column, fillsOf(states, sample.cells(column.name))));
  });
}
