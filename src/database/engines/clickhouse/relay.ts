import type { Cell } from '../../../domain/value.js';
import { Relay } from '../../relay.js';
import { cellReader } from './cells.js';

export class ClickHouseRelay extends Relay {
  override readonly databasesAreSchemas = true;
  readonly databases = `SELECT name FROM system.databases
    WHERE name NOT IN ('system', 'information_schema', 'INFORMATION_SCHEMA')
    ORDER BY name = currentDatabase() DESC, name`;

  /** A type's name may hold a colon, in the label of an Enum, but never a tab. */
  encode(column: string): string {
    return `concat(toTypeName(${column}), '\\t', toString(${column}))`;
  }

  decode(text: string): Cell {
    const tab = text.indexOf('\t');
    return cellReader(text.slice(0, tab))(text.slice(tab + 1));
  }
}
