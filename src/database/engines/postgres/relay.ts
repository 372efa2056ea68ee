import type { Cell } from '../../../domain/value.js';
import { Relay, untag } from '../../relay.js';
import { toCell } from './cells.js';

export class PostgresRelay extends Relay {
  readonly databases = 'SELECT current_database()';

  /** COALESCE turns a domain into its base type, and `concat` writes a value as the wire protocol would. */
  encode(column: string): string {
    return `CASE WHEN num_nulls(${column}) = 0 THEN concat(CAST(pg_typeof(COALESCE(${column}, NULL)) AS oid), ':', ${column}) END`;
  }

  decode(text: string): Cell {
    const [type, value] = untag(text);
    return toCell(value, Number(type));
  }
}
