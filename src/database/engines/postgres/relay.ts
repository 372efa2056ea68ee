import { type Cell, toFigure } from '../../../domain/value.js';
import { Relay, untag } from '../../relay.js';

const EXACT = new Set(['smallint', 'integer', 'bigint', 'numeric', 'oid']);
const FLOATS = new Set(['real', 'double precision']);

export class PostgresRelay extends Relay {
  readonly databases = 'SELECT current_database()';

  /** COALESCE turns a domain into its base type, and `concat` writes a value as the wire protocol would. */
  encode(column: string): string {
    return `CASE WHEN num_nulls(${column}) = 0 THEN concat(pg_typeof(COALESCE(${column}, NULL)), ':', ${column}) END`;
  }

  decode(text: string): Cell {
    const [type, value] = untag(text);
    if (EXACT.has(type)) return toFigure(value);
    if (FLOATS.has(type)) return Number.isFinite(Number(value)) ? Number(value) : value;
    if (type === 'boolean') return value === 't';
    return type === 'bytea' ? `0x${value.slice(2)}` : value;
  }
}
