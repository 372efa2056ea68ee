import type { Readable } from 'node:stream';
import type { Cell, QueryResult } from '../../../domain/value.js';
import type { Statement } from '../../driver.js';
import { RowCollector } from '../common/cells.js';
import { fieldReader } from './cells.js';

/** Unlike the JSON formats, it keeps big numbers, NaN and bytes whole with no setting, which some users may not change. */
export const FORMAT = 'TabSeparatedWithNamesAndTypes';

/** An error that comes after the first rows cannot change the HTTP status, so it is written into the body. */
const LATE_ERROR = /Code: \d+[.,] .*DB::Exception: .*(?:\(version [^\t]*\)|e\.what\(\) = .*)$/;

/** Reads rows as they arrive, and stops at the statement's caps. */
export async function readAnswer(body: Readable, caps: Statement): Promise<QueryResult> {
  const collector = new RowCollector(caps);
  const readText = fieldReader('String');
  const header: string[][] = [];
  let readers: ((field: string) => Cell)[] = [];
  let failing = false;

  for await (const line of linesOf(body)) {
    // Newer servers announce the error in lines that end in a carriage return, which a row would have escaped.
    failing ||= line.endsWith('\r');
    if (line.startsWith('Code: ') && (failing || LATE_ERROR.test(line))) {
      throw new Error(Buffer.from(line, 'latin1').toString());
    }
    if (failing) continue;
    const fields = line.split('\t');
    if (header.length < 2) {
      header.push(fields.map((field) => String(readText(field))));
      readers = header[1]?.map(fieldReader) ?? [];
    } else if (fields.length !== readers.length) {
      throw new Error('The server answered with a row that does not fit its columns.');
    } else if (!collector.add(readers.map((read, at) => read(fields[at] ?? '')))) {
      break;
    }
  }
  if (failing || header.length < 2) throw new Error('The server did not answer with rows, as ClickHouse would.');
  return collector.result(header[0] ?? []);
}

async function* linesOf(body: Readable): AsyncGenerator<string> {
  let rest = '';
  for await (const chunk of body) {
    const lines = (chunk as Buffer).toString('latin1').split('\n');
    lines[0] = rest + lines[0];
    rest = lines.pop() ?? '';
    yield* lines;
  }
  if (rest !== '') throw new Error(LATE_ERROR.exec(rest)?.[0] ?? 'The answer was aborted in the middle of a row.');
}
