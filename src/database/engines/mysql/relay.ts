import { type Cell, toFigure } from '../../../domain/value.js';
import type { Outline } from '../../outline.js';
import { Relay, ROWS, type RowSource, untag } from '../../relay.js';

export class MysqlRelay extends Relay {
  override readonly databasesAreSchemas = true;
  readonly databases = `SELECT schema_name FROM information_schema.schemata
    WHERE schema_name NOT IN ('mysql', 'information_schema', 'performance_schema', 'sys')
    ORDER BY CASE WHEN schema_name = DATABASE() THEN 0 ELSE 1 END, schema_name`;

  /** There is no typeof. Text has a character set; of the rest, numbers and dates are as coercible as a number. */
  encode(column: string): string {
    const text = `CONVERT(${column} USING utf8mb4)`;
    return (
      `CASE WHEN CHARSET(${column}) <> 'binary' THEN CONCAT('text:', ${text})` +
      ` WHEN COERCIBILITY(${column}) = COERCIBILITY(0) THEN CONCAT('plain:', ${text})` +
      ` ELSE CONCAT('binary:', HEX(${column})) END`
    );
  }

  decode(text: string): Cell {
    const [type, value] = untag(text);
    if (type === 'binary') return `0x${value.toLowerCase()}`;
    if (type !== 'plain') return value;
    // Only a DOUBLE has an exponent, or just the digits that tell one double from the next.
    const isDouble = /^-?[\d.]+e[+-]?\d+$/.test(value) || (value.includes('.') && String(Number(value)) === value);
    return isDouble ? Number(value) : toFigure(value);
  }

  /** For MySQL 5.7, and for a guard that wants SELECT first. A union's columns take the names of its first branch. */
  override sourceWithoutWith(query: Outline, names?: string[]): RowSource {
    const header = names ? `(SELECT ${names.map((name) => `NULL AS ${name}`).join(', ')} LIMIT 0) UNION ALL ` : '';
    return { lead: '', from: `(${header}(${this.nested(query)})) AS ${ROWS}` };
  }

  /** An inner ORDER BY is ignored unless a LIMIT follows it. */
  protected override nested(query: Outline): string {
    return query.ordered && !query.limited ? `${query.sql} LIMIT ${Number.MAX_SAFE_INTEGER}` : query.sql;
  }
}
