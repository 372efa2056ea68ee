// Loads a table's text under the types that its first rows suggest, and chooses again wherever later rows do not fit.
import { toCount } from '../../../../domain/value.js';
import { literal, quote } from '../dialect.js';
import { areTooMany, chooseTypes, type Typing } from './choose-types.js';
import { misfitSql, rowsIn, statedSql, type Tally, type TypedColumn, valueSql } from './form.js';
import { firstRows } from './layout.js';
import type { Loader } from './source.js';
import { RAGGED, type TextFile } from './text-file.js';
import type { Written } from './written.js';

/** What each line of the files turned out to be. */
const STATES = ['row', 'empty', 'header', 'totals', 'too-few-fields', 'too-many-fields', 'not-a-record'] as const;
export type State = (typeof STATES)[number];

/** The lines that are left out of the table. */
const NO_ROWS: State[] = ['empty', 'header', 'totals', 'not-a-record'];

export interface Misfits {
  rows: number;
  /** The commonest. */
  values: Tally;
}

export interface TypedLoad extends Typing {
  lines: Map<State, number>;
  misfits: Map<string, Misfits>;
  /** The columns of dates that no value shows to be day first or month first. They are text. */
  undated: string[];
}

const STATE = '"(state)"';
const UNFIT = '"(unfit)"';

/** Types are proposed from this many rows, of the first, the middle and the last file. */
const FIRST_ROWS = 1000;

const MONTHS = 12;

/** Of each column, this many of the values that did not fit are looked at. */
const MISFITS_SEEN = 2000;

/** A column whose type is still changing after this many loads stays text. */
const MOST_LOADS = 3;

export function rowsLoaded({ lines }: TypedLoad): number {
  return [...lines].reduce((sum, [state, count]) => sum + (NO_ROWS.includes(state) ? 0 : count), 0);
}

function firstTallies(files: TextFile[], written: Written): { tallies: Map<string, Tally>; hasEmptyCells: boolean } {
  const tallies = written.columns.map((): Tally => new Map());
  let hasEmptyCells = false;
  for (const file of files.filter((_, at) => [0, files.length >> 1, files.length - 1].includes(at))) {
    const read = written.reader(file);
    for (const record of firstRows(file.path, file.layout, FIRST_ROWS)) {
      if (!written.isRow(file, record)) continue;
      const { cells, ragged } = read(record);
      if (ragged && ragged !== 'too-few-fields') continue;
      for (const [at, cell] of cells.entries()) {
        if (cell === undefined) hasEmptyCells = true;
        else tallies[at]?.set(cell, (tallies[at].get(cell) ?? 0) + 1);
      }
    }
  }
  return { tallies: new Map(written.columns.map((name, at) => [name, tallies[at] as Tally])), hasEmptyCells };
}

function isPaddedHeader([, ...headings]: string[]): boolean {
  return headings.length > 0 && headings.every((heading) => /^ +\S/.test(heading));
}

function code(state: State): number {
  return STATES.indexOf(state);
}

function lineStateSql({ isEmpty, isHeader, isTotals, marksRagged }: Written): string {
  const ragged = (['too-few-fields', 'too-many-fields', 'not-a-record'] as const).map(
    (state) => `WHEN ${quote(RAGGED)} = ${literal(state)} THEN ${code(state)}`,
  );
  const cases = [
    isEmpty && `WHEN ${isEmpty} THEN ${code('empty')}`,
    isHeader && `WHEN ${isHeader} THEN ${code('header')}`,
    isTotals && `WHEN ${isTotals} THEN ${code('totals')}`,
  ];
  return `CASE ${[...cases, ...(marksRagged ? ragged : [])].filter(Boolean).join(' ')} ELSE 0 END`;
}

/** A row that ends early has its values in their columns. After a surplus field, they say nothing of their types. */
function isAligned(state: string): string {
  return `${state} IN (${code('row')}, ${code('too-few-fields')})`;
}

/** `t` is the text and `c` its cast. Text that is just how DuckDB prints its value is spared the slower test of the pattern. */
function checkedSql({ form }: TypedColumn, at: number): string {
  if (!form) return `t${at}`;
  const printsAlike = form.isPrintedAlike ? `WHEN CAST(c${at} AS VARCHAR) = t${at} THEN c${at} ` : '';
  return `CASE ${printsAlike}WHEN regexp_full_match(t${at}, ${literal(form.pattern)}) THEN c${at} END`;
}

/** Gives the number of lines in each state, and whether some value did not fit. */
async function load(
  table: string,
  written: Written,
  columns: TypedColumn[],
  loader: Loader,
): Promise<{ lines: Map<State, number>; hasMisfits: boolean }> {
  const cast = columns.map((column, at) => `${statedSql(column)} AS t${at}, ${valueSql(column, true)} AS c${at}`);
  const checked = columns.map((column, at) => `t${at}, ${checkedSql(column, at)} AS v${at}`);
  const unfit = columns.flatMap(({ form }, at) => (form ? `(t${at} IS NOT NULL AND v${at} IS NULL)` : []));
  const values = columns.map(({ name }, at) => `v${at} AS ${quote(name)}`);
  await loader.execute(`DROP TABLE IF EXISTS ${table}; CREATE TABLE ${table} AS
    SELECT ${values.join(', ')}, CAST(line AS TINYINT) AS ${STATE},
      ${isAligned('line')} AND (${unfit.join(' OR ') || 'false'}) AS ${UNFIT}
    FROM (SELECT ${checked.join(', ')}, line
      FROM (SELECT ${cast.join(', ')}, ${lineStateSql(written)} AS line FROM ${written.from}))`);
  const counts = await loader.rows(`SELECT ${STATE}, count(*), bool_or(${UNFIT}) FROM ${table} GROUP BY ${STATE}`);
  return {
    lines: new Map(counts.map(([state, count]) => [STATES[toCount(state)] as State, toCount(count)])),
    hasMisfits: counts.some(([, , isUnfit]) => isUnfit),
  };
}

