import { QueryError } from '../../../domain/errors.js';
import type { Statement } from '../../driver.js';
import { assertReadOnly, withoutTerminators } from '../../guard/guard.js';
import { tokenize } from '../../sql/tokenizer.js';
import { trinoDialect } from './dialect.js';
import { trinoLexicon } from './lexicon.js';

/** What we put before a query to ask about it. None runs it, as EXPLAIN ANALYZE would. */
const ASKS_ABOUT = /^(EXPLAIN \(TYPE IO, FORMAT JSON\)|EXPLAIN|SHOW STATS FOR) /;

/**
 * The text to send. No session of Trino's is read-only, so even our own statements pass the guard here. The protocol
 * has no parameters and takes no semicolon: the stock clients write the values into the text too.
 */
export function textOf({ sql, params = [] }: Statement): string {
  assertReadOnly(sql.replace(ASKS_ABOUT, ''), trinoLexicon);
  const tokens = withoutTerminators(tokenize(sql, trinoLexicon));
  const marks = tokens.filter(({ kind }) => kind === 'parameter');
  if (marks.length !== params.length) throw new QueryError('failed', 'Give one value for each placeholder.');
  const written = marks.reduceRight(
    (text, mark, at) =>
      `${text.slice(0, mark.start)} ${trinoDialect.literal(params[at] ?? null)} ${text.slice(mark.end)}`,
    sql.slice(0, tokens.at(-1)?.end),
  );
  return written.slice(tokens[0]?.start);
}
