import { QueryError } from '../../../domain/errors.js';
import type { TableRef } from '../../../domain/place.js';
import type { Cell } from '../../../domain/value.js';
import type { Read } from '../../engine.js';

/**
 * One row of a system view, read by column alias (in lower case). Through another MCP server every cell may be a
 * string, and NULL may arrive as empty text, so each getter takes all the spellings.
 */
export class MetadataRow {
  constructor(
    private readonly positions: ReadonlyMap<string, number>,
    private readonly cells: readonly Cell[],
  ) {}

  /** Empty for NULL. */
  text(alias: string): string {
    const position = this.positions.get(alias);
    if (position === undefined) throw new QueryError('failed', `The database's answer lacks the column ${alias}.`);
    return String(this.cells[position] ?? '');
  }

  optional(alias: string): string | undefined {
    return this.text(alias) || undefined;
  }

  number(alias: string): number | undefined {
    const text = this.optional(alias);
    return text === undefined ? undefined : Number(text);
  }

  flag(alias: string): boolean {
    return /^(1|t|true|yes)$/i.test(this.text(alias));
  }

  /** A JSON array of names, which travels as text where a native array might not. */
  list(alias: string): string[] {
    return JSON.parse(this.optional(alias) ?? '[]');
  }
}

/** The table that a row names in `table_schema` and `table_name`. */
export function refIn(row: MetadataRow): TableRef {
  return { schema: row.text('table_schema'), table: row.text('table_name') };
}

export async function readRows(read: Read, sql: string): Promise<MetadataRow[]> {
  const { columns, rows } = await read(sql);
  const positions = new Map(columns.map((name, position) => [name.toLowerCase(), position]));
  return rows.map((cells) => new MetadataRow(positions, cells));
}

/** For a part that the work can do without: no rows if it cannot be read, and a line in `unavailable` that says why. */
export async function readOptional(
  read: Read,
  sql: string,
  what: string,
  unavailable: string[],
): Promise<MetadataRow[]> {
  try {
    return await readRows(read, sql);
  } catch (error) {
    unavailable.push(`${what}: ${reasonOf(error)}`);
    return [];
  }
}

/** Why the database would not answer one statement. An error that ends all the work is thrown on. */
export function reasonOf(error: unknown): string {
  if (!(error instanceof QueryError) || error.failure === 'stopped' || error.failure === 'disconnected') throw error;
  return error.message;
}

/** The rows that share their values in these columns, in order of first appearance: the columns of one key, say. */
export function groupRows(rows: MetadataRow[], ...aliases: string[]): [MetadataRow, ...MetadataRow[]][] {
  const groups = new Map<string, [MetadataRow, ...MetadataRow[]]>();
  for (const row of rows) {
    const key = JSON.stringify(aliases.map((alias) => row.text(alias)));
    const group = groups.get(key);
    if (group) group.push(row);
    else groups.set(key, [row]);
  }
  return [...groups.values()];
}
