import type { Copies } from '../../../domain/copies.js';
import type { Hypothesis } from '../../../domain/hypothesis.js';
import { refOf, tableId } from '../../../domain/place.js';
import { columnOf, type Table } from '../../../domain/structure.js';
import type { Probe } from '../../core/agent.js';
import type { ProbeContext } from '../../core/context.js';
import { judged } from '../../core/hypothesis-test.js';
import { copiedTables, dismissals, hypotheses } from '../../core/topics.js';
import { proposal } from '../hypothesis.js';
import { KNOWN_IN, readKnowledge, type TableKnowledge } from '../knowledge.js';
import { challengeCopies } from './challenges.js';
import { CopySearch, type Outcome } from './find-copies.js';
import type { CopiedParent } from './grouping.js';
import { layoutOf } from './layout.js';
import { cannotRepeat } from './screen.js';
import { differentRows } from './traits.js';

/** The last needs to know which of a column's repeats come with copies of whole rows. */
const RULES_OF_COPIES = ['duplicate-rows', 'inflated-metric', 'missing-unique'] as const;

/** What `testCopies` found in this table. Its reader declares `copiedTables`. */
export async function copiesIn(context: ProbeContext, table: Table): Promise<Copies | undefined> {
  return (await context.catalog.readBySubject(copiedTables)).get(tableId(table));
}

function noCopies(context: ProbeContext, table: Table): Hypothesis {
  return proposal(context, table, [], 'no-copies', `No row of ${context.label(table)} repeats another`);
}

function withVerdict(hypothesis: Hypothesis, outcome: Outcome, rowsTested: number): Hypothesis {
  switch (outcome.found) {
    case 'copies':
      return { ...hypothesis, status: 'broken', evidence: outcome.copies.evidence, rowsTested };
    case 'rightful repeats': {
      const note = 'The equal rows look like things that rightly repeat, not like copies.';
      return { ...hypothesis, status: 'rejected', evidence: outcome.evidence, rowsTested, note };
    }
    case 'nothing':
      return judged(hypothesis, outcome.evidence, rowsTested);
    case 'nothing in a slice':
      return {
        ...hypothesis,
        note: 'It held on a slice of the table and on its newest rows; --exact tests every row.',
      };
  }
}

/** Rows that look the same could differ in a column that the role cannot read. */
function hasComparableRows({ kind, columns, hiddenColumns }: Table): boolean {
  return kind === 'table' && !hiddenColumns && !columns.some((column) => column.unreadable);
}

/** Parents before their children. A cycle is cut where it closes. */
function parentsFirst(context: ProbeContext, knowledgeOf: (table: Table) => TableKnowledge): Table[] {
  const ordered: Table[] = [];
  const seen = new Set<Table>();
  function visit(table: Table | undefined): void {
    if (!table || seen.has(table) || !hasComparableRows(table) || !context.canRead(table)) return;
    seen.add(table);
    for (const link of knowledgeOf(table).links) visit(context.table(link.to));
    ordered.push(table);
  }
  for (const table of context.tables) visit(table);
  return ordered;
}

async function copiedParentsOf(
  context: ProbeContext,
  table: Table,
  knowledge: TableKnowledge,
  searches: Map<string, Promise<Copies | undefined>>,
): Promise<(CopiedParent & { loads?: number })[]> {
  const pending = knowledge.links.map((link) => ({ ...link, search: searches.get(tableId(link.to)) }));
  const parents = new Map<string, CopiedParent & { loads?: number }>();
  for (const { from, to, search } of pending) {
    const [copies, parent, [name]] = [await search, context.table(to), from.columns];
    if (!copies?.surrogate || !parent || name === undefined || to.columns.join() !== copies.surrogate) continue;
    const key = columnOf(parent, copies.surrogate);
    parents.set(name, { column: columnOf(table, name), key, grouping: copies.grouping, loads: copies.loads });
  }
  return [...parents.values()];
}

async function challenged(
  context: ProbeContext,
  table: Table,
  outcome: Outcome,
  knowledgeOf: (table: Table) => TableKnowledge,
): Promise<Outcome> {
  if (outcome.found !== 'copies') return outcome;
  const copies = await challengeCopies(context, table, outcome.copies, knowledgeOf);
  if (!('innocent' in copies)) return { found: 'copies', copies };
  const rule = 'duplicate-rows';
  const dismissal = { id: `${rule}:${tableId(table)}`, rule, ...refOf(table), columns: [], reason: copies.innocent };
  if (context.isOn(rule)) context.catalog.record(dismissals, dismissal);
  return { found: 'rightful repeats', evidence: outcome.copies.evidence };
}

export const proposeCopies: Probe = {
  name: 'repeated rows',
  round: 2,
  reads: KNOWN_IN[2],
  writes: [hypotheses],
  onlyFor: RULES_OF_COPIES,
  async run(context) {
    const knowledgeOf = await readKnowledge(context, 2);
    await context.eachTable(async (table, profile) => {
      const { content, unseen } = layoutOf(table, profile, knowledgeOf(table));
      if (!hasComparableRows(table) || unseen.content.length > 0) return;
      if (content.length < 2 || cannotRepeat(table, profile, content)) return;
      const sample = await context.data.sample(table);
      if (differentRows(sample, content) < sample.size) context.catalog.record(hypotheses, noCopies(context, table));
    });
  },
};

export const testCopies: Probe = {
  name: 'duplicate rows',
  round: 3,
  reads: [...KNOWN_IN[3], hypotheses],
  writes: [hypotheses, copiedTables],
  onlyFor: RULES_OF_COPIES,
  async run(context) {
    const knowledgeOf = await readKnowledge(context, 3);
    const proposed = await context.catalog.readBySubject(hypotheses);
    const searches = new Map<string, Promise<Copies | undefined>>();

    async function search(table: Table): Promise<Copies | undefined> {
      const parents = await copiedParentsOf(context, table, knowledgeOf(table), searches);
      const profile = await context.profileOrSkip(table);
      const found = profile && (await new CopySearch(context, table, profile, knowledgeOf(table)).run(parents));
      if (!found) return undefined;
      const outcome = await challenged(context, table, found, knowledgeOf);
      const hypothesis = noCopies(context, table);
      if (proposed.has(hypothesis.id) || outcome.found === 'copies' || outcome.found === 'nothing in a slice') {
        context.catalog.record(hypotheses, withVerdict(hypothesis, outcome, profile.rows));
      }
      if (outcome.found !== 'copies') return undefined;
      context.catalog.record(copiedTables, outcome.copies);
      return outcome.copies;
    }

    // A search waits only for those that started before it, so no cycle of references can hold it up.
    await context.each(parentsFirst(context, knowledgeOf), refOf, (table) => {
      const started = context.attempt(table, () => search(table));
      searches.set(tableId(table), started);
      return started;
    });
  },
};
