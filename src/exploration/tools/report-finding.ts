import { z } from 'zod';
import { type Claim, claims } from '../../agents/core/model-topics.js';
import type { Evidence } from '../../domain/evidence.js';
import { severitySchema } from '../../domain/finding.js';
import { refOf, sameTable, tableId } from '../../domain/place.js';
import type { Table } from '../../domain/structure.js';
import { figureSchema } from '../../domain/value.js';
import { reachTable } from '../../mcp/arguments.js';
import { fingerprint } from '../fingerprint.js';
import { canonical } from '../proposed-hypotheses.js';
import { SelectedRows } from './selected-rows.js';
import { checked, defineRecorder, onTable, type TurnState } from './turn-state.js';

/** Whole rows, each once. The model's own query is kept where it gives just those, since it is easier to read. */
async function rowsAtFault(
  { context: { dialect } }: TurnState,
  table: Table,
  selected: SelectedRows,
): Promise<{ rowsSql: string; evidence: Evidence }> {
  if (!selected.isWhole && !selected.key) throw selected.notItsRows();
  const asWritten = { rowsSql: selected.sql, evidence: await selected.count() };
  if (!selected.key || (selected.isWhole && !selected.readsOtherTables)) return asWritten;
  const [from, where] = [dialect.from(table), selected.includes(table.name)];
  const evidence = await selected.count(from, where);
  if (selected.isWhole && evidence.value === asWritten.evidence.value) return asWritten;
  return { rowsSql: dialect.select({ select: ['*'], from, where }), evidence };
}

/** Whether these very rows are reported already, for a fault in one of the same columns. */
async function isRepeat(state: TurnState, table: Table, selected: SelectedRows, rows: number): Promise<boolean> {
  const counts = [
    ...state.findings.map((finding) => ({ ...finding, count: finding.rowsAtFault })),
    ...state.claims.map((claim) => ({ ...claim, count: Number(claim.evidence.value) })),
  ];
  for (const { rowsSql, count, ...other } of counts) {
    const isAlike =
      sameTable(other, table) && count === rows && other.columns.some((name) => selected.tested.includes(name));
    if (isAlike && rowsSql && Number((await selected.against(rowsSql)).left.value) === 0) return true;
  }
  return false;
}

export const reportFinding = defineRecorder({
  name: 'report_finding',
  description:
    'Reports a fault that no finding in the digest covers. We count the rows, look for an innocent explanation, and ' +
    'set the final severity.',
  input: onTable.extend({
    title: z.string().trim().min(1).max(200).describe('What is wrong, with no count'),
    severity: severitySchema,
    rows_sql: z.string().max(4000).describe("A SELECT of the table's rows at fault: SELECT t.* FROM t WHERE ..."),
  }),
  output: z.object({ recorded: z.boolean(), rows: figureSchema, note: z.string().optional() }),
  async run(args, state, session) {
    const { context } = state;
    const { access, table: shown } = await reachTable(session, args);
    const table = context.table(shown) ?? shown;
    const selected = await SelectedRows.of(state, access, table, args.rows_sql);
    const { rowsSql, evidence } = await rowsAtFault(state, table, selected);
    const rows = evidence.value;
    if (Number(rows) === 0) return { recorded: false, rows, note: 'The SQL selects no row.' };
    const { rows: tableRows, rowsEstimated } = await context.data.profile(table);
    if (Number(rows) > tableRows && !rowsEstimated)
      throw new Error(
        `The SQL gives more rows than ${table.name} has. Select each once, with EXISTS in place of a join.`,
      );

    const { text, dropped } = await checked(state, table, args.title, `${selected.sql} ; ${rows}`);
    if (dropped.length > 0) throw new Error(`The title was dropped: ${dropped.join('; ')}. We count ${rows} rows.`);
    const id = `${tableId(table)}:${fingerprint(canonical(selected.sql, context.engine.lexicon))}`;
    const isKnown = await isRepeat(state, table, selected, Number(rows));
    // Its twin may have come in the same reply.
    if (isKnown || state.claims.some((other) => other.id === id))
      return { recorded: false, rows, note: 'It is reported already.' };
    const claim: Claim = {
      ...refOf(table),
      id,
      rowsSql,
      evidence,
      tableRows,
      columns: selected.tested,
      agent: context.agent,
      source: 'model',
      title: text.replace(/\.$/, ''),
      severity: args.severity,
    };
    state.claims.push(claim);
    context.catalog.record(claims, claim);
    return { recorded: true, rows };
  },
});
