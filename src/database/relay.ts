import type { Cell } from '../domain/value.js';
import type { Outline } from './outline.js';

/** A query as a source of rows: the clause that leads the statement, and the FROM item. */
export interface RowSource {
  lead: string;
  from: string;
}

/** What a wrapped query's rows go by. */
export const ROWS = 'dbdiscover_rows';

/**
 * How an engine's values survive the trip through another MCP server. Those servers round big numbers, shift dates to
 * their own time zone, send NULL as '' and merge columns of one name. So each query is wrapped in one that has the
 * engine write every cell as text that tells its type.
 */
export abstract class Relay {
  /** Lists the databases that one connection can reach, its own first. */
  abstract readonly databases: string;
  /** The engine's databases are what we call schemas. */
  readonly databasesAreSchemas: boolean = false;

  /** An expression for the column as text that is never empty. It may be NULL for NULL. */
  abstract encode(column: string): string;

  abstract decode(text: string): Cell;

  /** The query under the name `ROWS`, in its own order, with these names for its columns if they are given. */
  source(query: Outline, names?: string[]): RowSource {
    return { lead: `WITH ${ROWS}${names ? `(${names.join(', ')})` : ''} AS (${this.nested(query)}) `, from: ROWS };
  }

  /** The same for a server that takes no WITH, where the engine has another way. */
  sourceWithoutWith?(query: Outline, names?: string[]): RowSource;

  /** The query in a form that keeps its order inside another. */
  protected nested(query: Outline): string {
    return query.sql;
  }
}

/** Splits `type:value` at its first colon. */
export function untag(text: string): [type: string, value: string] {
  const colon = text.indexOf(':');
  return [text.slice(0, colon), text.slice(colon + 1)];
}
