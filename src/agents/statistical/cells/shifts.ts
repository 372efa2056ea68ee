// Values that stand in the column next to their own, as when a file's row has a comma too many or too few.

import { isPlaceholder } from '../../../database/profiling/reading/candidates.js';
import { once } from '../../../domain/once.js';
import { shareOf } from '../../../domain/shares.js';
import { patternIn } from './patterns.js';
import { BLANK, type CodedColumn, type TableCells } from './table-cells.js';

/** A value belongs to the column that has it this many times as often. */
export const TIMES_AS_COMMON = 3;

/** Columns that share more of their rows than this draw on the same values, as an origin and a destination do. */
const MOST_SHARED = 0.15;

/** In one row, a value that its neighbour also knows is chance. */
const FEWEST_SHIFTED = 2;

/** Of the rows in question, this share must lack a proper value in the column that the value came from. */
const LEFT_WANTING = 0.7;

/** An empty or rare cell says something only in a column that has no more of them than this share. */
const MOST_IMPROPER = 0.25;

/** The longest value, in words, that is sought at the end of its neighbour. */
const MOST_WORDS = 6;

export interface Shift {
  /** `merged`: the holder's own value, a space, then the other. Otherwise it has the other alone, known by value or by pattern. */
  kind: 'merged' | 'value' | 'pattern';
  holder: CodedColumn;
  /** The column that the value belongs to. */
  home: CodedColumn;
  rows: number[];
  /** The share of those rows in which the home column has no proper value. */
  wanting: number;
  /** For `merged`, the lengths of the values that were appended. */
  lengths: number[];
}

function neighboursOf(own: CodedColumn, { table, columns, knowledge }: TableCells): CodedColumn[] {
  const at = table.columns.indexOf(own.column);
  const isNext = ({ column }: CodedColumn): boolean => Math.abs(table.columns.indexOf(column) - at) === 1;
  // A reference that points nowhere is an orphan.
  const isFree = ({ column }: CodedColumn): boolean => column.family === 'text' && !knowledge.isReference(column);
  return isFree(own) ? columns.filter((other) => isNext(other) && isFree(other)) : [];
}

function belongsTo(home: CodedColumn, holder: CodedColumn, text: string): boolean {
  return home.uses(text) >= holder.uses(text) * TIMES_AS_COMMON;
}

function merged(holder: CodedColumn, home: CodedColumn): Shift | undefined {
  if (home.filled === home.codes.length) return undefined;
  const ending = (text: string): string | undefined => {
    let at = text.length;
    for (let words = 0; words < MOST_WORDS && at > 0; words++) {
      at = text.lastIndexOf(' ', at - 1);
      if (at > 0 && home.uses(text.slice(at + 1)) > 0) return text.slice(at + 1);
    }
    return undefined;
  };
  const all = holder.rowsWhere((text) => ending(text) !== undefined);
  const rows = all.filter((row) => home.code(row) === BLANK);
  // Where the home column is mostly empty anyway, its being empty here says nothing.
  const blanks = home.codes.length - home.filled;
  if (rows.length < FEWEST_SHIFTED || blanks > home.filled) return undefined;
  const lengths = [...new Set(rows.map((row) => ending(holder.text(row))?.length ?? 0))].sort((a, b) => a - b);
  return { kind: 'merged', holder, home, rows, wanting: rows.length / all.length, lengths };
}

function byValue(holder: CodedColumn, home: CodedColumn, cells: TableCells): Shift | undefined {
  const rows = holder.rowsWhere((text) => belongsTo(home, holder, text));
  if (rows.length < FEWEST_SHIFTED) return undefined;
  // Small whole numbers, single letters and words for "no value" are at home anywhere.
  const isTelling = (text: string): boolean => text.length > 1 && !/^-?\d{1,4}$/.test(text) && !isPlaceholder(text);
  if (shareOf(rows, (row) => isTelling(holder.text(row))) < LEFT_WANTING) return undefined;
  // From one currency to another is as good as the other way round.
  if (new Set([...holder.texts, ...home.texts].map(({ length }) => length)).size === 1) return undefined;

  const allRows = [...home.codes.keys()];
  const isRare = (row: number): boolean => home.uses(home.text(row)) < TIMES_AS_COMMON;
  const rareTells = shareOf(allRows, isRare) <= MOST_IMPROPER;
  const neighbours = neighboursOf(home, cells);
  const isImproper = (row: number): boolean =>
    home.code(row) === BLANK ||
    (rareTells && isRare(row)) ||
    neighbours.some((next) => belongsTo(next, home, home.text(row)));
  if (shareOf(allRows, isImproper) > MOST_IMPROPER) return undefined;
  return { kind: 'value', holder, home, rows, wanting: shareOf(rows, isImproper), lengths: [] };
}

function byPattern(holder: CodedColumn, home: CodedColumn): Shift | undefined {
  const pattern = patternIn(home);
  const rows = pattern ? holder.rowsWhere(pattern.fits) : [];
  if (!pattern || rows.length < FEWEST_SHIFTED || home.filled * 2 < home.codes.length) return undefined;
  const wanting = shareOf(rows, (row) => !pattern.fits(home.text(row)));
  return { kind: 'pattern', holder, home, rows, wanting, lengths: [] };
}

const heldBy = once((holder: CodedColumn, cells: TableCells): Shift[] =>
  neighboursOf(holder, cells)
    .flatMap((home) => [merged(holder, home), byValue(holder, home, cells), byPattern(holder, home)])
    .filter((shift) => shift !== undefined)
    .filter(({ kind, rows }) => kind === 'merged' || rows.length <= holder.filled * MOST_SHARED),
);

export function leavesHomeWanting({ wanting }: Shift): boolean {
  return wanting >= LEFT_WANTING;
}

/** The shift that explains most of a column's cells, whether it holds the values or lacks them. */
export const shiftOf = once((own: CodedColumn, cells: TableCells): Shift | undefined => {
  const lacking = neighboursOf(own, cells).flatMap((next) => heldBy(next, cells).filter(({ home }) => home === own));
  const shifts = [...heldBy(own, cells), ...lacking].filter(({ wanting }) => wanting > 1 / 2);
  const weight = (shift: Shift): number => (leavesHomeWanting(shift) ? shift.rows.length : 0);
  return shifts.sort((a, b) => weight(b) - weight(a))[0];
});

export function shiftedRows(own: CodedColumn, cells: TableCells): number[] {
  const shift = shiftOf(own, cells);
  return shift && leavesHomeWanting(shift) ? shift.rows : [];
}