async function misfitsOf(written: Written, columns: TypedColumn[], loader: Loader): Promise<Map<string, Misfits>> {
  const typed = columns.filter(({ form }) => form);
  const unfit = typed.map((column) => `CASE WHEN ${misfitSql(column)} THEN ${quote(column.name)} END`);
  const lists = `SELECT [${unfit.join(', ')}] AS unfit FROM ${written.from} WHERE ${isAligned(lineStateSql(written))}`;
  const cells = `SELECT unnest(unfit) AS value, generate_subscripts(unfit, 1) AS place FROM (${lists}) WHERE list_count(unfit) > 0`;
  const rows = await loader.rows(`SELECT place, value, count(*) AS n, sum(count(*)) OVER (PARTITION BY place)
    FROM (${cells}) WHERE value IS NOT NULL GROUP BY place, value
    QUALIFY row_number() OVER (PARTITION BY place ORDER BY n DESC, hash(value)) <= ${MISFITS_SEEN} ORDER BY place, value`);
  const misfits = new Map<string, Misfits>();
  for (const [place, value, count, total] of rows) {
    const { name } = typed[toCount(place) - 1] as TypedColumn;
    if (!misfits.has(name)) misfits.set(name, { rows: toCount(total), values: new Map() });
    misfits.get(name)?.values.set(String(value), toCount(count));
  }
  return misfits;
}

/** The values that fitted and those that did not, each weighted to stand for all their rows. */
function merged(seen: Tally, fitting: number, misfits: Misfits): Tally {
  const scaled = (values: Tally, rows: number): [string, number][] => {
    const scale = rows / rowsIn(values);
    return [...values].map(([value, count]) => [value, count * scale]);
  };
  const fitted = new Map([...seen].filter(([value]) => !misfits.values.has(value)));
  return new Map([...scaled(fitted, fitting), ...scaled(misfits.values, misfits.rows)]);
}

async function figure(loader: Loader, expression: string, table: string): Promise<number> {
  return toCount((await loader.rows(`SELECT coalesce(${expression}, 0) FROM ${table}`))[0]?.[0]);
}

/** Those that were read day first on trial, unless some row has borne that out. */
async function stillUnordered(table: string, { unordered }: Typing, loader: Loader): Promise<string[]> {
  if (unordered.length === 0) return [];
  const latest = `greatest(${unordered.map((name) => `max(day(${quote(name)}))`).join(', ')})`;
  return (await figure(loader, latest, table)) > MONTHS ? [] : unordered;
}

async function keepOnlyRows(table: string, lines: Map<State, number>, loader: Loader): Promise<void> {
  const noRows = NO_ROWS.filter((state) => lines.has(state)).map(code);
  // Samples are drawn by rowid, and a DELETE would leave gaps in it that a stock client does not have.
  const copy = `CREATE OR REPLACE TABLE ${table} AS FROM ${table} WHERE ${STATE} NOT IN (${noRows.join(', ')})`;
  if (noRows.length > 0) await loader.execute(copy);
  await loader.execute(`ALTER TABLE ${table} DROP COLUMN ${STATE}; ALTER TABLE ${table} DROP COLUMN ${UNFIT}`);
}

/** Leaves `table` in the database. With `schemaOnly` it is empty. */
export async function loadTyped(
  table: string,
  files: TextFile[],
  written: Written,
  loader: Loader,
): Promise<TypedLoad> {
  const { tallies, hasEmptyCells } = firstTallies(files, written);
  const [text, undated] = [new Set<string>(), [] as string[]];
  const delimiter = files[0]?.layout.delimiter ?? '';
  const isPadded = files.every(({ layout }) => isPaddedHeader(layout.headings));
  const hints = { settings: loader.settings, delimiter, hasEmptyCells, isPadded, text, strings: written.strings };
  const source = loader.schemaOnly ? { ...written, from: `(FROM ${written.from} LIMIT 0)` } : written;
  let typing = chooseTypes(tallies, hints);
  for (let loads = 1; ; loads++) {
    const { columns } = typing;
    const { lines, hasMisfits } = await load(table, source, columns, loader);
    const misfits = hasMisfits ? await misfitsOf(written, columns, loader) : new Map<string, Misfits>();
    const unfit: string[] = [];
    for (const [name, found] of misfits) {
      const fitting = await figure(loader, `count(${quote(name)})`, table);
      tallies.set(name, merged(tallies.get(name) as Tally, fitting, found));
      if (areTooMany(found.rows, fitting)) unfit.push(name);
    }
    if (misfits.size > 0) typing = chooseTypes(tallies, hints);
    const changed = columns.filter(
      (column, at) => valueSql(column, false) !== valueSql(typing.columns[at] ?? column, false),
    );
    if (changed.length > 0 && loads < MOST_LOADS) continue;

    const unordered = changed.length > 0 ? [] : await stillUnordered(table, typing, loader);
    const givenUp = [...changed.map(({ name }) => name), ...unfit, ...unordered];
    if (givenUp.length === 0) {
      await keepOnlyRows(table, lines, loader);
      return { ...typing, lines, misfits, undated };
    }
    undated.push(...unordered);
    for (const name of givenUp) text.add(name);
    typing = chooseTypes(tallies, hints);
  }
}
