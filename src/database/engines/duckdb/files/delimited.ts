import { literal, quote } from '../dialect.js';
import { isBlank, type TextRecord } from './records.js';
import { cellsIn, partitionCells, raggedness, type TextFile } from './text-file.js';
import { filesSql } from './text-sql.js';
import { isCalledTotals, isCalledTotalsSql } from './totals.js';
import type { Written } from './written.js';

function distinct(names: string[]): string[] {
  return [...new Map(names.toReversed().map((name) => [name.toLowerCase(), name])).values()].sort(
    (a, b) => names.indexOf(a) - names.indexOf(b),
  );
}

/** Those of all the files in their order, and then those of their folders. */
export function columnsOfFiles(files: TextFile[]): string[] {
  return distinct([
    ...files.flatMap(({ layout }) => layout.names),
    ...files.flatMap(partitionCells).map(([key]) => key),
  ]);
}

/** Exports that were joined end to end repeat their header, and its byte order mark. */
function headerSql({ layout }: TextFile): string | undefined {
  const headed = layout.names
    .map((name, at) => [quote(name), layout.headings[at] ?? ''] as const)
    .filter(([, heading]) => heading !== '');
  const [first, ...others] = headed;
  if (!layout.hasHeader || !first || others.length === 0) return undefined;
  const tests = others.map(([column, heading]) => `${column} = ${literal(heading)}`);
  return [...tests, `contains(${first[0]}, ${literal(first[1])})`].join(' AND ');
}

function repeatsHeader({ layout: { hasHeader, headings } }: TextFile, { cells }: TextRecord): boolean {
  return hasHeader && headings.length > 1 && headings.every((heading, at) => at === 0 || cells[at] === heading);
}

/** Most rows fail the quick test of their first cell. */
function emptySql(names: string[]): string {
  const cells = names.map(quote);
  return `CASE WHEN ${cells[0]} > '!' THEN false ELSE trim(concat(${cells.join(', ')}), ' ') = '' END`;
}

/** `copy` is the FROM item of a clean copy, where the files themselves cannot be read. */
export function delimitedText(files: TextFile[], copy?: string, hasTotals = false): Written {
  const columns = columnsOfFiles(files);
  const own = distinct(files.flatMap(({ layout }) => layout.names));
  const client = filesSql(files, true);
  return {
    columns,
    from: copy ?? filesSql(files, false),
    clientFrom: () => client,
    marksRagged: copy !== undefined,
    reader(file) {
      const cellsOf = cellsIn(file, columns);
      return (record) => ({
        cells: cellsOf(record).map((cell) => cell || undefined),
        ragged: raggedness(record, file.layout.names.length),
      });
    },
    isEmpty: emptySql(own),
    isHeader: files[0] && headerSql(files[0]),
    isTotals: hasTotals ? isCalledTotalsSql(own) : undefined,
    isRow: (file, record) =>
      !isBlank(record) && !repeatsHeader(file, record) && !(hasTotals && isCalledTotals(record.cells)),
  };
}
