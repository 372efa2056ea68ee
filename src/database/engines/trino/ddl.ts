import type { Ddl, DdlResult, DdlTable } from '../../ddl.js';
import type { Obstacle } from '../common/obstacles.js';
import { StandardDdl, statements } from '../common/standard-ddl.js';
import { trinoDialect } from './dialect.js';
import { CONNECTOR } from './share.js';

/** Nothing is given a name here. */
const LONGEST_NAME = 128;

/** These take UPDATE and DELETE with any condition. Others take none, or only some, as Hive does whole partitions. */
const CHANGE_ROWS = ['iceberg', 'delta_lake'];

const NO_CONSTRAINTS = {
  unsupported: 'Trino has no keys or constraints. Have the job that writes the table see to it.',
};

const cannotChangeRows: Obstacle = ({ table, action }) => {
  const connector = table.traits?.[CONNECTOR];
  const isDoubtful = (action === 'update-rows' || action === 'delete-rows') && !CHANGE_ROWS.includes(connector ?? '');
  return (
    isDoubtful &&
    `Trino's ${connector ?? 'present'} connector may not change single rows: do it where the table is written.`
  );
};

class TrinoDdl extends StandardDdl {
  comment(table: DdlTable, column: string | undefined, text: string): DdlResult {
    if (table.kind === 'materialized-view' && column === undefined) {
      return { unsupported: 'A materialized view gets its comment when it is made.' };
    }
    const name = this.dialect.table(table);
    const whole = `${table.kind === 'view' ? 'VIEW' : 'TABLE'} ${name}`;
    const what = column === undefined ? whole : `COLUMN ${name}.${this.dialect.quote(column)}`;
    return statements(`COMMENT ON ${what} IS ${this.dialect.literal(text)}`);
  }

  protected override whyNoIndex(): string {
    return 'Trino has no indexes or keys.';
  }

  protected override dropIndex(): DdlResult {
    return { unsupported: this.whyNoIndex() };
  }

  protected override addConstraint(): DdlResult {
    return NO_CONSTRAINTS;
  }

  protected override changeType(): DdlResult {
    return { unsupported: "Trino can only widen a column's type, and only in some connectors. Write the table anew." };
  }
}

export const trinoDdl: Ddl = new TrinoDdl(trinoDialect, LONGEST_NAME, { inSchema: [cannotChangeRows] });
