import type { Column } from '../../../domain/structure.js';
import type { Ddl, DdlResult, DdlTable } from '../../ddl.js';
import { columnsNamed } from '../common/obstacles.js';
import { StandardDdl, statements } from '../common/standard-ddl.js';
import { mssqlDialect } from './dialect.js';
import { mssqlObstacles } from './obstacles.js';

const LONGEST_NAME = 128;
/** An extended property holds 7,500 bytes, two to a character. */
const LONGEST_COMMENT = 3750;
const NO_KEY = /^(n?text|image|xml|json|geography|geometry)$|\(max\)$/;

class MssqlDdl extends StandardDdl {
  comment(table: DdlTable, column: string | undefined, text: string): DdlResult {
    const existing = column === undefined ? table : columnsNamed(table, [column])[0];
    const procedure = existing && 'comment' in existing && existing.comment !== undefined ? 'update' : 'add';
    const levels = [
      ['SCHEMA', table.schema],
      [table.kind === 'table' ? 'TABLE' : 'VIEW', table.name],
      ...(column === undefined ? [] : [['COLUMN', column]]),
    ];
    // An argument of EXEC cannot be an expression, which a text with a line break might need.
    const values = ['MS_Description', text.replace(/\s+/g, ' ').slice(0, LONGEST_COMMENT), ...levels.flat()];
    const list = values.map((value) => this.dialect.literal(value)).join(', ');
    return statements(`EXEC sys.sp_${procedure}extendedproperty ${list}`);
  }

  protected override isUnindexable(column: Column): boolean {
    return NO_KEY.test(column.baseType ?? column.type);
  }

  protected override dropIndex(table: DdlTable, name: string): DdlResult {
    return statements(`DROP INDEX ${this.dialect.quote(name)} ON ${this.dialect.table(table)}`);
  }

  /** The server compiles a batch before it runs it, so the key is added in a batch of its own, once NULL is ruled out. */
  protected override addPrimaryKey(table: DdlTable, columns: string[]): DdlResult {
    const nullable = columnsNamed(table, columns).filter((column) => column.nullable);
    const required = nullable.map((column) => this.alterColumn(table, { ...column, nullable: false }, column.type));
    const add = this.alter(table, `ADD PRIMARY KEY ${this.columnList(columns)}`);
    const last = required.length > 0 ? `EXEC (${this.dialect.literal(add)})` : add;
    return statements(...required, last);
  }

  /** A unique constraint here allows only one NULL, so a nullable column gets a filtered index. */
  protected override addUnique(table: DdlTable, columns: string[]): DdlResult {
    const nullable = columnsNamed(table, columns).filter((column) => column.nullable);
    if (nullable.length === 0) return super.addUnique(table, columns);
    const filter = nullable.map((column) => `${this.dialect.column(column)} IS NOT NULL`).join(' AND ');
    const index = `${this.newName(table, columns, 'key')} ON ${this.dialect.table(table)} ${this.columnList(columns)}`;
    return statements(`CREATE UNIQUE INDEX ${index} WHERE ${filter}`);
  }

  protected override changeType(table: DdlTable, name: string, type: string): DdlResult {
    const [column] = columnsNamed(table, [name]);
    if (!column) return { unsupported: `The table has no column ${name}.` };
    if (table.indexes.some((index) => index.columns.includes(name))) {
      return { unsupported: `The indexes and keys on ${name} have to be dropped before its type can change.` };
    }
    return statements(this.alterColumn(table, column, type));
  }

  /** Whatever ALTER COLUMN does not repeat goes back to the default. */
  private alterColumn(table: DdlTable, column: Column, type: string): string {
    const collation = column.collation && /char\b/.test(type) ? ` COLLATE ${column.collation}` : '';
    const nulls = column.nullable ? 'NULL' : 'NOT NULL';
    return this.alter(table, `ALTER COLUMN ${this.dialect.column(column)} ${type}${collation} ${nulls}`);
  }
}

export const mssqlDdl: Ddl = new MssqlDdl(mssqlDialect, LONGEST_NAME, mssqlObstacles);
