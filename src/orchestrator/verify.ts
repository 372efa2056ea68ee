import { hasSearchIndex, isIndexed } from '../agents/query/coverage.js';
import type { Connection } from '../database/connection.js';
import type { Discovery } from '../domain/discovery.js';
import { messageOf } from '../domain/errors.js';
import type { Evidence } from '../domain/evidence.js';
import type { Finding, Remedy } from '../domain/finding.js';
import { sameTable, tableId } from '../domain/place.js';
import { causingRule } from '../domain/rules.js';
import { type Table, uniqueKeys } from '../domain/structure.js';
import type { Figure } from '../domain/value.js';

export interface Verification {
  finding: Finding;
  /** `unverifiable`: it has no evidence to run, and no remedy to look for. */
  status: 'unchanged' | 'changed' | 'fixed' | 'failed' | 'unverifiable';
  now?: Figure;
  error?: string;
}

/** Sums of floating-point numbers differ in their last digits with the order of the rows. */
const TOLERANCE = 1e-9;

function sameColumns(a: readonly string[], b: readonly string[]): boolean {
  return a.length === b.length && a.every((column) => b.includes(column));
}

/** Whether the table now declares what a remedy would add. Undefined for remedies that leave no such trace. */
function isApplied(remedy: Remedy, table: Table): boolean | undefined {
  switch (remedy.action) {
    case 'create-index':
      return isIndexed(table, remedy.columns);
    case 'create-search-index':
      return hasSearchIndex(table, remedy.columns[0] ?? '', remedy);
    case 'drop-index':
      return !table.indexes.some(({ name }) => name === remedy.name);
    case 'add-primary-key':
      return table.primaryKey !== null;
    case 'add-unique':
      return uniqueKeys(table).some((key) => sameColumns(key, remedy.columns));
    case 'add-foreign-key':
      return table.foreignKeys.some(({ columns }) => sameColumns(columns, remedy.columns));
    default:
      return undefined;
  }
}

/** A result is a file that anyone may have edited, so only a number is ever taken from its statements. */
async function measure(connection: Connection, { sql }: Evidence): Promise<Figure> {
  const cell = (await connection.query(connection.plain(sql), { maxRows: 1 })).rows[0]?.[0] ?? null;
  if (cell === null || typeof cell === 'boolean' || !Number.isFinite(Number(cell)))
    throw new Error('It gave no number.');
  return cell;
}

async function verifyFinding(
  connection: Connection,
  finding: Finding,
  table: Table | undefined,
): Promise<Verification> {
  const { evidence, remedy, rowsAtFault } = finding;
  // A constraint can be declared without being checked, so rows at fault are always counted again.
  const applied = table && remedy && !rowsAtFault ? isApplied(remedy, table) : undefined;
  if (applied) return { finding, status: 'fixed' };
  if (!evidence) return { finding, status: applied === false ? 'unchanged' : 'unverifiable' };
  try {
    const now = await measure(connection, evidence);
    const [was, is] = [Number(evidence.value), Number(now)];
    if (Math.abs(is - was) <= Math.abs(was) * TOLERANCE) return { finding, status: 'unchanged', now };
    return { finding, status: is === 0 && !evidence.sampled && applied !== false ? 'fixed' : 'changed', now };
  } catch (error) {
    return { finding, status: 'failed', error: messageOf(error) };
  }
}

/** Runs each finding's evidence again, through the guard. */
export async function verify(connection: Connection, result: Discovery): Promise<Verification[]> {
  const tables = new Map((await connection.structure()).tables.map((table) => [tableId(table), table]));
  const verified = await Promise.all(
    result.findings.map((finding) => verifyFinding(connection, finding, tables.get(tableId(finding)))),
  );
  // A symptom's evidence, such as the true sum of an inflated total, stays the same when its cause is mended.
  const fixed = verified.filter(({ status }) => status === 'fixed').map(({ finding }) => finding);
  return verified.map((one) => {
    const isCured = fixed.some((cause) => cause.rule === causingRule(one.finding) && sameTable(cause, one.finding));
    return isCured ? { ...one, status: 'fixed' } : one;
  });
}
