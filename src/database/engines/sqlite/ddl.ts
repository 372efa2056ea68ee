import type { Ddl, DdlResult, DdlTable } from '../../ddl.js';
import { EmbeddedDdl } from '../common/embedded-ddl.js';
import type { Obstacle } from '../common/obstacles.js';
import { sqliteDialect } from './dialect.js';
import { lacksCollation } from './types.js';

/** SQLite sets no limit. This keeps names readable, and portable to other engines. */
const LONGEST_NAME = 63;

const needsForeignCollation: Obstacle = ({ indexes, columns }) => {
  const column = columns.find(lacksCollation);
  return (
    indexes &&
    column &&
    `Only the program that made the file has the collation ${column.collation}, so run it from there.`
  );
};

class SqliteDdl extends EmbeddedDdl {
  protected readonly product = 'SQLite';

  comment(): DdlResult {
    return { unsupported: 'SQLite keeps no comments.' };
  }

  protected override whyNoIndex(table: DdlTable): string | undefined {
    return table.traits?.storage?.startsWith('virtual') ? 'A virtual table can have no index or key.' : undefined;
  }

  protected override addPrimaryKey(): DdlResult {
    return this.needsRebuild('add a primary key');
  }

  protected override changeType(): DdlResult {
    return this.needsRebuild("change a column's type");
  }
}

export const sqliteDdl: Ddl = new SqliteDdl(sqliteDialect, LONGEST_NAME, { inSchema: [needsForeignCollation] });
