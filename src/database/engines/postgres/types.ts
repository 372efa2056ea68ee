import type { Column, TypeFamily } from '../../../domain/structure.js';

/** By a built-in type's name, as format_type spells it without its length or precision. */
const FAMILIES: [RegExp, TypeFamily][] = [
  [/\[\]$/, 'array'],
  [/^(smallint|integer|bigint)$/, 'integer'],
  [/^(numeric|money)$/, 'decimal'],
  [/^(real|double precision)$/, 'float'],
  [/^boolean$/, 'boolean'],
  [/^(text|character|character varying|bpchar|name|"char"|(.+\.)?citext)$/, 'text'],
  [/^uuid$/, 'uuid'],
  [/^date$/, 'date'],
  [/^timestamp with/, 'timestamp'],
  [/^time with/, 'time'],
  [/^jsonb?$/, 'json'],
  [/^bytea$/, 'binary'],
];

export const LARGEST: Record<string, string> = {
  smallint: '32767',
  integer: '2147483647',
  bigint: '9223372036854775807',
};

export function plainType({ type, baseType }: Pick<Column, 'type' | 'baseType'>): string {
  return (baseType ?? type).replace(/\(.*\)/, '');
}

export function familyOf(type: string): TypeFamily {
  return FAMILIES.find(([pattern]) => pattern.test(type))?.[1] ?? 'other';
}
