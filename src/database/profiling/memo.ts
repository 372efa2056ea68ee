import { QueryError } from '../../domain/errors.js';
import { type TableLike, tableId } from '../../domain/place.js';

/** A timeout is dear to repeat and five agents would each repeat it, so it stands for a while. */
const TIMEOUT_MEMORY_MS = 60_000;

/** One piece of work per table, shared by all who ask. A failure is not kept, so that the next caller tries again. */
export class TableMemo<Value> {
  private readonly values = new Map<string, Promise<Value>>();

  get(table: TableLike, compute: () => Promise<Value>): Promise<Value> {
    const id = tableId(table);
    const known = this.values.get(id);
    if (known) return known;
    const value = compute();
    this.values.set(id, value);
    const drop = (): void => {
      if (this.values.get(id) === value) this.values.delete(id);
    };
    value.catch((error) => {
      if (error instanceof QueryError && error.failure === 'timeout') setTimeout(drop, TIMEOUT_MEMORY_MS).unref();
      else drop();
    });
    return value;
  }

  has(table: TableLike): boolean {
    return this.values.has(tableId(table));
  }

  /** Forgets one table, or all of them. */
  forget(table?: TableLike): void {
    if (table) this.values.delete(tableId(table));
    else this.values.clear();
  }
}
