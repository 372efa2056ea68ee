import { formatNumber } from '../../../../domain/phrases.js';
import { literal, quote } from '../dialect.js';
import { distinctNames } from './header.js';
import { firstRows, LINE } from './layout.js';
import { isBlank, type TextRecord } from './records.js';
import type { Loader } from './source.js';
import { partitionCells, RAGGED, type TextFile } from './text-file.js';
import { filesSql } from './text-sql.js';
import type { Written } from './written.js';

/** With more keys than this, they are data and no names of columns. */
const MOST_KEYS = 1000;

const FIRST_LINES = 200;

/** Not TRY around the extraction: before release 2.0, that gives wrong lists. */
const IS_OBJECT = `regexp_matches(${quote(LINE)}, '^\\s*[{]') AND json_valid(${quote(LINE)})`;

function parsed(text: string): Record<string, unknown> | undefined {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function objectIn({ cells: [line = ''] }: TextRecord): Record<string, unknown> | undefined {
  if (!/^\s*\{/.test(line)) return undefined;
  // DuckDB also takes what Python writes for a float that is no number, and a comma before a closing bracket.
  return parsed(line) ?? parsed(line.replace(/(?<=[:,[]\s*)(NaN|-?Infinity)\b/g, '"$1"').replace(/,\s*(?=[\]}])/g, ''));
}

function firstObjects({ path, layout }: TextFile): Record<string, unknown>[] {
  return firstRows(path, layout, FIRST_LINES)
    .map(objectIn)
    .filter((object) => object !== undefined);
}

function isMostlyStrings(objects: Record<string, unknown>[], key: string): boolean {
  const values = objects.map((object) => object[key]).filter((value) => value !== undefined && value !== null);
  return values.filter((value) => typeof value === 'string').length * 2 > values.length;
}

/** Those of a file's first lines, in their order. */
export function firstKeys(file: TextFile): string[] {
  return [...new Set(firstObjects(file).flatMap(Object.keys))];
}

async function keysOf(files: TextFile[], lines: string, loader: Loader): Promise<string[]> {
  const keys = `SELECT unnest(json_keys(${quote(LINE)})) AS key FROM ${lines} WHERE ${IS_OBJECT}`;
  const all = loader.schemaOnly
    ? []
    : await loader.rows(`SELECT DISTINCT key FROM (${keys}) ORDER BY key LIMIT ${MOST_KEYS + 1}`);
  const found = [...new Set([...files.slice(0, 1).flatMap(firstKeys), ...all.map(([key]) => String(key))])];
  if (found.length === 0) throw new Error('no line of it is a JSON object');
  if (found.length > MOST_KEYS) throw new Error(`its lines have more than ${formatNumber(MOST_KEYS)} different keys`);
  return found;
}

function textOf(value: unknown): string | undefined {
  if (value === null || value === undefined) return undefined;
  return typeof value === 'string' ? value : JSON.stringify(value);
}

/** Each key at the top of the objects is a column. `copy` is the FROM item of a clean copy of the lines. */
export async function jsonText(files: TextFile[], loader: Loader, copy?: string): Promise<Written> {
  const lines = copy ?? filesSql(files, false);
  const keys = await keysOf(files, lines, loader);
  const names = distinctNames(keys);
  const isOwn = (key: string): boolean => names.some((name) => name.toLowerCase() === key.toLowerCase());
  const partitions = [...new Set(files.flatMap(partitionCells).map(([key]) => key))].filter((key) => !isOwn(key));

  function fields(from: string, columns: string[]): string {
    const wanted = names.filter((name, at) => at === 0 || columns.includes(name));
    const pointers = wanted.map((name) =>
      literal(`/${keys[names.indexOf(name)]?.replaceAll('~', '~0').replaceAll('/', '~1')}`),
    );
    const extracted = `CASE WHEN ${IS_OBJECT} THEN json_extract_string(${quote(LINE)}, [${pointers.join(', ')}]) END`;
    const select = [
      ...wanted.map((name, at) => `"(fields)"[${at + 1}] AS ${quote(name)}`),
      ...[...partitions, LINE].map(quote),
      `CASE WHEN "(fields)" IS NULL THEN 'not-a-record' END AS ${quote(RAGGED)}`,
    ];
    return `(SELECT ${select.join(', ')} FROM (SELECT *, ${extracted} AS "(fields)" FROM ${from} WHERE trim(${quote(LINE)}, ' ') <> ''))`;
  }

  const first = files.slice(0, 1).flatMap(firstObjects);
  const client = filesSql(files, true);
  return {
    columns: [...names, ...partitions],
    from: fields(lines, names),
    clientFrom: (columns) => fields(client, columns),
    marksRagged: true,
    isRow: (_, record) => !isBlank(record),
    strings: new Set(names.filter((_, at) => isMostlyStrings(first, keys[at] as string))),
    reader(file) {
      const added = new Map(partitionCells(file));
      return (record) => {
        const object = objectIn(record);
        const own = keys.map((key) => (object && Object.hasOwn(object, key) ? textOf(object[key]) : undefined));
        return {
          cells: [...own, ...partitions.map((key) => added.get(key) || undefined)],
          ragged: object ? undefined : 'not-a-record',
        };
      };
    },
  };
}
