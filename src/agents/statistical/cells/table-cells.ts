import { mayBeCut } from '../../../database/profiling/tally.js';
import type { Meaning } from '../../../domain/business.js';
import { once } from '../../../domain/once.js';
import type { Column, Table } from '../../../domain/structure.js';
import type { Cell } from '../../../domain/value.js';
import type { Sample } from '../../core/sample.js';
import type { ExaminedColumn } from '../examined-column.js';
import type { TableKnowledge } from '../knowledge.js';

/** The code of NULL, and of text that is empty or all spaces. */
export const BLANK = -1;

/** Fewer rows than this have no habits for a cell to break. */
export const FEWEST_ROWS = 30;

/** Bounds the pairs of columns in a very wide table. */
const MOST_COLUMNS = 80;

/** A column of the sample with a number for each different value, so that rows can be compared cheaply. */
export class CodedColumn {
  /** By row. */
  readonly codes: Int32Array;
  /** By code. */
  readonly texts: string[] = [];
  readonly counts: number[] = [];
  readonly filled: number = 0;
  private readonly byText = new Map<string, number>();

  constructor(
    readonly column: Column,
    readonly meaning: Meaning,
    cells: Cell[],
  ) {
    this.codes = new Int32Array(cells.length).fill(BLANK);
    for (let row = 0; row < cells.length; row++) {
      const text = String(cells[row] ?? '');
      if (text === '' || (text[0] === ' ' && /^ +$/.test(text))) continue;
      let code = this.byText.get(text);
      if (code === undefined) {
        code = this.texts.push(text) - 1;
        this.byText.set(text, code);
      }
      this.codes[row] = code;
      this.counts[code] = (this.counts[code] ?? 0) + 1;
      this.filled++;
    }
  }

  get name(): string {
    return this.column.name;
  }

  code(row: number): number {
    return this.codes[row] ?? BLANK;
  }

  text(row: number): string {
    return this.texts[this.code(row)] ?? '';
  }

  /** The rows that have this value. */
  uses(text: string): number {
    return this.counts[this.byText.get(text) ?? BLANK] ?? 0;
  }

  /** The rows whose value passes the test, which is made once for each value. */
  rowsWhere(test: (text: string) => boolean): number[] {
    const passes = this.texts.map(test);
    if (!passes.includes(true)) return [];
    return [...this.codes.keys()].filter((row) => passes[this.code(row)]);
  }
}

/** A table's sample, as the rules about wrong cells read it. */
export class TableCells {
  /** Its text columns and its whole numbers that stand for something, in the table's order. */
  readonly columns: CodedColumn[];

  constructor(
    readonly table: Table,
    readonly knowledge: TableKnowledge,
    readonly sample: Sample,
  ) {
    const isLabel = (column: Column): boolean =>
      knowledge.isIdentifier(column) || ['code', 'postal-code'].includes(knowledge.meaning(column));
    const isCoded = (column: Column): boolean =>
      !column.unreadable &&
      (column.family === 'text' || (['integer', 'uuid'].includes(column.family) && isLabel(column)));
    this.columns = table.columns
      .filter((column) => isCoded(column) && knowledge.key.join() !== column.name)
      .slice(0, MOST_COLUMNS)
      .map((column) => new CodedColumn(column, knowledge.meaning(column), sample.cells(column.name)))
      .filter(({ texts }) => texts.length > 0 && !texts.some(mayBeCut));
  }
}

const tableCells = once(
  (sample: Sample, { table, knowledge }: ExaminedColumn) => new TableCells(table, knowledge, sample),
);

/** A text column among the others of its table. Undefined where there is too little to compare. */
export function cellsOf(examined: ExaminedColumn): { cells: TableCells; own: CodedColumn } | undefined {
  if (examined.column.family !== 'text' || examined.sample.size < FEWEST_ROWS) return undefined;
  const cells = tableCells(examined.sample, examined);
  const own = cells.columns.find(({ name }) => name === examined.column.name);
  return own && { cells, own };
}
