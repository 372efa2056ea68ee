// Cuts delimited text into records. Unlike DuckDB's reader it knows their lines, and it loses nothing: a quote that is
// out of place stays in its field. `client-text.ts` writes the same grammar as SQL.

export interface Punctuation {
  /** Empty where each line is one field. */
  delimiter: string;
  /** What stands before a quote inside quotes. */
  escape: '"' | '\\';
}

export interface TextRecord {
  line: number;
  cells: string[];
  /** A field starts with a quote, and does not end with its partner. */
  hasStrayQuote?: boolean;
}

/** A quote that is still open after this much text was never meant as one. */
const LONGEST_FIELD = 2 ** 24;

const LINE_END = /\r\n?|\n/g;
const OPENS = / *"/y;
const QUOTED = {
  '"': / *"([^"]*(?:""[^"]*)*)"(?!") */y,
  '\\': / *"([^"\\]*(?:\\[\s\S][^"\\]*)*)" */y,
};

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

export function isBlank({ cells }: Pick<TextRecord, 'cells'>): boolean {
  return cells.every((cell) => /^ *$/.test(cell));
}

export class RecordParser {
  /** The kinds of line end that have closed a record. */
  readonly lineEnds = new Set<string>();
  private rest = '';
  private line = 1;

  constructor(private readonly punctuation: Punctuation) {}

  /** The records that this further text completes, a blank line's too. `isLast` completes the last one. */
  push(more: string, isLast: boolean, most = Number.POSITIVE_INFINITY): TextRecord[] {
    const text = this.rest + more;
    const records: TextRecord[] = [];
    let at = 0;
    while (at < text.length && records.length < most) {
      const read = this.recordAt(text, at, isLast);
      if (!read) break;
      const ending = text.startsWith('\r\n', read.end) ? '\r\n' : text.charAt(read.end);
      // The line feed of a CRLF may be yet to come.
      if (!isLast && (ending === '' || (ending === '\r' && read.end === text.length - 1))) break;
      if (ending) this.lineEnds.add(ending);
      records.push({ line: this.line, cells: read.cells, hasStrayQuote: read.hasStrayQuote });
      this.line += 1 + read.breaks;
      at = read.end + ending.length;
    }
    this.rest = text.slice(at);
    return records;
  }

  /** Undefined where more text is needed to tell. `breaks` counts the line ends inside quotes. */
  private recordAt(
    text: string,
    start: number,
    isLast: boolean,
  ): { cells: string[]; end: number; breaks: number; hasStrayQuote?: boolean } | undefined {
    const { delimiter, escape: mark } = this.punctuation;
    const lineEndFrom = (at: number): number => matchAt(LINE_END, text, at)?.index ?? text.length;
    let end = lineEndFrom(start);
    const line = text.slice(start, end);
    if (delimiter === '') return { cells: [line], end, breaks: 0 };
    if (!line.includes('"')) return { cells: line.split(delimiter), end, breaks: 0 };

    const record = { cells: [] as string[], breaks: 0, hasStrayQuote: false };
    for (let at = start; ; at++) {
      const opens = matchAt(OPENS, text, at) !== null;
      const quoted = opens ? matchAt(QUOTED[mark], text, at) : null;
      if (opens && !quoted && !isLast && text.length - at < LONGEST_FIELD) return undefined;
      const after = at + (quoted?.[0].length ?? 0);
      if (quoted && ['', '\r', '\n', delimiter].includes(text.charAt(after))) {
        const inner = quoted[1] ?? '';
        record.cells.push(mark === '"' ? inner.replaceAll('""', '"') : inner.replace(/\\(["\\])/g, '$1'));
        at = after;
        if (at > end) {
          record.breaks += inner.match(LINE_END)?.length ?? 0;
          end = lineEndFrom(at);
        }
      } else {
        const next = text.indexOf(delimiter, at);
        const close = next < 0 || next > end ? end : next;
        record.cells.push(text.slice(at, close));
        record.hasStrayQuote ||= opens;
        at = close;
      }
      if (at >= end) return { ...record, end };
    }
  }
}
