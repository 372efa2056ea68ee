import type { Column, TypeFamily } from '../../../domain/structure.js';

const FAMILIES: [RegExp, TypeFamily][] = [
  [/^(tinyint|smallint|integer|bigint)$/, 'integer'],
  [/^decimal/, 'decimal'],
  [/^(real|double)$/, 'float'],
  [/^boolean$/, 'boolean'],
  [/^(var)?char/, 'text'],
  [/^uuid$/, 'uuid'],
  [/^date$/, 'date'],
  [/^timestamp/, 'timestamp'],
  [/^time/, 'time'],
  [/^(json$|map\(|row\()/, 'json'],
  [/^varbinary$/, 'binary'],
  [/^array\(/, 'array'],
];

const INTEGER_BITS: Record<string, bigint> = { tinyint: 8n, smallint: 16n, integer: 32n, bigint: 64n };

/** Types outside our families that can be cast to text. The rest are sketches, shapes and the like. */
const OTHER_WITH_TEXT = /^(ipaddress|interval .*|ObjectId|number)$/i;

/** What can be cast to JSON inside an array, a map or a row. */
const IN_JSON = /^(boolean|tinyint|smallint|integer|bigint|real|double|decimal.*|varchar.*|json)$/;

/** A field of a row. Older servers do not quote its name, even if it has spaces. */
const FIELD =
  /^(?:"((?:[^"]|"")*)" |(.*?) )??((?:array|map|row)\(.*|interval \w+ to \w+|\w+(?:\([\d, ]+\))?(?: with time zone)?)$/s;

export function familyOf(type: string): TypeFamily {
  return FAMILIES.find(([pattern]) => pattern.test(type))?.[1] ?? 'other';
}

export function isNested(type: string): boolean {
  return /^(array|map|row)\(/.test(type);
}

export function isZoned({ type }: Pick<Column, 'type'>): boolean {
  return type.endsWith(' with time zone');
}

/** What stands between a nested type's parentheses, cut at its own commas. */
function partsOf(type: string): string[] {
  const parts = [''];
  let depth = 0;
  for (const piece of type.slice(type.indexOf('(') + 1, -1).match(/"[^"]*"|./gs) ?? []) {
    depth += Number(piece === '(') - Number(piece === ')');
    if (depth === 0 && piece === ',') parts.push('');
    else parts[parts.length - 1] += piece;
  }
  return parts.map((part) => part.trim());
}

function fieldForJson(field: string): string | undefined {
  const [, quoted, bare, type] = FIELD.exec(field) ?? [];
  const name = quoted ?? bare?.replaceAll('"', '""');
  const cast = type === undefined ? undefined : typeForJson(type);
  return cast && (name === undefined ? cast : `"${name}" ${cast}`);
}

/** The same type with text wherever JSON cannot take a part, or undefined if some part has no text either. */
export function typeForJson(type: string): string | undefined {
  if (IN_JSON.test(type)) return type;
  if (!isNested(type)) {
    const family = familyOf(type);
    return family === 'binary' || (family === 'other' && !OTHER_WITH_TEXT.test(type)) ? undefined : 'varchar';
  }
  const parts = partsOf(type).map(type.startsWith('row') ? fieldForJson : typeForJson);
  return parts.includes(undefined) ? undefined : `${type.slice(0, type.indexOf('('))}(${parts.join(', ')})`;
}

/** All that a type's name tells of its column. */
export function describeType(type: string): Pick<Column, 'type' | 'family' | 'largest' | 'unreadable'> {
  const family = familyOf(type);
  const bits = INTEGER_BITS[type];
  const hasText = family === 'binary' || typeForJson(type) !== undefined;
  return {
    type,
    family,
    largest: bits === undefined ? undefined : String(2n ** (bits - 1n) - 1n),
    unreadable: hasText ? undefined : `Values of its type, ${type}, cannot be read as text`,
  };
}
