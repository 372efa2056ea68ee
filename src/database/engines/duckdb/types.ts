import type { Column, TypeFamily } from '../../../domain/structure.js';

/** The first match counts. */
const FAMILIES: [RegExp, TypeFamily][] = [
  [/\]$/, 'array'],
  [/^(JSON$|STRUCT|MAP)/, 'json'],
  [/^U?(TINYINT|SMALLINT|INTEGER|BIGINT|HUGEINT)$/, 'integer'],
  [/^DECIMAL/, 'decimal'],
  [/^(FLOAT|DOUBLE)$/, 'float'],
  [/^BOOLEAN$/, 'boolean'],
  [/^(VARCHAR|ENUM)/, 'text'],
  [/^UUID$/, 'uuid'],
  [/^DATE$/, 'date'],
  [/^TIMESTAMP/, 'timestamp'],
  [/^TIME$/, 'time'],
  [/^BLOB$/, 'binary'],
];

const BITS: Record<string, bigint> = { TINYINT: 8n, SMALLINT: 16n, INTEGER: 32n, BIGINT: 64n, HUGEINT: 128n };

/** What a type's name says of a column. */
export function typed(type: string): Pick<Column, 'type' | 'family' | 'enumValues'> {
  const family = FAMILIES.find(([pattern]) => pattern.test(type))?.[1] ?? 'other';
  if (family !== 'text' || !type.startsWith('ENUM')) return { type, family };
  const enumValues = [...type.matchAll(/'((?:[^']|'')*)'/g)].map(([, label = '']) => label.replaceAll("''", "'"));
  return { type, family, enumValues };
}

/** The largest value of an integer type. */
export function largestOf(type: string): string | undefined {
  const bits = BITS[type.replace(/^U/, '')];
  return bits === undefined ? undefined : String(2n ** (type.startsWith('U') ? bits : bits - 1n) - 1n);
}
