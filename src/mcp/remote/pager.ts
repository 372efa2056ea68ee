import { isDeepStrictEqual } from 'node:util';
import type { Statement } from '../../database/driver.js';
import { QueryError } from '../../domain/errors.js';
import type { Cell } from '../../domain/value.js';

export interface Page {
  rows: Cell[][];
  /** The server said that it left rows out. */
  cut: boolean;
}

/** Keeps one message to a size that both ends hold easily. */
const PAGE_ROWS = 10_000;

/**
 * Reads all the rows from a server that may cut its answers without saying so. A cap is at least as large as the longest
 * answer so far: a shorter answer is therefore whole, and after any other we ask whether there is more.
 */
export class Pager {
  private longest = 0;

  async read(
    fetch: (limit: number, offset: number) => Promise<Page>,
    { maxRows, maxBytes = Number.POSITIVE_INFINITY }: Pick<Statement, 'maxRows' | 'maxBytes'>,
  ): Promise<{ rows: Cell[][]; truncated: boolean }> {
    const rows: Cell[][] = [];
    let bytes = 0;
    let overlap = 0;
    for (;;) {
      const limit = Math.min(PAGE_ROWS, maxRows + 1 - rows.length + overlap);
      const page = await fetch(limit, rows.length - overlap);
      if (overlap > 0 && !isDeepStrictEqual(page.rows[0], rows.at(-1))) {
        throw new QueryError('failed', 'The MCP server cuts its answers, and the rows moved between two pages.');
      }
      for (const row of page.rows.slice(overlap)) {
        if (rows.length >= maxRows || bytes >= maxBytes) return { rows, truncated: true };
        rows.push(row);
        bytes += row.reduce<number>((sum, cell) => sum + String(cell).length, 0);
      }
      const { length } = page.rows;
      if (length === 0 || (!page.cut && length < Math.min(limit, this.longest))) return { rows, truncated: false };
      this.longest = Math.max(this.longest, length);
      // Each page runs the query anew, so it starts with the last row of the one before, to show that the order held.
      overlap = length > 1 ? 1 : 0;
    }
  }
}
