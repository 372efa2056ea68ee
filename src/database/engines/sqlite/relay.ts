import { type Cell, toFigure } from '../../../domain/value.js';
import { Relay, untag } from '../../relay.js';

export class SqliteRelay extends Relay {
  readonly databases = "SELECT file FROM pragma_database_list WHERE name = 'main'";

  /** `quote` writes a real with all its digits, and a blob in hex. */
  encode(column: string): string {
    return `typeof(${column}) || ':' || CASE typeof(${column}) WHEN 'text' THEN ${column} ELSE quote(${column}) END`;
  }

  decode(text: string): Cell {
    const [type, value] = untag(text);
    if (type === 'null') return null;
    if (type === 'integer') return toFigure(value);
    if (type === 'blob') return `0x${value.slice(2, -1).toLowerCase()}`;
    if (type !== 'real') return value;
    const real = Number(value.replace('Inf', 'Infinity'));
    return Number.isFinite(real) ? real : String(real);
  }
}
