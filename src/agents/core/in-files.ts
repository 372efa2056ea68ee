// A loose file has no constraints, indexes or NULL, and no statement changes it.
import type { FileFault } from '../../domain/data-file.js';
import { formatNumber, listed } from '../../domain/phrases.js';
import type { RuleId } from '../../domain/rules.js';
import type { Table } from '../../domain/structure.js';
import type { ProbeContext } from './context.js';
import type { Suspect } from './suspect.js';

/** For the rules whose usual advice needs a database. */
const ADVICE: Partial<Record<RuleId, string>> = {
  'duplicate-rows':
    'Ask whoever made the file whether its source has these rows twice, or the export does, as after a join or a second run. Until then, count each once.',
  'missing-primary-key': 'Compare the rows that share a key, and ask whoever made the file which one holds.',
  'missing-unique': 'Compare the rows that share a value, and ask whoever made the file which one holds.',
  'orphan-rows':
    'Ask whether both files were exported whole, and at the same time. If so, the fault is in their source. Until then, use a LEFT JOIN.',
  'key-type-mismatch': 'Have both columns exported with one type.',
  'repeated-line-number': 'Have these rows numbered afresh in their source.',
  'placeholder-values': 'Treat these values as missing, and have the export leave such fields empty.',
  'unreplaced-default': 'Treat this value as missing, and ask whether the source has the real ones.',
  'stray-values': 'If they mean the same, treat them as one, and have the rare one corrected in its source.',
  'wrong-type': 'Have these values corrected in their source, or exported in one plain form.',
  'empty-table': 'Ask whether its export failed.',
};

/** A suspect in a file as it is reported: with advice that can be followed there, and no fix. */
export function fittedToFile(context: ProbeContext, rule: RuleId, suspect: Suspect): Suspect {
  if (!context.table(suspect.table)?.file) return suspect;
  return { ...suspect, advice: ADVICE[rule] ?? suspect.advice, remedy: undefined, remedyBlocked: undefined };
}

/** `line 7`, `lines 7, 9 and 12`, `a.csv line 7, b.csv line 2 and 40 more`. */
function linesOf({ file }: Table, { lines, rows }: FileFault): string {
  if (lines.length === 0) return 'the rows that the query below selects';
  const more = rows > lines.length ? [`${formatNumber(rows - lines.length)} more`] : [];
  if (file?.files !== 1) return listed([...lines.map(({ path, line }) => `${path} line ${line}`), ...more]);
  return `${rows === 1 ? 'line' : 'lines'} ${listed([...lines.map(({ line }) => String(line)), ...more])} of ${lines[0]?.path ?? file.path}`;
}

/** The rows of a fault that was met when the file was read, counted again by a statement, and where they are. */
export async function measureFault(
  context: ProbeContext,
  table: Table,
  fault: FileFault,
): Promise<Required<Pick<Suspect, 'table' | 'evidence' | 'rows'>> & { lines: string }> {
  const { dialect } = context;
  const { from, where } = fault;
  const evidence = await context.data.evidence(dialect.select({ select: [dialect.count()], from, where }), []);
  const count = Number(evidence.value);
  const of = Math.max(count, table.estimatedRows ?? 0);
  const rows = { count, of, sql: dialect.select({ select: ['*'], from, where }) };
  return { table, evidence, rows, lines: linesOf(table, fault) };
}
