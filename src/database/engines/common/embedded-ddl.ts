import type { DdlResult, DdlTable } from '../../ddl.js';
import { StandardDdl, statements } from './standard-ddl.js';

/** For the engines that live in one file, and add few constraints to a table that exists. */
export abstract class EmbeddedDdl extends StandardDdl {
  /** The engine, as a sentence names it. */
  protected abstract readonly product: string;

  protected needsRebuild(change: string): DdlResult {
    return { unsupported: `${this.product} cannot ${change} in place: the table has to be rebuilt.` };
  }

  protected override addUnique(table: DdlTable, columns: string[]): DdlResult {
    const name = this.newName(table, columns, 'key');
    return statements(`CREATE UNIQUE INDEX ${name} ON ${this.dialect.table(table)} ${this.columnList(columns)}`);
  }

  protected override addForeignKey(): DdlResult {
    return this.needsRebuild('add a foreign key');
  }

  protected override addCheck(): DdlResult {
    return this.needsRebuild('add a check');
  }
}
