import { type Cell, toFigure } from '../../../domain/value.js';
import { binaryCell, floatCell } from '../common/cells.js';

type Parser = (text: string) => Cell;

const float: Parser = (text) => floatCell(Number(text));

/** `-$1,234.50`. Under a locale that writes money in another way, the text is kept. */
const money: Parser = (text) => (/^-?\$[\d,]+\.\d\d$/.test(text) ? toFigure(text.replace(/[$,]/g, '')) : text);

/** Another MCP server's session may write bytes in the older form, `a\\000`. */
const bytea: Parser = (text) => {
  if (text.startsWith('\\x')) return `0x${text.slice(2)}`;
  const bytes = text.replace(/\\([0-7]{3}|\\)/g, (_, code) =>
    code === '\\' ? code : String.fromCharCode(Number.parseInt(code, 8)),
  );
  return binaryCell(Buffer.from(bytes, 'latin1'));
};

/** By the type's OID, which is fixed for built-in types. A domain arrives as its base type. */
const PARSERS: Record<number, Parser> = {
  16: (boolean) => boolean === 't',
  17: bytea,
  20: toFigure,
  21: Number,
  23: Number,
  26: Number,
  700: float,
  701: float,
  790: money,
  1042: (character) => character.replace(/ +$/, ''),
  1700: toFigure,
};

export function toCell(text: string | null, typeId: number): Cell {
  const parse = PARSERS[typeId];
  return text === null || !parse ? text : parse(text);
}
