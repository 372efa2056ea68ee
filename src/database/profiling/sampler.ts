import { tableId } from '../../domain/place.js';
import type { Table } from '../../domain/structure.js';
import { type QueryResult, toCount } from '../../domain/value.js';
import type { Connection } from '../connection.js';

/** Enough to see a pattern that holds for all but one row in a thousand. */
export const SAMPLE_ROWS = 5000;

/** Longer cells are cut on the server. Keys, codes and addresses all fit. */
const CELL_LENGTH = 300;

/** Reads a bounded, repeatable sample of a table's readable columns. `truncated` is false when it holds every row. */
export class Sampler {
  private readonly samples = new Map<string, Promise<QueryResult>>();

  constructor(private readonly connection: Connection) {}

  sample(table: Table): Promise<QueryResult> {
    const sample = this.samples.get(tableId(table)) ?? this.read(table);
    this.samples.set(tableId(table), sample);
    return sample;
  }

  private async read(table: Table): Promise<QueryResult> {
    const { dialect } = this.connection;
    const columns = table.columns.filter((column) => !column.unreadable);
    const counted = await this.connection.query(
      dialect.select({ select: [dialect.count()], from: dialect.from(table) }),
    );
    const total = toCount(counted.rows[0]?.[0]);
    const share = total > SAMPLE_ROWS ? SAMPLE_ROWS / total : undefined;
    const select = columns.map((column) => dialect.preview(column, CELL_LENGTH));
    const sql = dialect.select({ select, from: dialect.from(table, { share }), limit: 2 * SAMPLE_ROWS });
    const { rows } = await this.connection.query(sql);
    return { columns: columns.map((column) => column.name), rows, truncated: share !== undefined };
  }
}
