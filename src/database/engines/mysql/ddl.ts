import type { Side } from '../../../domain/place.js';
import type { Column } from '../../../domain/structure.js';
import type { Ddl, DdlResult, DdlTable } from '../../ddl.js';
import { columnsNamed } from '../common/obstacles.js';
import {
  type KeyColumns,
  type Maintenance,
  type SearchIndex,
  StandardDdl,
  statements,
} from '../common/standard-ddl.js';
import { mysqlDialect } from './dialect.js';
import { isInnodb, mysqlObstacles, PREFIX, widestKey, widestKeyColumn } from './obstacles.js';
import { isSpatial, widthOf } from './types.js';

const LONGEST_NAME = 64;
const LONGEST_TABLE_COMMENT = 2048;
const LONGEST_COLUMN_COMMENT = 1024;

/** These storage engines build no index that we could ask for. */
const UNINDEXED = /^(CSV|ARCHIVE|MRG_MYISAM|CONNECT|S3|COLUMNSTORE)$/i;

/** Partitions each have an index of their own, so only a key that decides the partition can be kept unique. */
function missesPartitionKey(table: DdlTable, names: string[]): boolean {
  const key = table.traits?.['partition key'] ?? '';
  return table.columns.some(({ name }) => key.includes(mysqlDialect.quote(name)) && !names.includes(name));
}

function takesForeignKeys(table: DdlTable): boolean {
  return isInnodb(table) && !table.traits?.['partition key'];
}

function isTooWide(table: DdlTable, names: string[]): boolean {
  const widths = columnsNamed(table, names).map(widthOf);
  const total = widths.reduce((sum, width) => sum + width, 0);
  return total > widestKey(table) || widths.some((width) => width > widestKeyColumn(table));
}

const TOO_WIDE: DdlResult = { unsupported: 'The columns are too wide for a key: make them shorter VARCHARs first.' };

const NO_PARTITION_KEY: DdlResult = { unsupported: 'A key of a partitioned table has to include the partition key.' };

class MysqlDdl extends StandardDdl {
  comment(table: DdlTable, column: string | undefined, text: string): DdlResult {
    if (table.kind !== 'table') return { unsupported: 'MySQL keeps no comments on views.' };
    const written =
      column === undefined
        ? statements(this.alter(table, `COMMENT = ${this.dialect.literal(text.slice(0, LONGEST_TABLE_COMMENT))}`))
        : this.modify(table, column, { comment: text.slice(0, LONGEST_COLUMN_COMMENT) });
    return this.vetted(written, table);
  }

  protected override whyNoIndex(table: DdlTable): string | undefined {
    const engine = table.traits?.['storage engine'] ?? '';
    return UNINDEXED.test(engine) ? `No index can be added to a table of the ${engine} engine.` : undefined;
  }

  protected override isUnindexable(column: Column): boolean {
    return isSpatial(column) || /COMPRESSED\*\/$|^json/.test(column.type);
  }

  protected override whyNoReference(child: KeyColumns, parent: KeyColumns): string | undefined {
    if (!takesForeignKeys(parent.table)) return 'A foreign key can refer only to an InnoDB table with no partitions.';
    const differs = child.columns.some(({ collation }, at) => collation !== parent.columns[at]?.collation);
    return differs ? 'Both ends of a foreign key need the same type and collation.' : undefined;
  }

  protected override createIndex(table: DdlTable, columns: string[]): DdlResult {
    const keys = columnsNamed(table, columns).map((column) => {
      const cut = isTooWide(table, columns) && widthOf(column) > PREFIX;
      return `${this.dialect.column(column)}${cut ? `(${PREFIX})` : ''}`;
    });
    return this.online(table, `ADD INDEX ${this.newName(table, columns, 'idx')} (${keys.join(', ')})`);
  }

  protected override createSearchIndex(table: DdlTable, index: SearchIndex): DdlResult {
    const { columns, of, using } = index;
    if (!of || using) return super.createSearchIndex(table, index);
    if (isTooWide(table, columns)) return TOO_WIDE;
    const name = this.newName(table, columns, `${of}_idx`);
    // It adds a hidden column, which the server will not do with LOCK=NONE.
    return statements(this.alter(table, `ADD INDEX ${name} ((${of}${this.columnList(columns)}))`));
  }

  protected override maintain(table: DdlTable, maintenance: Maintenance): DdlResult {
    if (maintenance.task === 'analyze') return statements(`ANALYZE TABLE ${this.dialect.table(table)}`);
    if (maintenance.task !== 'rebuild-index') return super.maintain(table, maintenance);
    return statements(this.alter(table, 'ENABLE KEYS'));
  }

  protected override dropIndex(table: DdlTable, name: string): DdlResult {
    return this.online(table, `DROP INDEX ${this.dialect.quote(name)}`);
  }

  protected override addPrimaryKey(table: DdlTable, columns: string[]): DdlResult {
    if (missesPartitionKey(table, columns)) return NO_PARTITION_KEY;
    return isTooWide(table, columns) ? TOO_WIDE : super.addPrimaryKey(table, columns);
  }

  protected override addUnique(table: DdlTable, columns: string[]): DdlResult {
    if (missesPartitionKey(table, columns)) return NO_PARTITION_KEY;
    if (isTooWide(table, columns)) return TOO_WIDE;
    return this.online(table, `ADD UNIQUE ${this.newName(table, columns, 'key')} ${this.columnList(columns)}`);
  }

  protected override addForeignKey(table: DdlTable, columns: string[], references: Side): DdlResult {
    if (!takesForeignKeys(table)) {
      return { unsupported: 'Only an InnoDB table with no partitions can have a foreign key.' };
    }
    return isTooWide(table, columns) ? TOO_WIDE : super.addForeignKey(table, columns, references);
  }

  protected override changeType(table: DdlTable, column: string, type: string): DdlResult {
    return this.modify(table, column, { type });
  }

  /** With LOCK=NONE the server refuses the change rather than block writers. Only InnoDB can build that way. */
  private online(table: DdlTable, action: string): DdlResult {
    return statements(this.alter(table, isInnodb(table) ? `${action}, LOCK=NONE` : action));
  }

  /** MODIFY replaces the whole definition, so it is written only for a column of which we know every part. */
  private modify(table: DdlTable, name: string, change: Partial<Column>): DdlResult {
    const [before] = columnsNamed(table, [name]);
    const hasMore =
      !before ||
      before.generated ||
      ['timestamp', 'json', 'other'].includes(before.family) ||
      table.checks.some((check) => check.name === name) ||
      table.traits?.['invisible columns'] ||
      table.traits?.versioning;
    if (hasMore)
      return { unsupported: `MySQL needs the whole definition of ${name} again: copy it from SHOW CREATE TABLE.` };
    const column = { ...before, ...change };
    const parts = [
      this.dialect.column(column),
      column.type,
      column.collation && /^\w*(char|text|enum|set)\b/i.test(column.type) && `COLLATE ${column.collation}`,
      column.nullable ? 'NULL' : 'NOT NULL',
      column.default !== undefined && `DEFAULT ${column.default}`,
      column.autoIncrement && 'AUTO_INCREMENT',
      column.comment && `COMMENT ${this.dialect.literal(column.comment)}`,
    ];
    return statements(this.alter(table, `MODIFY ${parts.filter(Boolean).join(' ')}`));
  }
}

export const mysqlDdl: Ddl = new MysqlDdl(mysqlDialect, LONGEST_NAME, mysqlObstacles);
