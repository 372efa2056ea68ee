import type { Sensitivity } from '../../domain/sensitivity.js';
import { spread } from '../../domain/spread.js';
import type { Cell } from '../../domain/value.js';
import { is } from '../../names/index.js';
import { isCommonplace } from './commonplace.js';
import { holdsThings } from './people.js';
import type { SampledColumn, SampledTable } from './sampled-table.js';

/** Of a column's different values, so many must be a sensitive column's. */
const SHARED = { share: 0.6, fewest: 2 };

/** Towns and colours are surnames too, and any day is someone's birthday. There it takes nearly all of many. */
const COMMON_GROUND = { share: 0.9, fewest: 8 };

/** Shorter words, and numbers with fewer digits, are the same in two columns by chance. */
const SHORTEST_TEXT = 4;
const FEWEST_DIGITS = 7;

/** Their values are a few common words, or are harmless but for some rows. */
const NO_SOURCE = /^(personal trait|postal code|by its row's key)/;

/** Each tenant's schema may repeat a value. A few sources are enough to find a copy. */
const SOURCES_OF_A_VALUE = 4;

function isTelling(cell: Cell): boolean {
  if (cell === null || typeof cell === 'boolean') return false;
  if (Number.isInteger(cell) && Number(cell) < 10 ** (FEWEST_DIGITS - 1)) return false;
  const text = String(cell).trim();
  if (/\p{L}/u.test(text)) return text.length >= SHORTEST_TEXT && !isCommonplace(text);
  return text.replace(/\D/g, '').replace(/^0+|0+$/g, '').length >= FEWEST_DIGITS;
}

/** Enough to tell a copy of a column whose values are all in the index. */
const VALUES_LOOKED_UP = 100;

function tellingValues({ cells, texts }: SampledColumn, most = Number.POSITIVE_INFINITY): string[] {
  const values: Cell[] = texts.length > 0 ? texts : cells;
  const some = values.length > most ? spread(values, most) : values;
  return [...new Set(some.filter(isTelling))].map((cell) => String(cell).trim().toLowerCase());
}

interface Source {
  sensitivity: Sensitivity;
  /** The share of its values that are in the index. */
  coverage: number;
  /** Its different values in the sample. */
  size: number;
}

/** The values of sensitive columns, so that one look-up for each value finds a copy, under any name. */
export class SharedValues {
  private readonly sources = new Map<string, Source[]>();
  private leastCoverage = 1;

  /** `rows` is the size of the whole table, and `most` bounds the values that are kept of each column. */
  add(sampled: SampledTable, found: Map<string, Sensitivity>, rows = sampled.rows, most = Infinity): void {
    for (const column of sampled.columns) {
      const sensitivity = found.get(column.name);
      if (!sensitivity || NO_SOURCE.test(sensitivity.kind)) continue;
      const all = tellingValues(column);
      const kept = all.length > most ? spread(all, most) : all;
      // A sample has nearly all the values of a column that repeats them.
      const sampledShare = column.repeats >= 2 ? 1 : Math.min(1, sampled.rows / Math.max(1, rows));
      const source = { sensitivity, coverage: (kept.length / all.length) * sampledShare, size: all.length };
      if (kept.length > 0) this.leastCoverage = Math.min(this.leastCoverage, source.coverage);
      for (const value of kept) {
        const known = this.sources.get(value);
        if (!known) this.sources.set(value, [source]);
        else if (known.length < SOURCES_OF_A_VALUE && !known.includes(source)) known.push(source);
      }
    }
  }

  /** The sensitivity of the column whose values this one repeats. */
  of(column: SampledColumn, tableName: string): Sensitivity | undefined {
    if (this.sources.size === 0) return undefined;
    const values = tellingValues(column, VALUES_LOOKED_UP / this.leastCoverage);
    const shared = new Map<Source, number>();
    for (const value of values) {
      for (const source of this.sources.get(value) ?? []) shared.set(source, (shared.get(source) ?? 0) + 1);
    }
    if (shared.size === 0) return undefined;
    const isOfThings = is(column.name, 'place-of-a-thing') || (is(column.name, 'label-word') && holdsThings(tableName));
    const isCommon = isOfThings || column.texts.length === 0 || column.shaped('figure') > 0.5;
    const { share, fewest } = isCommon ? COMMON_GROUND : SHARED;
    for (const [{ sensitivity, coverage, size }, count] of shared) {
      // Two samples of one big column have few values in common. Single words have as many by chance.
      const expected = isCommon || column.share((text) => /^\p{L}+$/u.test(text)) > 0.5 ? 1 : coverage;
      const least = sensitivity.class === 'credential' && !isCommon ? Math.min(fewest, values.length) : fewest;
      const isSameSet = count >= SHARED.fewest && count === values.length && count === size;
      if (isSameSet || count >= Math.max(least, values.length * share * expected)) {
        return { class: sensitivity.class, kind: `repeats a sensitive column: ${sensitivity.kind}`, basis: 'derived' };
      }
    }
    return undefined;
  }
}
