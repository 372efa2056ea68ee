import type { Question } from '../../domain/business.js';
import type { DiscoveredColumn, Discovery } from '../../domain/discovery.js';
import { formatNumber } from '../../domain/phrases.js';
import { sameTable } from '../../domain/place.js';
import type { Cell } from '../../domain/value.js';
import { type Block, grid } from '../document/blocks.js';
import { amountText, cellText } from '../document/wording.js';
import { namesSomething } from './values.js';

/** One way to write all the numbers of a column, so that they line up. `source` is the stored column, if it is one. */
function numberWriter(cells: Cell[], source: DiscoveredColumn | undefined): (number: number) => string {
  if (source && namesSomething(source)) return String;
  const numbers = cells.filter((cell) => typeof cell === 'number');
  if (numbers.every(Number.isInteger)) return formatNumber;
  return numbers.some((number) => Math.abs(number) >= 1) ? amountText : cellText;
}

/** The first rows of a question's answer. */
export function answerBlocks(discovery: Discovery, { tables, columns, rows }: Question): Block[] {
  const stored = discovery.tables
    .filter((table) => tables.some((asked) => sameTable(asked, table)))
    .flatMap((table) => table.columns);
  return grid(
    rows,
    columns.map((title, at) => {
      const cells = rows.map((row) => row[at] ?? null);
      const write = numberWriter(
        cells,
        stored.find(({ name }) => name === title),
      );
      return {
        title,
        numeric: cells.every((cell) => typeof cell === 'number'),
        cell: ({ [at]: cell = null }: Cell[]) => (typeof cell === 'number' ? write(cell) : cellText(cell)),
      };
    }),
  );
}
