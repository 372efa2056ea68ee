// SQL that decodes a file and cuts it into records, for the files that DuckDB's CSV reader refuses or would misread.
// It needs no extension, and follows the grammar of `records.ts`.
import { literal } from '../dialect.js';
import { decoded, UTF_8 } from './bytes.js';
import type { Layout } from './layout.js';

/** The encodings that take one byte for a character. */
const SINGLE_BYTE = /^(windows-(125|874)|iso-8859|koi8|ibm866|macintosh|x-mac)/;

const BYTE_OR_PLAIN = String.raw`\\x..|[^\\]+`;

/** The bytes of a letter beyond ASCII in UTF-8. */
const SEQUENCES = String.raw`(?:\\x(?:C[2-9A-F]|D.)|\\xE0\\x[AB].|\\xED\\x[89].|\\xE[1-9ABCEF]\\x[89AB].|\\xF(?:0\\x[9AB]|[1-3]\\x[89AB]|4\\x8).\\x[89AB].)\\x[89AB].|`;

const IS_STRAY_BYTE = String.raw`regexp_full_match(c, '\\x[89A-F].')`;

export function canDecode(encoding: string): boolean {
  return encoding.startsWith('utf-') || SINGLE_BYTE.test(encoding);
}

function joined(pieces: string, each: string): string {
  return `array_to_string(list_transform(${pieces}, lambda c: ${each}), '')`;
}

/** The text of `content`. As VARCHAR, a BLOB has \x and two digits for every byte but the printable ones. */
function textSql(encoding: string, isDamaged: boolean): string {
  if (encoding.startsWith('utf-16')) {
    const units = encoding === 'utf-16le' ? `regexp_replace(hex(content), '(..)(..)', '\\2\\1', 'g')` : 'hex(content)';
    const unit = (part: string): string => `('0x' || ${part})::INT`;
    const pair = `65536 + ${unit('c[:4]')} % 1024 * 1024 + ${unit('c[5:]')} % 1024`;
    return joined(`regexp_extract_all(${units}, 'D[89AB]......|....')`, `chr(if(len(c) = 4, ${unit('c')}, ${pair}))`);
  }
  const piecesOf = (longer: string): string => `regexp_extract_all(content::VARCHAR, '${longer}${BYTE_OR_PLAIN}')`;
  if (encoding === UTF_8 && !isDamaged) return 'decode(content)';
  if (encoding === UTF_8) return joined(piecesOf(SEQUENCES), `if(${IS_STRAY_BYTE}, chr(65533), decode(c::BLOB))`);
  const pieces = piecesOf('');
  const upper = decoded(
    Uint8Array.from({ length: 128 }, (_, at) => 128 + at),
    encoding,
  );
  // The letters from the first to the last that is not as in Latin-1. The other bytes are their own code points.
  const last = [...upper].findLastIndex((letter, at) => letter.charCodeAt(0) !== 128 + at);
  const letters = upper.slice(0, last + 1).replace(/[\x80-\x9f]/g, '?');
  const byte = "('0' || c[2:])::INT";
  const letter = `if(${byte} BETWEEN 128 AND ${128 + last}, ${literal(letters)}[${byte} - 127], chr(${byte}))`;
  return joined(pieces, `CASE WHEN c[1] = '\\' THEN ${letter} ELSE c END`);
}

/** A query for `filename` and `cells`, the list of each row's fields. `paths` is SQL. */
export function cellsSql(paths: string, layout: Layout, isDamaged: boolean): string {
  const text = `ltrim(${textSql(layout.encoding, isDamaged)}, chr(65279))`;
  const first = layout.skip + Number(layout.hasHeader) + 1;
  const records = (record: string): string =>
    `SELECT filename, unnest(regexp_extract_all(${text}, '(${record})(?:\\r\\n?|\\n|$)', 1)[${first}:]) AS record FROM read_blob(${paths})`;
  if (layout.delimiter === '')
    return `SELECT filename, [record] AS cells FROM (${records('[^\\r\\n]*')}) WHERE record <> ''`;

  const delimiter = `\\x${layout.delimiter.charCodeAt(0).toString(16).padStart(2, '0')}`;
  const inner = layout.escape === '"' ? '(?:[^"]|"")*' : String.raw`(?:[^"\\]|\\[\s\S])*`;
  const field = `(?: *"${inner}" *|[^${delimiter}\\r\\n]*)`;
  const fields = `regexp_extract_all(record || ${literal(layout.delimiter)}, '(${field})${delimiter}', 1)`;
  const bare = "trim(f, ' ')[2:-2]";
  const unescaped =
    layout.escape === '"' ? `replace(${bare}, '""', '"')` : String.raw`regexp_replace(${bare}, '\\(["\\])', '\1', 'g')`;
  const cells = `list_transform(${fields}, lambda f: if(regexp_full_match(f, ' *"${inner}" *'), ${unescaped}, f))`;
  return `SELECT filename, ${cells} AS cells FROM (${records(`${field}(?:${delimiter}${field})*`)}) WHERE record <> ''`;
}
