import { createHash } from 'node:crypto';
import type { Remedy } from '../../../domain/finding.js';
import type { Side } from '../../../domain/place.js';
import type { Column } from '../../../domain/structure.js';
import { type Ddl, type DdlResult, type DdlTable, tableAmong } from '../../ddl.js';
import type { Dialect } from '../../dialect.js';
import { columnsNamed, type Obstacles, proposalOf } from './obstacles.js';
import { SchemaNames, slug } from './schema-names.js';

/** Enough hexadecimal digits that two names in one schema will not share them. */
const DIGEST_LENGTH = 6;

export type SearchIndex = Extract<Remedy, { action: 'create-search-index' }>;
export type Maintenance = Extract<Remedy, { action: 'maintain' }>;

export interface KeyColumns {
  table: DdlTable;
  columns: Column[];
}

/** Writes fixes in standard SQL. An engine overrides the ones that it spells differently or cannot make. */
export abstract class StandardDdl implements Ddl {
  constructor(
    protected readonly dialect: Dialect,
    /** In bytes. */
    private readonly longestName: number,
    private readonly obstacles: Obstacles = { inSchema: [] },
  ) {}

  abstract comment(table: DdlTable, column: string | undefined, text: string): DdlResult;

  /** Why this table can have no index, and so no key either. */
  protected whyNoIndex(_table: DdlTable): string | undefined {
    return undefined;
  }

  /** Whether the column's type keeps it out of an index's key. */
  protected isUnindexable(_column: Column): boolean {
    return false;
  }

  /** Why the engine would refuse a foreign key between these two. */
  protected whyNoReference(_child: KeyColumns, _parent: KeyColumns): string | undefined {
    return undefined;
  }

  remedy(table: DdlTable, remedy: Remedy): DdlResult {
    const unsupported = this.whyUnsupported(table, remedy);
    return unsupported ? { unsupported } : this.vetted(this.write(table, remedy), table, remedy);
  }

  /** Adds what stands in the way of a remedy's statements, or with no remedy, of a comment's. */
  protected vetted(written: DdlResult, table: DdlTable, remedy?: Remedy): DdlResult {
    if (!('sql' in written)) return written;
    const proposal = proposalOf(table, remedy);
    const obstacle = this.obstacles.inSchema.map((ask) => ask(proposal) || undefined).find(Boolean);
    const refusedRows = this.obstacles.inRows?.(proposal);
    return { ...written, ...(obstacle && { obstacle }), ...(refusedRows?.length && { refusedRows }) };
  }

  private write(table: DdlTable, remedy: Remedy): DdlResult {
    switch (remedy.action) {
      case 'create-index':
        return this.createIndex(table, remedy.columns);
      case 'create-search-index':
        return this.createSearchIndex(table, remedy);
      case 'maintain':
        return this.maintain(table, remedy);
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

  private whyUnsupported(table: DdlTable, remedy: Remedy): string | undefined {
    if (remedy.action === 'create-index' || remedy.action === 'add-primary-key' || remedy.action === 'add-unique') {
      const unfit = columnsNamed(table, remedy.columns).find((column) => this.isUnindexable(column));
      const ofType = unfit && `An index cannot have ${unfit.name} in its key while its type is ${unfit.type}.`;
      return this.whyNoIndex(table) ?? ofType;
    }
    if (remedy.action !== 'add-foreign-key') return undefined;
    const parent = tableAmong(table, remedy.references);
    const child = { table, columns: columnsNamed(table, remedy.columns) };
    return (
      parent && this.whyNoReference(child, { table: parent, columns: columnsNamed(parent, remedy.references.columns) })
    );
  }

  protected createIndex(table: DdlTable, columns: string[]): DdlResult {
    const name = this.newName(table, columns, 'idx');
    return statements(`CREATE INDEX ${name} ON ${this.dialect.table(table)} ${this.columnList(columns)}`);
  }

  protected createSearchIndex(_table: DdlTable, _index: SearchIndex): DdlResult {
    return { unsupported: 'This engine has no such index.' };
  }

  protected maintain(_table: DdlTable, _maintenance: Maintenance): DdlResult {
    return { unsupported: 'This engine has no statement for that.' };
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
   * A quoted name for a new index or constraint. It gains a digest of its purpose when it could clash or has to be cut,
   * and when only `detail` tells it from another on the same columns.
   */
  protected newName(table: DdlTable, columns: string[], suffix: string, detail = ''): string {
    const stem = slug([table.name, ...columns].join('_'));
    const plain = `${stem}_${suffix}`;
    const names = SchemaNames.around(table);
    const clashes = names.isTaken(table.schema, plain) || names.isAmbiguous(table.schema, stem);
    if (!detail && !clashes && Buffer.byteLength(plain) <= this.longestName) return this.dialect.quote(plain);

    const own = [...table.indexes, ...table.foreignKeys].map(({ name }) => name);
    const purpose = JSON.stringify([table.name, columns, detail, clashes && own]);
    const letters = [...stem];
    const ending = `_${suffix}_${createHash('sha256').update(purpose).digest('hex').slice(0, DIGEST_LENGTH)}`;
    while (Buffer.byteLength(letters.join('') + ending) > this.longestName) letters.pop();
    return this.dialect.quote(letters.join('') + ending);
  }
}

export function statements(...sql: string[]): DdlResult {
  return { sql: sql.map((statement) => `${statement};`).join('\n') };
}
