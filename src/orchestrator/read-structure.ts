import type { Connection } from '../database/connection.js';
import { QueryError, StartError } from '../domain/errors.js';
import type { Structure } from '../domain/structure.js';

/** Without the structure there is nothing to report, so any failure here is one to start. */
export async function readStructure(connection: Connection): Promise<Structure> {
  try {
    const structure = await connection.structure();
    const { include } = connection.options.scope;
    if (include.length > 0 && structure.tables.length === 0) {
      throw new StartError(`--include ${include.join(', ')} matches no table. Run --dry-run without it to list them.`);
    }
    return structure;
  } catch (error) {
    if (!(error instanceof QueryError)) throw error;
    throw new StartError(`The database's structure could not be read: ${error.message}`);
  }
}
