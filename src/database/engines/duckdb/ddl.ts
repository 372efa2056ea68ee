import type { Remedy } from '../../../domain/finding.js';
import type { Ddl, DdlResult, DdlTable } from '../../ddl.js';
import { EmbeddedDdl } from '../common/embedded-ddl.js';
import { statements } from '../common/standard-ddl.js';
import { duckdbDialect } from './dialect.js';

/** DuckDB sets no limit. This keeps names readable, and portable to other engines. */
const LONGEST_NAME = 63;

const IN_A_FILE = { unsupported: 'No statement changes a file: correct it where it is made, and export it again.' };

/** DuckDB alters no table that an index or another table's foreign key depends on. */
function whyNotAltered(table: DdlTable): string | undefined {
  const isParent = table.among?.some(({ foreignKeys }) =>
    foreignKeys.some(({ references }) => references.schema === table.schema && references.table === table.name),
  );
  const hasIndex = table.indexes.some(({ backsConstraint }) => !backsConstraint);
  return isParent || hasIndex ? 'DuckDB alters no table that an index or a foreign key depends on.' : undefined;
}

class DuckdbDdl extends EmbeddedDdl {
  protected readonly product = 'DuckDB';

  override remedy(table: DdlTable, remedy: Remedy): DdlResult {
    if (table.file) return IN_A_FILE;
    const written = super.remedy(table, remedy);
    const obstacle = 'sql' in written && written.sql.startsWith('ALTER') && whyNotAltered(table);
    return obstacle ? { ...written, obstacle } : written;
  }

  comment(table: DdlTable, column: string | undefined, text: string): DdlResult {
    if (table.file) return { unsupported: 'A file keeps no comments.' };
    const name = this.dialect.table(table);
    const whole = `${table.kind === 'view' ? 'VIEW' : 'TABLE'} ${name}`;
    const what = column === undefined ? whole : `COLUMN ${name}.${this.dialect.quote(column)}`;
    return statements(`COMMENT ON ${what} IS ${this.dialect.literal(text)}`);
  }
}

export const duckdbDdl: Ddl = new DuckdbDdl(duckdbDialect, LONGEST_NAME);
