import type { Statement } from '../../database/driver.js';
import type { Engine } from '../../database/engine.js';
import { type Outline, outline } from '../../database/outline.js';
import { QueryError } from '../../domain/errors.js';
import type { QueryResult } from '../../domain/value.js';
import type { Answer } from './answer.js';
import { type Page, Pager } from './pager.js';
import type { CallOptions } from './session.js';
import { numbered, Wrapper } from './wrapper.js';

export type Send = (sql: string, options: CallOptions) => Promise<Answer>;

/** Runs statements through another server's SQL tool, and gives what a direct driver would. */
export class RemoteReader {
  private readonly pager = new Pager();
  private readonly wrapper: Wrapper;

  constructor(
    private readonly engine: Engine,
    private readonly send: Send,
    takesWith: boolean,
  ) {
    this.wrapper = new Wrapper(engine, takesWith);
  }

  async query(statement: Statement): Promise<QueryResult> {
    if (statement.around) {
      throw new QueryError('refused', 'This needs several statements on one connection, which an MCP server lacks.');
    }
    const sql = this.wrapper.inline(statement.sql, statement.params);
    const query = outline(sql, this.engine.lexicon);
    return query && this.wrapper.canWrap(query) ? this.wrapped(query, statement) : this.asWritten(sql, statement);
  }

  private async asWritten(sql: string, statement: Statement): Promise<QueryResult> {
    const { columns, rows, cut } = await this.send(sql, statement);
    return {
      columns: columns ?? numbered('column', rows[0]?.length ?? 0),
      rows: rows.slice(0, statement.maxRows),
      truncated: cut || rows.length > statement.maxRows,
    };
  }

  private async wrapped(query: Outline, statement: Statement): Promise<QueryResult> {
    const read = query.columns?.length ?? (await this.starColumns(query, statement));
    const columns = query.columns ?? (typeof read === 'number' ? numbered('column', read) : read);
    const fetch = async (limit: number, offset: number): Promise<Page> => {
      const answer = await this.send(this.wrapper.page(query, read, limit, offset), statement);
      return { rows: this.wrapper.decode(answer, columns.length), cut: answer.cut };
    };
    return { columns, ...(await this.pager.read(fetch, statement)) };
  }

  /** The names behind a `*`, or just their number from a server that sends no names. */
  private async starColumns(query: Outline, statement: Statement): Promise<string[] | number> {
    const { columns, rows } = await this.send(this.wrapper.header(query), statement);
    return columns ?? rows[0]?.length ?? 0;
  }
}
