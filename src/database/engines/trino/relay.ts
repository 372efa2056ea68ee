import type { Cell } from '../../../domain/value.js';
import type { Outline } from '../../outline.js';
import { Relay } from '../../relay.js';
import { textReader } from './page.js';

/** The most rows that Trino sorts under a limit. */
const MOST_SORTED_ROWS = 2 ** 31 - 1;

export class TrinoRelay extends Relay {
  readonly databases = 'SELECT current_catalog FROM (SELECT 1 AS one) AS one_row WHERE current_catalog IS NOT NULL';

  /** No expression gives text for every type: one of bytes, an array, a map or a row fails, and says so. */
  encode(column: string): string {
    return `concat(typeof(${column}), chr(9), CAST(${column} AS varchar))`;
  }

  decode(text: string): Cell {
    const tab = text.indexOf('\t');
    return textReader(text.slice(0, tab))(text.slice(tab + 1));
  }

  /** An inner ORDER BY is dropped unless it serves a limit. */
  protected override nested({ sql, ordered, limited }: Outline): string {
    return ordered && !limited ? `${sql} LIMIT ${MOST_SORTED_ROWS}` : sql;
  }
}
