import type { ColumnProfile } from '../../domain/profile.js';
import { spread } from '../../domain/spread.js';
import { patternOf } from '../../domain/text-shape.js';
import { formatOf } from './formats.js';
import { topLevelKeys } from './json-keys.js';
import { tidy } from './number-figures.js';
import { commonestFirst, type Tally, tally } from './tally.js';

/** Below this, a format is chance, and a JSON key is data more than structure. */
const RAREST_SHARE = 0.01;

const MOST_JSON_KEYS = 30;

const SURROGATE_PAIR = /[\uD800-\uDBFF][\uDC00-\uDFFF]/g;

/** How large a share of the values has each label, commonest first. */
function shares({ counts, filled }: Tally, labelsOf: (text: string) => Iterable<string>): [string, number][] {
  const labelled = new Map<string, number>();
  counts.forEach((count, value) => {
    for (const label of labelsOf(String(value))) labelled.set(label, (labelled.get(label) ?? 0) + count);
  });
  return commonestFirst(labelled)
    .filter(([, count]) => count >= filled * RAREST_SHARE)
    .map(([label, count]) => [label, tidy(count / filled)]);
}

/** In characters, as the engines count them. */
export function lengthsOf({ counts, filled }: Tally): ColumnProfile['lengths'] {
  let [min, max, total] = [Number.POSITIVE_INFINITY, 0, 0];
  counts.forEach((count, value) => {
    const text = String(value);
    const length = text.length - (text.match(SURROGATE_PAIR)?.length ?? 0);
    min = Math.min(min, length);
    max = Math.max(max, length);
    total += length * count;
  });
  return { min, max, mean: tidy(total / filled) };
}

export function formatsOf(sample: Tally): ColumnProfile['formats'] {
  const found = shares(sample, (text) => {
    const format = formatOf(text);
    return format ? [format] : [];
  });
  return found.length > 0 ? found.map(([format, share]) => ({ format, share })) : undefined;
}

/** A pattern describes a column when most of many values have it. That of a few values would tell too much of each. */
const PATTERN_SHARE = 0.8;
const PATTERN_VALUES = { fewest: 10, most: 100 };
const LONGEST_PATTERN = 24;

export function commonPattern({ counts }: Tally): string | undefined {
  if (counts.size < PATTERN_VALUES.fewest) return undefined;
  const texts = spread([...counts.keys()], PATTERN_VALUES.most).map(String);
  const patterns = texts.filter((text) => text.length <= LONGEST_PATTERN).map(patternOf);
  const [[pattern, count] = ['', 0]] = commonestFirst(tally(patterns).counts);
  return count >= texts.length * PATTERN_SHARE ? String(pattern) : undefined;
}

export function jsonKeysOf(sample: Tally): ColumnProfile['jsonKeys'] {
  const found = shares(sample, topLevelKeys).slice(0, MOST_JSON_KEYS);
  return found.length > 0 ? found.map(([key, share]) => ({ key, share })) : undefined;
}
