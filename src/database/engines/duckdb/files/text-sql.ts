// The FROM items that give a table's text, column by column, before it has types.
import { groupBy } from '../../../../domain/group-by.js';
import { literal, quote } from '../dialect.js';
import { isGzipped, UTF_8, WINDOWS_1252 } from './bytes.js';
import { canDecode, cellsSql } from './client-text.js';
import { listSql, shortListSql } from './paths-sql.js';
import { partitionCells, RAGGED, type TextFile } from './text-file.js';

const FILE = '(file)';

/** DuckDB's reader takes lines of two million bytes unless it is told of longer ones, and a character may take four. */
const LONG_LINE = 500_000;

/** No text holds it, so as a delimiter it leaves a line whole, and as the mark of NULL it leaves an empty field empty. */
const NEVER = 'chr(1)';

function columnsOption(names: string[]): string {
  return `columns = {${names.map((name) => `${literal(name)}: 'VARCHAR'`).join(', ')}}`;
}

function longLines(longest = 0): string | false {
  return longest > LONG_LINE && `max_line_size = ${4 * longest}`;
}

function call(name: string, args: (string | false | undefined)[]): string {
  return `${name}(${args.filter(Boolean).join(', ')})`;
}

/** The reader's own name for the file's encoding, if it can decode all of the file without an extension. */
function builtInEncoding({ layout: { encoding }, oddities }: TextFile): string | undefined {
  if (encoding === UTF_8) return oddities?.isDamaged ? undefined : encoding;
  if (encoding === WINDOWS_1252) return oddities?.beyondLatin1 ? undefined : 'latin-1';
  return encoding === 'utf-16le' && !oddities?.hasSurrogates ? 'utf-16' : undefined;
}

/** Whether a stock client can be given a statement that reads the file just as we do, with no extension. */
export function isReadAlike(file: TextFile): boolean {
  return suitsReader(file) || (!isGzipped(file.path) && canDecode(file.layout.encoding));
}

/** Whether DuckDB's CSV reader gives the same fields as ours, as far as is known. */
export function suitsReader(file: TextFile): boolean {
  const { layout, oddities } = file;
  return builtInEncoding(file) !== undefined && !layout.hasBrokenTitle && !oddities?.strayQuotes.length;
}

function raggedSql(isShort: string, surplus: string | undefined): string {
  const tooMany = surplus ? ` WHEN ${surplus} <> '' THEN 'too-many-fields'` : '';
  return `CASE WHEN ${isShort} THEN 'too-few-fields'${tooMany} END AS ${quote(RAGGED)}`;
}

interface Part {
  /** Undefined for every column of `from`. */
  select?: string[];
  from: string;
}

function byReader(file: TextFile, paths: string, isBrief: boolean): Part {
  const { layout, oddities } = file;
  const { names, delimiter } = layout;
  const encoding = builtInEncoding(file) ?? layout.encoding;
  const isRagged = oddities?.isRagged ?? false;
  const surplus = Array.from(
    { length: isRagged ? (oddities?.widest ?? 0) - names.length : 0 },
    (_, at) => `(${at + 1})`,
  );
  const hasPartitions = partitionCells(file).length > 0;
  // The client can take the names from the header, if they are just as written there.
  const readsHeader = isBrief && !oddities && layout.isPlain;
  const from = call('read_csv', [
    paths,
    `header = ${layout.hasHeader}`,
    delimiter === ''
      ? `delim = ${NEVER}, quote = '', escape = ''`
      : `delim = ${literal(delimiter.replace('\t', '\\t'))}`,
    delimiter !== '' && `quote = '"', escape = ${literal(layout.escape)}`,
    (layout.skip > 0 || readsHeader) && `skip = ${layout.skip}`,
    encoding !== UTF_8 && `encoding = ${literal(encoding)}`,
    isGzipped(file.path)
      ? !file.path.endsWith('.gz') && "compression = 'gzip'"
      : file.path.endsWith('.gz') && "compression = 'none'",
    paths.includes('=') && 'hive_partitioning = false',
    hasPartitions && `filename = ${literal(FILE)}`,
    isRagged && `null_padding = true, nullstr = ${NEVER}, parallel = false`,
    oddities && 'strict_mode = false',
    longLines(oddities?.longest),
    readsHeader ? "comment = '', all_varchar = true" : `auto_detect = false, ${columnsOption([...names, ...surplus])}`,
  ]);
  if (!isRagged) return { from, select: hasPartitions ? names.map(quote) : undefined };
  const isShort = `${quote(names.at(-1) ?? '')} IS NULL`;
  const select = names.map((name) => `nullif(${quote(name)}, '') AS ${quote(name)}`);
  const beyond = surplus.length > 0 ? `concat(${surplus.map(quote).join(', ')})` : undefined;
  // In a select list, a name means the column of FROM before it means an alias.
  return { from, select: [...select, raggedSql(isShort, beyond)] };
}

function byGrammar({ layout, oddities }: TextFile, paths: string): Part {
  const { names } = layout;
  const select = names.map((name, at) => `nullif(cells[${at + 1}], '') AS ${quote(name)}`);
  const ragged = raggedSql(`len(cells) < ${names.length}`, `array_to_string(cells[${names.length + 1}:], '')`);
  return {
    select: [...select, ...(oddities?.isRagged ? [ragged] : [])],
    from: `(${cellsSql(paths, layout, oddities?.isDamaged ?? false)}) AS t (${quote(FILE)}, cells)`,
  };
}

function partitionSql(key: string): string {
  const pattern = `.*[/\\\\]\\Q${key}\\E=([^/\\\\]*)[/\\\\]`;
  const value = `regexp_extract(${quote(FILE)}, ${literal(pattern)}, 1)`;
  return `nullif(nullif(coalesce(TRY(url_decode(${value})), ${value}), '__HIVE_DEFAULT_PARTITION__'), '') AS ${quote(key)}`;
}

function partOf(file: TextFile, paths: string, isBrief: boolean): Part {
  const part = suitsReader(file) || !isReadAlike(file) ? byReader(file, paths, isBrief) : byGrammar(file, paths);
  const partitions = partitionCells(file).map(([key]) => partitionSql(key));
  return { ...part, select: part.select && [...part.select, ...partitions] };
}

/** The files themselves. It has the column `RAGGED` if one of them is known to be so. `isBrief` is for people to read. */
export function filesSql(files: TextFile[], isBrief: boolean): string {
  const alike = groupBy(files, (file) => JSON.stringify([partOf(file, '', isBrief), file.layout.names]));
  const parts = [...alike.values()].map((same) => {
    const paths = same.map(({ path }) => path);
    return partOf(same[0] as TextFile, isBrief ? shortListSql(paths) : listSql(paths), isBrief);
  });
  const [only] = parts;
  if (only && parts.length === 1 && !only.select) return only.from;
  return `(${parts.map(({ select = ['*'], from }) => `SELECT ${select.join(', ')} FROM ${from}`).join(' UNION ALL BY NAME ')})`;
}

/** What `writeCleanCopy` wrote. */
export function copySql(path: string, columns: string[], files: TextFile[]): string {
  return call('read_csv', [
    listSql([path]),
    `header = false, delim = ',', quote = '"', escape = '"', new_line = '\\n', hive_partitioning = false`,
    longLines(Math.max(...files.map(({ oddities }) => oddities?.longest ?? 0))),
    `auto_detect = false, ${columnsOption([...columns, RAGGED])}`,
  ]);
}
