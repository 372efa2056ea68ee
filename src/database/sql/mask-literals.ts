import { MASK } from '../../domain/value.js';
import type { Syntax } from './lexicon.js';
import { syntaxOf, type Token } from './token.js';
import { tokenizeTolerantly } from './tokenizer.js';

/** In code, a shorter number is a limit, a factor or a status. From here on it could be a PIN or somebody's id. */
const TELLING_DIGITS = 4;

/** The types whose length may be a long number, which has to stay one. */
const SIZED_TYPE = /CHAR|BINARY|VARYING|BIT$|VECTOR/;

function isTelling(tokens: Token[], at: number): boolean {
  const { text } = tokens[at] as Token;
  const isLength = syntaxOf(tokens[at - 1]) === '(' && SIZED_TYPE.test(syntaxOf(tokens[at - 2]));
  return !isLength && (text.replace(/\D/g, '').length >= TELLING_DIGITS || /^0x/i.test(text));
}

/** Where the 1 and the 2 of `GROUP BY 1, 2` stand. They name columns, and are no values. */
function positionsIn(tokens: Token[]): Set<number> {
  const positions = new Set<number>();
  for (const [at, { kind, text }] of tokens.entries()) {
    if (kind !== 'number' || !/^\d{1,2}$/.test(text)) continue;
    const before = syntaxOf(tokens[at - 1]);
    const isFirst = before === 'BY' && /^(GROUP|ORDER)$/.test(syntaxOf(tokens[at - 2]));
    if (isFirst || (before === ',' && positions.has(at - 2))) positions.add(at);
  }
  return positions;
}

/** What lay between two tokens, less any comment: a line break and the next line's indent, or a space. */
function spacing(gap: string): string {
  if (gap.trim() === '') return gap;
  return gap.includes('\n') ? `\n${gap.match(/(?<=\n)[ \t]*$/)?.[0] ?? ''}` : ' ';
}

/**
 * SQL with its strings and numbers masked and its comments left out. It still parses. `short` keeps the short numbers,
 * which code is hard to read without.
 */
export function maskLiterals(sql: string, syntax: Syntax, keep?: 'short'): string {
  const tokens = tokenizeTolerantly(sql, syntax);
  const positions = positionsIn(tokens);
  const parts = tokens.map((token, at) => {
    const gap = at === 0 ? '' : spacing(sql.slice(tokens[at - 1]?.end, token.start));
    const isMaskedNumber = token.kind === 'number' && !positions.has(at) && (!keep || isTelling(tokens, at));
    if (token.kind !== 'string' && !isMaskedNumber) return gap + sql.slice(token.start, token.end);
    // The range `1..5000` is cut into `1.` and `.5000`, and `1000..2000` into `1000.` and `.2000`.
    const opensRange = isMaskedNumber && token.text.endsWith('.') && sql[token.end] === '.';
    const closesRange = isMaskedNumber && token.text.startsWith('.') && sql[token.start - 1] === '.';
    return `${gap}${closesRange ? '.' : ''}'${MASK}'${opensRange ? '.' : ''}`;
  });
  return parts.join('');
}
