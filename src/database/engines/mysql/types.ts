import type { Column, TypeFamily } from '../../../domain/structure.js';

/** By the full type, as information_schema spells it. The first match counts. */
const FAMILIES: [RegExp, TypeFamily][] = [
  [/^(tinyint|bit)\(1\)/, 'boolean'],
  [/^((tiny|small|medium|big)?int|year|bit)\b/, 'integer'],
  [/^decimal/, 'decimal'],
  [/^(float|double)/, 'float'],
  [/^((var)?char|(tiny|medium|long)?text|enum|set)\b/, 'text'],
  [/^uuid/, 'uuid'],
  [/^(datetime|timestamp)/, 'timestamp'],
  [/^date/, 'date'],
  [/^time/, 'time'],
  [/^json/, 'json'],
  [/^((var)?binary|(tiny|medium|long)?blob|vector)\b/, 'binary'],
];

const INTEGER_BITS: Record<string, bigint> = { tinyint: 8n, smallint: 16n, mediumint: 24n, int: 32n, bigint: 64n };

export function familyOf(type: string): TypeFamily {
  return FAMILIES.find(([pattern]) => pattern.test(type))?.[1] ?? 'other';
}

export function largestOf(type: string): string | undefined {
  const bits = INTEGER_BITS[type.split(/\W/)[0] ?? ''];
  if (!bits || familyOf(type) !== 'integer') return undefined;
  return String(2n ** (type.includes('unsigned') ? bits : bits - 1n) - 1n);
}

export function enumValuesOf(type: string): string[] | undefined {
  if (!type.startsWith('enum(')) return undefined;
  const labels = [...type.matchAll(/'((?:[^']|'')*)'/g)];
  return labels.map(([, label = '']) => label.replaceAll("''", "'").replaceAll('\\\\', '\\'));
}

export function isSpatial({ type }: Column): boolean {
  return /^(multi)?(geom|point|linestring|polygon)/.test(type);
}

/** The most characters or bytes that a text or binary column holds; 0 for other types. */
export function widthOf({ type }: Column): number {
  if (/^\w*(text|blob|json)\b/.test(type)) return Number.POSITIVE_INFINITY;
  return Number(/^(?:var)?(?:char|binary)\((\d+)\)/.exec(type)?.[1] ?? 0);
}
