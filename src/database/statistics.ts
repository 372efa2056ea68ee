import type { Limits } from '../config/limits.js';
import { QueryError } from '../domain/errors.js';
import { counted } from '../domain/phrases.js';
import type { Structure, Table } from '../domain/structure.js';

/** Everything waits for the structure, so all tables' statistics together get only this share of a statement's time. */
const SHARE_OF_STATEMENT_TIME = 1 / 3;

/**
 * For an engine that tells its statistics one table at a time. A table that the time does not reach, or whose statistics
 * fail, keeps its unknown size, and `unavailable` says so.
 */
export async function withTableStatistics(
  structure: Structure,
  ask: (table: Table) => Promise<Table>,
  { concurrency, statement_seconds }: Limits,
  hurried: boolean,
): Promise<Structure> {
  const deadline = hurried ? Date.now() + statement_seconds * 1000 * SHARE_OF_STATEMENT_TIME : Number.POSITIVE_INFINITY;
  const waiting = structure.tables.filter(({ kind, unreadable }) => kind !== 'view' && !unreadable);
  const answers = new Map<Table, Table>();
  const failures: QueryError[] = [];

  async function work(): Promise<void> {
    while (waiting.length > 0 && Date.now() < deadline) {
      const table = waiting.shift() as Table;
      try {
        answers.set(table, await ask(table));
      } catch (error) {
        if (!(error instanceof QueryError) || error.failure === 'disconnected') throw error;
        failures.push(error);
      }
    }
  }
  await Promise.all(Array.from({ length: concurrency }, work));

  const unavailable = [...(structure.unavailable ?? [])];
  const [failure] = failures;
  if (failure) unavailable.push(`Statistics of ${counted(failures.length, 'table')}: ${failure.message}`);
  if (waiting.length > 0) {
    unavailable.push(
      `Statistics of ${counted(waiting.length, 'table')}: there was no time. Narrow the scope, or raise limits.statement_seconds.`,
    );
  }
  const tables = structure.tables.map((table) => answers.get(table) ?? table);
  return { ...structure, tables, ...(unavailable.length > 0 && { unavailable }) };
}
