import type { Challenge } from '../../../core/challenge.js';
import { measureFault } from '../../../core/in-files.js';
import type { ColumnCheck, ExaminedColumn } from '../../examined-column.js';
import { misfits } from './suspects.js';

const VARIANT = 'in-file';

const EXAMPLES = 3;

/** The column was judged by the values that fit. One that does not may have slipped in from any other. */
async function examplesOf(
  { context, dialect, column }: ExaminedColumn,
  from: string,
  where: string,
): Promise<string[]> {
  if (context.options.values !== 'full') return [];
  const value = dialect.column(column);
  const sql = dialect.select({ select: [value], from, where, groupBy: [value], orderBy: [value], limit: EXAMPLES });
  return (await context.data.query(sql, EXAMPLES)).rows.map(String);
}

/** The values of a text file that are not of the type of the others. The table holds NULL in their place. */
export const misfitsInFile: ColumnCheck = async (examined, context) => {
  const { table, column } = examined;
  const fault = table.file?.faults.find((one) => one.column === column.name);
  if (!fault) return undefined;
  const { from, where, expected: noun } = fault;
  const { lines, ...measured } = await measureFault(context, table, fault);
  const examples = await examplesOf(examined, from, where);
  const suspect = misfits(examined, { noun, where, evidence: measured.evidence, examples });
  const read = 'Every other figure here takes them for empty. To keep the column as text, name it in files.text.';
  const detail = [`See ${lines}.`, suspect.detail, read].filter(Boolean).join(' ');
  return { ...suspect, ...measured, variant: VARIANT, basis: 'inferred', detail };
};

/** No explanation may hide that a value was left out. */
export function unlessInFile(challenge: Challenge): Challenge {
  return {
    ...challenge,
    ask: (suspect, context) => (suspect.variant === VARIANT ? undefined : challenge.ask(suspect, context)),
  };
}
