import { createHash } from 'node:crypto';
import type { Remedy } from '../../../domain/finding.js';
import type { Side } from '../../../domain/place.js';
import type { Ddl, DdlResult, DdlTable } from '../../ddl.js';
import type { Dialect } from '../../dialect.js';

/** Enough hexadecimal digits that two names in one schema will not share them. */
const DIGEST_LENGTH = 6;

/** Writes fixes in standard SQL. An engine overrides the ones that it spells differently or cannot make. */
export abstract class StandardDdl implements Ddl {
  constructor(
    protected readonly dialect: Dialect,
    /** In bytes. */
    private readonly longestName: number,
  ) {}

  abstract comment(table: DdlTable, column: string | undefined, text: string): DdlResult;

  remedy(table: DdlTable, remedy: Remedy): DdlResult {
    switch (remedy.action) {
      case 'create-index':
        return this.createIndex(table, remedy.columns);
      case 'drop-index':
        return this.dropIndex(table, remedy.name);
      case 'add-primary-key':
        return this.addPrimaryKey(table, remedy.columns);
      case 'add-unique':
        return this.addUnique(table, remedy.columns);
      case 'add-foreign-key':
        return this.addForeignKey(table, remedy.columns, remedy.references);
      case 'add-check':
        return this.addCheck(table, remedy.columns, remedy.condition);
      case 'change-type':
        return this.changeType(table, remedy.column, remedy.type);
      case 'update-rows':
        return this.updateRows(table, remedy.column, remedy.value, remedy.where);
      case 'delete-rows':
        return this.deleteRows(table, remedy.where);
    }
  }

  protected createIndex(table: DdlTable, columns: string[]): DdlResult {
    const name = this.newName(table, columns, 'idx');
    return statements(`CREATE INDEX ${name} ON ${this.dialect.table(table)} ${this.columnList(columns)}`);
  }

  protected dropIndex(table: DdlTable, name: string): DdlResult {
    return statements(`DROP INDEX ${this.dialect.table({ schema: table.schema, name })}`);
  }

  protected addPrimaryKey(table: DdlTable, columns: string[]): DdlResult {
    return statements(this.alter(table, `ADD PRIMARY KEY ${this.columnList(columns)}`));
  }

  protected addUnique(table: DdlTable, columns: string[]): DdlResult {
    return this.addConstraint(table, this.newName(table, columns, 'key'), `UNIQUE ${this.columnList(columns)}`);
  }

  protected addForeignKey(table: DdlTable, columns: string[], references: Side): DdlResult {
    const parent = `${this.dialect.table(references)} ${this.columnList(references.columns)}`;
    const definition = `FOREIGN KEY ${this.columnList(columns)} REFERENCES ${parent}`;
    return this.addConstraint(table, this.newName(table, columns, 'fkey'), definition);
  }

  protected addCheck(table: DdlTable, columns: string[], condition: string): DdlResult {
    return this.addConstraint(table, this.newName(table, columns, 'check', condition), `CHECK (${condition})`);
  }

  /** `name` is quoted already. */
  protected addConstraint(table: DdlTable, name: string, definition: string): DdlResult {
    return statements(this.alter(table, `ADD CONSTRAINT ${name} ${definition}`));
  }

  protected changeType(table: DdlTable, column: string, type: string): DdlResult {
    return statements(this.alter(table, `ALTER COLUMN ${this.dialect.quote(column)} SET DATA TYPE ${type}`));
  }

  protected updateRows(table: DdlTable, column: string, value: string, where: string): DdlResult {
    return statements(
      `UPDATE ${this.dialect.table(table)} SET ${this.dialect.quote(column)} = ${value} WHERE ${where}`,
    );
  }

  protected deleteRows(table: DdlTable, where: string): DdlResult {
    return statements(`DELETE FROM ${this.dialect.table(table)} WHERE ${where}`);
  }

  protected alter(table: DdlTable, action: string): string {
    return `ALTER TABLE ${this.dialect.table(table)} ${action}`;
  }

  protected columnList(columns: string[]): string {
    return `(${columns.map((column) => this.dialect.quote(column)).join(', ')})`;
  }

  /**
   * A quoted name for a new index or constraint. It gains a digest of its purpose when it is taken or has to be cut,
   * and when only `detail` tells it from another on the same columns.
   */
  protected newName(table: DdlTable, columns: string[], suffix: string, detail = ''): string {
    const letters = [...[table.name, ...columns].join('_').replace(/[^\p{L}\p{N}]+/gu, '_')];
    const plain = `${letters.join('')}_${suffix}`;
    const taken = [...table.indexes, ...table.foreignKeys].flatMap(({ name }) => name?.toLowerCase() ?? []);
    const clashes = taken.includes(plain.toLowerCase());
    if (!detail && !clashes && Buffer.byteLength(plain) <= this.longestName) return this.dialect.quote(plain);

    const purpose = JSON.stringify([table.name, columns, detail, clashes && taken]);
    const ending = `_${suffix}_${createHash('sha256').update(purpose).digest('hex').slice(0, DIGEST_LENGTH)}`;
    while (Buffer.byteLength(letters.join('') + ending) > this.longestName) letters.pop();
    return this.dialect.quote(letters.join('') + ending);
  }
}

export function statements(...sql: string[]): DdlResult {
  return { sql: sql.map((statement) => `${statement};`).join('\n') };
}
