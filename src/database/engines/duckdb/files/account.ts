// Says how a table's text files were read, and what they left open.
import type { DataFile } from '../../../../domain/data-file.js';
import { counted, listed } from '../../../../domain/phrases.js';
import { UTF_8 } from './bytes.js';
import type { TextFile } from './text-file.js';
import { isReadAlike } from './text-sql.js';
import type { TypedLoad } from './typed-load.js';

const DELIMITERS: Record<string, string> = { ',': 'commas', ';': 'semicolons', '\t': 'tabs', '|': 'bars' };

/** A remark that holds for some of many files names this many of them. */
const MOST_NAMED = 3;

function formatOf({ layout: { delimiter, encoding } }: TextFile): string {
  const name = encoding.replace(/^w/, 'W').replace(/^[a-z].*/, (label) => label.toUpperCase());
  return delimiter === '' ? `JSON Lines, ${name}` : `CSV, ${name}, ${DELIMITERS[delimiter] ?? `split at ${delimiter}`}`;
}

function firstOf(items: string[]): string {
  const more = items.length - MOST_NAMED;
  return listed([...items.slice(0, MOST_NAMED), ...(more > 0 ? [`${more} more`] : [])]);
}

/** Each remark once, with its files unless it holds for all. */
function remarks(files: TextFile[], of: (file: TextFile) => (string | false | undefined)[]): string[] {
  const made = new Map<string, string[]>();
  for (const file of files) {
    for (const remark of of(file)) if (remark) made.set(remark, [...(made.get(remark) ?? []), file.name]);
  }
  return [...made].map(([remark, names]) => (names.length === files.length ? remark : `${firstOf(names)}: ${remark}`));
}

function notesOn(file: TextFile): (string | false)[] {
  const strays = file.oddities?.strayQuotes ?? [];
  return [
    ...file.layout.notes,
    strays.length > 0 &&
      `Quotes out of place kept as written, in ${strays.length > 1 ? 'lines' : 'line'} ${firstOf(strays.map(String))}.`,
    !isReadAlike(file) &&
      'The stock client may need its encodings extension for this file, or read its quotes otherwise.',
  ];
}

function doubtsOn({ layout, oddities }: TextFile): (string | false | undefined)[] {
  const { encoding, isEncodingStated, doubts } = layout;
  const otherwise = 'If letters look wrong, set files.encoding, such as to windows-1250.';
  return [
    ...doubts,
    !isEncodingStated &&
      encoding !== UTF_8 &&
      `It is not UTF-8 and names no encoding, so it is read as Windows-1252. ${otherwise}`,
    oddities?.isDamaged && `Some letters are not valid in its encoding, and are read as \ufffd. ${otherwise}`,
  ];
}

export function accountOf(
  files: TextFile[],
  load: TypedLoad,
  summed?: string[],
): Pick<DataFile, 'format' | 'notes' | 'doubts'> {
  const { lines, undated } = load;
  const [empty, headers] = [lines.get('empty'), lines.get('header')];
  const haveSameColumns = new Set(files.map(({ layout }) => layout.names.toSorted().join().toLowerCase())).size === 1;
  const notes = [
    ...remarks(files, notesOn),
    empty && `${counted(empty, 'empty row')} left out.`,
    headers && `${counted(headers, 'repeat')} of the header left out.`,
    lines.has('totals') && 'Its row of totals left out.',
    !haveSameColumns && 'Its files differ in their columns, which are empty where a file lacks them.',
    ...load.notes,
  ];
  const doubts = [
    ...remarks(files, doubtsOn),
    undated.length > 0 &&
      `No date in ${listed(undated)} shows whether the day or the month comes first, so they are left as text. Set files.dates to day-first or month-first.`,
    summed &&
      `Its last row holds the sum of the others in ${listed(summed)}, and counts as a row. If it is a row of totals, remove it or write Total in its first column.`,
    ...load.doubts,
  ];
  const said = (texts: unknown[]): string[] => texts.filter((text) => typeof text === 'string');
  return { format: [...new Set(files.map(formatOf))].join('; '), notes: said(notes), doubts: said(doubts) };
}
