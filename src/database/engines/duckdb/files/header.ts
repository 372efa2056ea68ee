// Finds a text file's header among its first records, and names its columns.
import { counted, listed } from '../../../../domain/phrases.js';
import { is } from '../../../../names/index.js';
import { isBlank, type TextRecord } from './records.js';

export interface Header {
  /** The records above the header, or above the first row where there is no header. Blank lines count. */
  skip: number;
  hasHeader: boolean;
  /** As written. */
  headings: string[];
  names: string[];
  notes: string[];
  doubts: string[];
}

/** A title, a date and a few filters take no more lines than this. */
const LONGEST_PREAMBLE = 30;

/** A number, a date, a time or an e-mail address: what no heading looks like, save a year or a month. */
const VALUE = /^\s*([-+(]?\d[\d.,:/'\s-]*(T[\d:.+Z-]+|[AP]M|\))?|[^\s@]+@[^\s@]+\.\w+)\s*$/;

/** A column is of values if this share of its cells are. */
const MOSTLY = 0.8;

function filled({ cells }: TextRecord): string[] {
  return cells.filter((cell) => cell.trim() !== '');
}

function hasValue({ cells }: TextRecord): boolean {
  return cells.some((cell) => VALUE.test(cell));
}

/** Where the table starts. A title fills few of its columns, or is set off from it and holds a date. */
function startOf(records: TextRecord[], width: number): number {
  const top = records.slice(0, LONGEST_PREAMBLE);
  const typical = Math.min(width, Math.max(...records.map((record) => filled(record).length)));
  const isWide = (record: TextRecord): boolean =>
    filled(record).length > typical / 2 || (record.cells.length >= width && Boolean(record.cells[width - 1]?.trim()));
  const first = top.findIndex(isWide);
  const firstFilled = records.findIndex((record) => !isBlank(record));
  if (first < 0) return Math.max(0, firstFilled);

  const heads = (record: TextRecord, at: number): boolean => {
    const below = records.slice(at + 1).find((one) => !isBlank(one));
    return (
      at > first && filled(record).length >= typical && !hasValue(record) && below !== undefined && hasValue(below)
    );
  };
  const later = top.findIndex(heads);
  const between = top.slice(first, Math.max(first, later));
  const isSetOff = between.some(isBlank) && between.filter((record) => filled(record).length >= typical).length <= 1;
  const isNarrower = between.length > 0 && between.every(({ cells }) => cells.length < width);
  return isSetOff || isNarrower ? later : first;
}

/** Years or months as headings run in order. */
function runInOrder(cells: string[]): boolean {
  const isPeriod = (cell: string): boolean => /^(19|20)\d\d(\D\d\d){0,2}$/.test(cell);
  return cells.length > 1 && cells.every((cell, at) => isPeriod(cell) && cell > (cells[at - 1] ?? ''));
}

/** Whether the first record is a header, and whether the rest of the file shows that. */
function judge(first: TextRecord, rows: TextRecord[]): { hasHeader: boolean; isSure: boolean } {
  const columns = first.cells.map((cell, at) => {
    const below = rows.map(({ cells }) => cells[at] ?? '').filter((one) => one.trim() !== '');
    const holdsValues = below.length > 0 && below.filter((one) => VALUE.test(one)).length >= below.length * MOSTLY;
    return { cell: cell.trim(), holdsValues, recurs: below.includes(cell) };
  });
  const overValues = columns.filter(({ cell, holdsValues }) => holdsValues && cell !== '').map(({ cell }) => cell);
  const values = overValues.filter((cell) => VALUE.test(cell));
  if (overValues.length > values.length * 2) return { hasHeader: true, isSure: true };
  if (values.length > 0)
    return { hasHeader: runInOrder(values) || values.length < overValues.length / 2, isSure: false };
  if (columns.some(({ cell }) => is(cell, 'numeric-label', 'row-identifier'))) return { hasHeader: true, isSure: true };
  const recurring = columns.filter(({ recurs }) => recurs).length;
  return { hasHeader: recurring === 0 || recurring === columns.length, isSure: rows.length === 0 };
}

/** The name of a column that has no heading. */
export function unnamed(at: number): string {
  return `column${at + 1}`;
}

/** One name for each heading. SQL tells no two apart by their case. */
export function distinctNames(headings: string[]): string[] {
  const tidy = headings.map((heading, at) => heading.replace(/[\s\0]+/g, ' ').trim() || unnamed(at));
  const [given, taken] = [new Set(tidy.map((name) => name.toLowerCase())), new Set<string>()];
  return tidy.map((name) => {
    let free = name;
    for (let copy = 2; taken.has(free.toLowerCase()) || (free !== name && given.has(free.toLowerCase())); copy++) {
      free = `${name}_${copy}`;
    }
    taken.add(free.toLowerCase());
    return free;
  });
}

/** As wide as the header, or as most rows if they go on beyond it. What is empty at the end of all is no column. */
function widthOf(headings: string[], rows: TextRecord[], usual: number): number {
  const endOf = (cells: string[]): number => cells.findLastIndex((cell) => cell.trim() !== '') + 1;
  const goOn = rows.filter(({ cells }) => endOf(cells) > headings.length).length > Math.max(1, rows.length / 2);
  const most = goOn || headings.length === 0 ? usual : headings.length;
  return Math.max(1, endOf(headings), ...rows.map(({ cells }) => endOf(cells.slice(0, most))));
}

/** `width` is that of most records. `given` is the setting: the header's line, or whether there is one. */
export function findHeader(records: TextRecord[], width: number, given?: number | boolean): Header {
  let skip = typeof given === 'number' ? records.findIndex(({ line }) => line >= given) : startOf(records, width);
  const first = records[skip];
  if (!first) throw new Error(`it has no line ${given}, where files.header puts its header`);
  const below = records.slice(skip + 1).filter((record) => !isBlank(record));
  const { hasHeader, isSure } =
    given === undefined ? judge(first, below) : { hasHeader: given !== false, isSure: true };
  // With no header to mark the start, only a lone cell is surely no row.
  if (!hasHeader) skip = records.findIndex((record, at) => at === skip || filled(record).length > 1);

  const written = hasHeader ? first.cells : [];
  const length = widthOf(written, hasHeader ? below : [first, ...below], width);
  const headings = Array.from({ length }, (_, at) => written[at] ?? '');
  const names = distinctNames(headings);
  const renamed = names.filter((name, at) => hasHeader && name !== headings[at]?.replace(/\s+/g, ' ').trim());
  const above = records.slice(0, skip).filter((record) => !isBlank(record)).length;
  const line = records[skip]?.line;
  const notes = [
    above > 0 && `${counted(above, 'line')} of text above line ${line} left out.`,
    !hasHeader && isSure && 'It has no header, so its columns are numbered.',
    renamed.length > 0 && `Empty or repeated headings named ${listed(renamed)}.`,
  ];
  const doubt = hasHeader
    ? `Line ${line} is taken for the header. If it is a row, set files.header to false.`
    : `Line ${line} looks like a row, so the columns are numbered. If it is the header, set files.header to ${line}.`;
  return {
    skip,
    hasHeader,
    headings,
    names,
    notes: notes.filter((note) => note !== false),
    doubts: isSure ? [] : [doubt],
  };
}
