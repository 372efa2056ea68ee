import type { Ddl, DdlResult, DdlTable } from '../../ddl.js';
import { StandardDdl, statements } from '../common/standard-ddl.js';
import { clickhouseDialect } from './dialect.js';
import { isDistributed, shardOf, storageEngine, TRAITS } from './storage.js';

/** An index's name becomes part of a file's. */
const LONGEST_NAME = 100;
/** How many granules of 8,192 rows one block of a skipping index covers. */
const GRANULARITY = 4;
const NOT_UNIQUE = {
  unsupported:
    'ClickHouse enforces no uniqueness. A ReplacingMergeTree sorted by these columns keeps one row for each.',
};

class ClickHouseDdl extends StandardDdl {
  comment(table: DdlTable, column: string | undefined, text: string): DdlResult {
    if (table.kind === 'view' && column !== undefined) return { unsupported: "A view's columns take no comment." };
    const what = column === undefined ? 'MODIFY COMMENT' : `COMMENT COLUMN ${this.dialect.quote(column)}`;
    return statements(`ALTER TABLE ${this.named(table)} ${what} ${this.dialect.literal(text)}`);
  }

  protected override createIndex(table: DdlTable, columns: string[]): DdlResult {
    if (!storageEngine(table).endsWith('MergeTree')) {
      return { unsupported: 'Only the MergeTree engines have sorting keys and skipping indexes.' };
    }
    const keys = table.columns.filter((column) => columns.includes(column.name));
    // A Bloom filter finds single values; dates and fractions are asked for by range.
    const byValue = keys.every((column) => ['integer', 'text', 'uuid'].includes(column.family));
    const name = this.newName(table, columns, 'idx');
    const index = `${name} ${this.columnList(columns)} TYPE ${byValue ? 'bloom_filter' : 'minmax'}`;
    return statements(
      this.alter(table, `ADD INDEX ${index} GRANULARITY ${GRANULARITY}`),
      this.alter(table, `MATERIALIZE INDEX ${name}`),
    );
  }

  protected override dropIndex(table: DdlTable, name: string): DdlResult {
    if (table.indexes.some((index) => index.name === name && index.method.endsWith('-key'))) {
      return { unsupported: 'A sorting or partition key can be changed only by copying the table.' };
    }
    return statements(this.alter(table, `DROP INDEX ${this.dialect.quote(name)}`));
  }

  protected override addPrimaryKey(): DdlResult {
    return NOT_UNIQUE;
  }

  protected override addUnique(): DdlResult {
    return NOT_UNIQUE;
  }

  protected override addForeignKey(): DdlResult {
    return { unsupported: 'ClickHouse has no foreign keys.' };
  }

  /** Here a NULL breaks a check, where the standard lets it pass. */
  protected override addCheck(table: DdlTable, columns: string[], condition: string): DdlResult {
    const name = this.newName(table, columns, 'check', condition);
    return this.addConstraint(table, name, `CHECK ifNull(${condition}, 1)`);
  }

  protected override changeType(table: DdlTable, column: string, type: string): DdlResult {
    const nullable = table.columns.some(({ name, nullable }) => name === column && nullable);
    const wrapped = nullable && !type.includes('Nullable(') ? `Nullable(${type})` : type;
    const change = `MODIFY COLUMN ${this.dialect.quote(column)} ${wrapped}`;
    const front = isDistributed(table) ? [`ALTER TABLE ${this.named(table)} ${change}`] : [];
    return statements(this.alter(table, change), ...front);
  }

  protected override updateRows(table: DdlTable, column: string, value: string, where: string): DdlResult {
    return statements(this.alter(table, `UPDATE ${this.dialect.quote(column)} = ${value} WHERE ${where}`));
  }

  protected override deleteRows(table: DdlTable, where: string): DdlResult {
    return statements(this.alter(table, `DELETE WHERE ${where}`));
  }

  /** A Distributed table holds no rows, so the change goes to its shards. */
  protected override alter(table: DdlTable, action: string): string {
    return `ALTER TABLE ${this.dialect.table(shardOf(table) ?? table)}${this.onCluster(table)} ${action}`;
  }

  private named(table: DdlTable): string {
    return `${this.dialect.table(table)}${this.onCluster(table)}`;
  }

  private onCluster(table: DdlTable): string {
    const cluster = table.traits?.[TRAITS.cluster];
    return cluster ? ` ON CLUSTER ${this.dialect.literal(cluster)}` : '';
  }
}

export const clickhouseDdl: Ddl = new ClickHouseDdl(clickhouseDialect, LONGEST_NAME);
