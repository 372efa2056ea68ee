import { once } from '../../domain/once.js';
import { hasShare, shareOf } from '../../domain/shares.js';
import { spread } from '../../domain/spread.js';
import type { Column, Table } from '../../domain/structure.js';
import { shapeOf, type TextShape } from '../../domain/text-shape.js';
import type { Cell, QueryResult } from '../../domain/value.js';
import { isCommonplace } from './commonplace.js';

/** A column's sampled values, as the evidence on what it holds. */
export class SampledColumn {
  /** Its different texts, less blanks and stand-ins. */
  readonly texts: string[] = [];
  /** Some of them, from all over the sample. */
  readonly judged: string[];
  /** The cells that hold one of the texts. */
  readonly filled: number;
  private shapes?: TextShape[];

  constructor(
    readonly column: Column,
    readonly cells: Cell[],
  ) {
    const counts = new Map<string, number>();
    for (const cell of cells) if (typeof cell === 'string') counts.set(cell, (counts.get(cell) ?? 0) + 1);
    let filled = 0;
    counts.forEach((count, text) => {
      if (isCommonplace(text)) return;
      this.texts.push(text);
      filled += count;
    });
    this.judged = spread(this.texts);
    this.filled = filled;
  }

  get name(): string {
    return this.column.name;
  }

  /** How many rows have each text, on average. */
  get repeats(): number {
    return this.filled / Math.max(1, this.texts.length);
  }

  share(test: (text: string) => boolean): number {
    return shareOf(this.judged, test);
  }

  mostly(test: (text: string) => boolean, share: number): boolean {
    return hasShare(this.judged, test, share);
  }

  shaped(...shapes: TextShape[]): number {
    this.shapes ??= this.judged.map(shapeOf);
    return shareOf(this.shapes, (shape) => shapes.includes(shape));
  }
}

/** The same for the same cells, so that a task which stays in this thread repeats no work. */
export const sampledColumn = once((cells: Cell[], column: Column) => new SampledColumn(column, cells));

export class SampledTable {
  /** Those that could be read. */
  readonly columns: SampledColumn[];
  /** The sample holds every row. */
  readonly whole: boolean;
  readonly rows: number;

  constructor(
    readonly table: Table,
    sample: QueryResult,
  ) {
    const positions = new Map(sample.columns.map((name, at) => [name, at]));
    this.columns = table.columns.flatMap((column) => {
      const at = positions.get(column.name);
      if (at === undefined) return [];
      const cells = sample.rows.map((row) => row[at] ?? null);
      return [sampledColumn(cells, column)];
    });
    this.whole = !sample.truncated;
    this.rows = sample.rows.length;
  }
}
