import { type Cell, toFigure } from '../../../domain/value.js';
import type { Outline } from '../../outline.js';
import { Relay, ROWS, type RowSource } from '../../relay.js';

const TIMESTAMP = /^(\d{4}-\d\d-\d\d)T(\d\d:\d\d:\d\d)/;

export class MssqlRelay extends Relay {
  readonly databases = 'SELECT DB_NAME()';

  /** JSON keeps numbers whole, and tells them from text. */
  encode(column: string): string {
    return `(SELECT ${column} AS v FOR JSON PATH, INCLUDE_NULL_VALUES)`;
  }

  decode(text: string): Cell {
    const json = text.slice('[{"v":'.length, -'}]'.length);
    if (/^-?\d/.test(json)) return /e/i.test(json) ? Number(json) : toFigure(json);
    const value: Cell = JSON.parse(json);
    return typeof value === 'string' ? value.replace(TIMESTAMP, '$1 $2') : value;
  }

  /** WITH cannot be nested, so the query joins the list of its own. */
  override source(query: Outline, names?: string[]): RowSource {
    const own = query.sql.slice(0, query.bodyStart);
    const { lead } = super.source({ ...query, sql: query.sql.slice(query.bodyStart) }, names);
    return { lead: own ? `${own}, ${lead.slice('WITH '.length)}` : lead, from: ROWS };
  }

  /** An inner ORDER BY is an error unless it serves a limit. */
  protected override nested({ sql, ordered, limited }: Outline): string {
    return ordered && !limited ? `${sql} OFFSET 0 ROWS FETCH NEXT ${Number.MAX_SAFE_INTEGER} ROWS ONLY` : sql;
  }
}
