import { QueryError } from '../../domain/errors.js';
import { assertNothingBanned } from './bans.js';
import type { Lexicon } from './lexicon.js';
import { isIdentifier, nesting, syntaxOf, type Token } from './token.js';
import { readings } from './tokenizer.js';

const QUERY_STARTS = new Set(['SELECT', 'WITH', 'VALUES', 'TABLE']);
const SET_OPERATORS = new Set(['UNION', 'ALL', 'EXCEPT', 'INTERSECT']);
const ONE_STATEMENT = 'Only one statement can be run at a time. Send each query on its own.';

const STRUCTURE_ADVICE = 'Use list_tables, describe_table or get_constraints.';
const ADVICE: Record<string, string> = {
  EXPLAIN: 'Give the query itself to explain_sql.',
  SHOW: STRUCTURE_ADVICE,
  DESCRIBE: STRUCTURE_ADVICE,
  DESC: STRUCTURE_ADVICE,
  PRAGMA: STRUCTURE_ADVICE,
};

/** The tokens without the semicolons that people put around a statement. */
export function withoutTerminators(tokens: Token[]): Token[] {
  const isContent = (token: Token): boolean => syntaxOf(token) !== ';';
  return tokens.slice(Math.max(tokens.findIndex(isContent), 0), tokens.findLastIndex(isContent) + 1);
}

function assertQuery(tokens: Token[]): void {
  const first = tokens.find((token) => syntaxOf(token) !== '(');
  if (!first) throw new QueryError('refused', 'The statement is empty. Send one SELECT statement.');
  if (QUERY_STARTS.has(syntaxOf(first))) return;
  const advice = ADVICE[syntaxOf(first)] ?? 'The database is read-only here: send one SELECT statement.';
  throw new QueryError(
    'refused',
    `Only a query can be run, and this starts with ${first.text.slice(0, 40)}. ${advice}`,
  );
}

/** Where no semicolon is needed, a second SELECT is a second statement, and four names in a row are a linked server. */
function assertOneLocalQuery(tokens: Token[]): void {
  let depth = 0;
  let selects = 0;
  let dots = 0;
  tokens.forEach((token, at) => {
    depth += nesting(token);
    const before = tokens[at - 1];
    const starts = depth === 0 && syntaxOf(token) === 'SELECT' && !SET_OPERATORS.has(syntaxOf(before));
    if (starts && ++selects > 1) throw new QueryError('refused', ONE_STATEMENT);
    if (syntaxOf(token) === '.') dots++;
    else if (!isIdentifier(token) || syntaxOf(before) !== '.') dots = 0;
    if (dots > 2) throw new QueryError('refused', 'A name in four parts reaches another server. Use schema.table.');
  });
}

function assertNoFormat(tokens: Token[]): void {
  const [keyword, name] = tokens.slice(-2).map(syntaxOf);
  if (keyword === 'FORMAT' && /^(JSON|CSV|TSV|TAB|PRETTY|VERTICAL|VALUES|NATIVE|PARQUET|MARKDOWN)/.test(name ?? '')) {
    throw new QueryError('refused', 'Leave out the FORMAT clause: rows always come back as JSON.');
  }
}

/** Throws a `refused` QueryError unless `sql` is one statement that only reads. */
export function assertReadOnly(sql: string, lexicon: Lexicon): void {
  for (const tokens of readings(sql, lexicon).map(withoutTerminators)) {
    if (tokens.some((token) => syntaxOf(token) === ';')) throw new QueryError('refused', ONE_STATEMENT);
    assertQuery(tokens);
    assertNothingBanned(tokens, lexicon);
    if (lexicon.formatClause) assertNoFormat(tokens);
    if (lexicon.unseparatedStatements) assertOneLocalQuery(tokens);
  }
}
