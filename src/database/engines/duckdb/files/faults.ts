// The rows that could not be read as they stand: how many, the SQL that selects them, and their lines.
import type { FileFault } from '../../../../domain/data-file.js';
import { counted } from '../../../../domain/phrases.js';
import { literal, quote } from '../dialect.js';
import { matcher, misfitSql, type TypedColumn, trimmed } from './form.js';
import { RAGGED, rowsOf, type TextFile } from './text-file.js';
import type { Misfits, TypedLoad } from './typed-load.js';
import type { Written } from './written.js';

/** Enough to find the place and see a pattern. The finding's SQL selects them all. */
const LINES_NAMED = 10;

type Row = ReturnType<ReturnType<Written['reader']>>;

interface Sought extends Omit<FileFault, 'from'> {
  isAt(row: Row): boolean;
}

function misfitIn(column: TypedColumn, at: number, { rows, values }: Misfits, hasShiftedRows: boolean): Sought {
  const fits = matcher(column.form?.pattern ?? '');
  const isUnfit = (cell: string): boolean => {
    const text = column.trims ? trimmed(cell) : cell;
    return values.has(cell) || (text !== '' && !column.nulls.includes(text) && !fits(text));
  };
  return {
    kind: 'misfit',
    column: column.name,
    expected: column.form?.noun ?? '',
    rows,
    lines: [],
    where: `${hasShiftedRows ? `${quote(RAGGED)} IS DISTINCT FROM 'too-many-fields' AND ` : ''}${misfitSql(column)}`,
    isAt: ({ cells, ragged }) => ragged !== 'too-many-fields' && cells[at] !== undefined && isUnfit(cells[at]),
  };
}

function raggedRows({ lines }: TypedLoad, files: TextFile[]): Sought[] {
  const widths = new Set(files.map(({ layout }) => layout.names.length));
  const fields = widths.size === 1 ? counted([...widths][0] ?? 0, 'field') : 'a field for each heading';
  return (['too-few-fields', 'too-many-fields', 'not-a-record'] as const).flatMap((kind) => {
    const rows = lines.get(kind);
    const expected = kind === 'not-a-record' ? 'a JSON object' : fields;
    const where = `${quote(RAGGED)} = ${literal(kind)}`;
    return rows ? [{ kind, expected, rows, lines: [], where, isAt: ({ ragged }: Row) => ragged === kind }] : [];
  });
}

/** Reads no further than it must. */
async function findLines(sought: Sought[], files: TextFile[], written: Written, signal?: AbortSignal): Promise<void> {
  const isOpen = ({ lines, rows }: Sought): boolean => lines.length < Math.min(rows, LINES_NAMED);
  for (const file of files) {
    const read = written.reader(file);
    for await (const records of rowsOf(file, signal)) {
      const open = sought.filter(isOpen);
      if (open.length === 0) return;
      for (const record of records.filter((one) => written.isRow(file, one))) {
        const row = read(record);
        for (const fault of open)
          if (isOpen(fault) && fault.isAt(row)) fault.lines.push({ path: file.name, line: record.line });
      }
    }
  }
}

/** `from` names the rows as they are written. */
export async function faultsOf(
  load: TypedLoad,
  files: TextFile[],
  written: Written,
  from: string,
  signal?: AbortSignal,
): Promise<FileFault[]> {
  const ragged = raggedRows(load, files);
  const misfits = load.columns.flatMap((column, at) => {
    const found = load.misfits.get(column.name);
    return found ? [misfitIn(column, at, found, load.lines.has('too-many-fields'))] : [];
  });
  const sought = [...ragged, ...misfits];
  if (sought.length > 0) await findLines(sought, files, written, signal);
  return sought.map(({ isAt: _, ...fault }) => ({ ...fault, from }));
}
