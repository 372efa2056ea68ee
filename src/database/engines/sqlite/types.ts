import type { Column, TypeFamily } from '../../../domain/structure.js';

/** SQLite takes any words for a type. The first match counts, and what matches nothing is taken for text. */
const FAMILIES: [RegExp, TypeFamily][] = [
  [/bool|^bit\b/i, 'boolean'],
  [/uuid|guid|uniqueidentifier/i, 'uuid'],
  [/json/i, 'json'],
  [/point|polygon|linestring|geometry|geography|interval/i, 'other'],
  // Against SQLite's own order: a type that names both, such as INT_OR_TEXT, means that text is at home there.
  [/char|clob|text|string/i, 'text'],
  [/int|serial|^long$|^year/i, 'integer'],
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

/** Any but the built-in collations belongs to the program that made the file, and using it is an error here. */
export function lacksCollation({ collation = 'BINARY' }: Pick<Column, 'collation'>): boolean {
  return !['BINARY', 'NOCASE', 'RTRIM'].includes(collation);
}

/** Names match in any case, but only in the letters of ASCII: `É` and `é` are two tables. */
export function foldName(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => letter.toLowerCase());
}
