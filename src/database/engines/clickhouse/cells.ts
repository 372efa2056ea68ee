import { isUtf8 } from 'node:buffer';
import { type Cell, toFigure } from '../../../domain/value.js';
import { binaryCell, floatCell } from '../common/cells.js';
import { familyOf, innerType } from './types.js';

const ESCAPED: Record<string, string> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', 0: '\0' };
/** These are written as SQL literals, with their own quoting and no more. */
const COMPOSITE = /^(Array|Map|Tuple|Nested)\(/;

/** Turns the engine's text for a value of this type into a cell. */
export function cellReader(type: string): (text: string) => Cell {
  const family = familyOf(type);
  if (family === 'integer' || family === 'decimal') return toFigure;
  if (family === 'float') return (text) => floatCell(Number(text.replace('inf', 'Infinity')));
  if (family === 'boolean') return (text) => text === 'true';
  return innerType(type).startsWith('FixedString') ? (text) => text.replace(/\0+$/, '') : (text) => text;
}

/** The same for a field of the TabSeparated format, given as one character for each byte. */
export function fieldReader(type: string): (field: string) => Cell {
  const read = cellReader(type);
  const escaped = !COMPOSITE.test(innerType(type));
  return (field) => {
    if (field === '\\N') return null;
    if (!/[\\\x80-\xff]/.test(field)) return read(field);
    const plain = escaped ? field.replace(/\\(.)/gs, (_, char: string) => ESCAPED[char] ?? char) : field;
    const bytes = Buffer.from(plain, 'latin1');
    // A String holds any bytes, and there is no other binary type.
    return isUtf8(bytes) ? read(bytes.toString()) : binaryCell(bytes);
  };
}
