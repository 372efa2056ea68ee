import type { Column, TypeFamily } from '../../../domain/structure.js';

const WRAPPER = /^(?:Nullable\(|LowCardinality\(|SimpleAggregateFunction\(\w+(?:\([^)]*\))?, )(.*)\)$/s;

const FAMILIES: [RegExp, TypeFamily][] = [
  [/^U?Int\d+$/, 'integer'],
  [/^Decimal/, 'decimal'],
  [/^B?Float\d+$/, 'float'],
  [/^Bool$/, 'boolean'],
  [/^(String|FixedString|Enum)/, 'text'],
  [/^UUID$/, 'uuid'],
  [/^DateTime/, 'timestamp'],
  [/^Date(32)?$/, 'date'],
  [/^Time/, 'time'],
  [/^(JSON|Object|Map)\b/, 'json'],
  [/^(Array|Nested)\(/, 'array'],
];

/** The type inside Nullable, LowCardinality and SimpleAggregateFunction. */
export function innerType(type: string): string {
  const inner = WRAPPER.exec(type)?.[1];
  return inner === undefined ? type : innerType(inner);
}

export function familyOf(type: string): TypeFamily {
  const inner = innerType(type);
  return FAMILIES.find(([pattern]) => pattern.test(inner))?.[1] ?? 'other';
}

/** All that a type's name tells of its column. */
export function describeType(type: string): Omit<Column, 'name'> {
  const inner = innerType(type);
  const labels = inner.startsWith('Enum') ? [...inner.matchAll(/'((?:[^'\\]|\\.)*)' = /gs)] : undefined;
  return {
    type,
    family: familyOf(type),
    nullable: type.slice(0, type.lastIndexOf(inner)).includes('Nullable(') || /^(Variant|Dynamic)/.test(inner),
    baseType: inner === type ? undefined : inner,
    largest: largestOf(inner),
    enumValues: labels?.map(([, label = '']) => label.replace(/\\(.)/gs, '$1')),
    unreadable: inner.startsWith('AggregateFunction(') ? 'It holds aggregation states, which are no values' : undefined,
  };
}

function largestOf(type: string): string | undefined {
  const [, unsigned, bits] = /^(U?)Int(\d+)$/.exec(type) ?? [];
  return bits === undefined ? undefined : String(2n ** BigInt(Number(bits) - (unsigned ? 0 : 1)) - 1n);
}
