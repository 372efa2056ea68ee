import type { Evidence } from '../../../domain/evidence.js';
import { counted } from '../../../domain/phrases.js';
import { columnOf, type ForeignKey, type Table } from '../../../domain/structure.js';
import type { ProbeContext } from '../../core/context.js';
import { defineRule } from '../../core/detector.js';
import type { Suspect } from '../../core/suspect.js';
import { baseTables } from '../../core/walks.js';

interface Lapsed {
  name?: string;
  lapse?: ForeignKey['lapse'];
  columns: string[];
  /** Counts the rows that break it, where they may be read. */
  count?: () => Promise<Evidence>;
}

function lapsedKey(context: ProbeContext, table: Table, key: ForeignKey): Lapsed {
  const parent = context.table(key.references);
  if (!parent || !context.canRead(parent)) return key;
  const count = (): Promise<Evidence> => {
    const { dialect, data } = context;
    const child = { table, columns: key.columns.map((name) => columnOf(table, name)) };
    const where = dialect.isOrphan(child, {
      table: parent,
      columns: key.references.columns.map((name) => columnOf(parent, name)),
    });
    return data.count(table, where);
  };
  return { ...key, count };
}

async function suspectOf(
  context: ProbeContext,
  table: Table,
  { name, lapse, columns, count }: Lapsed,
): Promise<Suspect> {
  const evidence = count && context.canRead(table) ? await context.attempt(table, count) : undefined;
  const broken = Number(evidence?.value ?? 0);
  const isOff = lapse === 'disabled';
  const isKept = evidence !== undefined && broken === 0 && !evidence.sampled;
  const rows = broken > 0 ? `, and ${counted(broken, 'row breaks', 'rows break')} it` : '';
  const unmet = broken > 0 ? `It would fail on ${counted(broken, 'row')}.` : 'Not every row was tested against it.';
  return {
    table,
    columns,
    variant: name,
    harm: isOff ? 'guard-down' : 'unprotected',
    basis: 'declared',
    title: `The constraint ${name} on ${context.label(table)} ${isOff ? 'is switched off' : 'was never validated'}${rows}`,
    impact: isOff
      ? 'It is declared, so people count on it, but new rows are not tested.'
      : 'Older rows need not keep it, and a change to one that does not may fail.',
    advice: `${broken > 0 ? 'Mend those rows, and then' : 'Find out whether that is on purpose. If not,'} ${isOff ? 'enable' : 'validate'} it.`,
    evidence,
    ...(!isOff && {
      remedy: { action: 'maintain', task: 'validate-constraint', name },
      remedyBlocked: isKept ? undefined : unmet,
    }),
  };
}

export const unvalidatedConstraint = defineRule('unvalidated-constraint', {
  over: baseTables,
  suspect(table, context) {
    const keys = table.foreignKeys.filter(({ lapse }) => lapse).map((key) => lapsedKey(context, table, key));
    const checks = table.checks
      .filter(({ lapse }) => lapse)
      .map((check) => ({ ...check, columns: [], count: () => context.data.count(table, `NOT (${check.expression})`) }));
    return Promise.all([...keys, ...checks].map((lapsed) => suspectOf(context, table, lapsed)));
  },
  challenges: [{ ask: () => ({ ruledOut: 'the engine itself marks it as not to be relied on' }) }],
});
