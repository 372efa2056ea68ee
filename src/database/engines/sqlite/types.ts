import type { TypeFamily } from '../../../domain/structure.js';

/** SQLite takes any words for a type. The first match counts, and what matches nothing is taken for text. */
const FAMILIES: [RegExp, TypeFamily][] = [
  [/bool|^bit\b/i, 'boolean'],
  [/uuid|guid|uniqueidentifier/i, 'uuid'],
  [/json/i, 'json'],
  [/point|polygon|linestring|geometry|geography|interval/i, 'other'],
  [/int|serial|^long$|^year/i, 'integer'],
  [/char|clob|text/i, 'text'],
  [/blob|binary|bytea|image/i, 'binary'],
  [/real|floa|doub/i, 'float'],
  [/dec|numeric|number|^num$|money|currency/i, 'decimal'],
  [/datetime|timestamp/i, 'timestamp'],
  [/^date/i, 'date'],
  [/^time/i, 'time'],
];

export function familyOf(declaredType: string): TypeFamily {
  return FAMILIES.find(([pattern]) => pattern.test(declaredType))?.[1] ?? 'text';
}
