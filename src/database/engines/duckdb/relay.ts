import { type Cell, toFigure } from '../../../domain/value.js';
import { Relay } from '../../relay.js';
import { floatCell } from '../common/cells.js';
import { typed } from './types.js';

/** DuckDB writes a byte as itself, or as \x and two digits. */
function hexOf(escaped: string): string {
  const byte = (char: string): string => char.charCodeAt(0).toString(16).padStart(2, '0');
  return escaped.replace(/\\x(..)|./g, (whole, hex?: string) => hex?.toLowerCase() ?? byte(whole));
}

export class DuckdbRelay extends Relay {
  readonly databases = 'SELECT current_database()';

  /** A type's name may hold a colon, in the label of an enum, but never a tab. */
  encode(column: string): string {
    return `typeof(${column}) || chr(9) || CAST(${column} AS VARCHAR)`;
  }

  decode(text: string): Cell {
    const tab = text.indexOf('\t');
    const [{ family }, value] = [typed(text.slice(0, tab)), text.slice(tab + 1)];
    if (family === 'integer' || family === 'decimal') return toFigure(value);
    if (family === 'float') return floatCell(Number(value.replace('inf', 'Infinity')));
    if (family === 'boolean') return value === 'true';
    return family === 'binary' ? `0x${hexOf(value)}` : value;
  }
}
