import { QueryError } from '../../domain/errors.js';
import { type Ban, type Lexicon, REASONS } from '../sql/lexicon.js';
import { isIdentifier, nesting, syntaxOf, type Token } from '../sql/token.js';
import { assertTableFunctionsAllowed } from './table-functions.js';

/** A query writes only through a CTE or INTO. Other statements cannot start inside one. */
const COMMON_PHRASES: Ban<string[]>[] = [
  { match: ['FOR UPDATE', 'FOR SHARE', 'FOR NO KEY', 'FOR KEY SHARE', 'LOCK IN SHARE'], reason: REASONS.locks },
  { match: ['NEXT VALUE FOR'], reason: REASONS.sequences },
  { match: ['INSERT', 'UPDATE', 'DELETE'], reason: REASONS.writes },
  { match: ['INTO'], reason: 'writes to a table, a file or a variable' },
];

/** After a lone keyword, these show that it is the name of a column or a function. */
const AFTER_A_NAME = new Set([',', ')', '=', '<>', '::', 'AS', 'IS']);

interface Phrase {
  words: string[];
  unlessBefore?: readonly string[];
  reason: string;
}

const phraseIndexes = new WeakMap<Lexicon, Map<string, Phrase[]>>();

function phrasesByFirstWord(lexicon: Lexicon): Map<string, Phrase[]> {
  let index = phraseIndexes.get(lexicon);
  if (index) return index;
  index = new Map();
  for (const { match, ...ban } of [...COMMON_PHRASES, ...lexicon.phrases]) {
    for (const words of match.map((phrase) => phrase.split(' '))) {
      const first = words[0] as string;
      index.set(first, [...(index.get(first) ?? []), { words, ...ban }]);
    }
  }
  phraseIndexes.set(lexicon, index);
  return index;
}

function refuse(what: string, reason: string, remedy = 'Only reading is allowed: leave it out.'): never {
  throw new QueryError('refused', `${what} ${reason}. ${remedy}`);
}

function isUsedAsName(tokens: Token[], at: number): boolean {
  const before = syntaxOf(tokens[at - 1]);
  const after = syntaxOf(tokens[at + 1]);
  const isStringFunction = tokens[at]?.key === 'INSERT' && after === '(';
  return before === '.' || before === 'AS' || AFTER_A_NAME.has(after) || isStringFunction;
}

function checkPhrases(tokens: Token[], at: number, phrases: Phrase[], lexicon: Lexicon): void {
  for (const { words, unlessBefore, reason } of phrases) {
    if (!words.every((word, offset) => syntaxOf(tokens[at + offset]) === word)) continue;
    if (unlessBefore?.includes(syntaxOf(tokens[at + words.length]))) continue;
    if (words.length > 1) refuse(words.join(' '), reason);
    if (lexicon.unseparatedStatements || !isUsedAsName(tokens, at)) {
      refuse(words.join(' '), reason, 'Only reading is allowed: leave it out, or quote it if it is a name.');
    }
  }
}

function isCalled(tokens: Token[], at: number, { calledAfter }: Lexicon): boolean {
  if (syntaxOf(tokens[at + 1]) === '(') return true;
  if (calledAfter === undefined) return false;
  const before = syntaxOf(tokens[at - 1]);
  return (before === '(' ? syntaxOf(tokens[at - 2]) : before) === calledAfter;
}

function checkName(tokens: Token[], at: number, lexicon: Lexicon): void {
  const { key, text } = tokens[at] as Token;
  if (isCalled(tokens, at, lexicon)) {
    const ban = lexicon.functions.find(({ match }) => match.test(key));
    if (ban) refuse(`${text}()`, ban.reason);
  }
  const qualified = syntaxOf(tokens[at - 1]) === '.' ? `${tokens[at - 2]?.key}.${key}` : key;
  if (lexicon.secrets.includes(key) || lexicon.secrets.includes(qualified)) {
    refuse(text, "can hold credentials or the server's own files", 'Query the tables of the database.');
  }
}

/** Checks what follows the word SETTINGS, unless it is the name of a table or a column. */
function checkSettings(tokens: Token[], at: number, harmless: readonly string[]): void {
  if (['FROM', 'JOIN'].includes(syntaxOf(tokens[at - 1])) && isUsedAsTable(tokens, at)) return;
  if (!isIdentifier(tokens[at + 1]) || !['=', ','].includes(syntaxOf(tokens[at + 2]))) return;
  for (let next = at + 1, depth = 0; next < tokens.length && depth >= 0; next++) {
    const token = tokens[next] as Token;
    if (['UNION', 'EXCEPT', 'INTERSECT'].includes(syntaxOf(token)) && syntaxOf(tokens[next + 1]) !== '=') return;
    const isSetting = depth === 0 && syntaxOf(tokens[next + 1]) === '=';
    if (isSetting && !harmless.includes(token.key)) refuse(`SETTINGS ${token.text}`, 'could loosen a limit');
    depth += nesting(token);
  }
}

/** `FROM settings s, other` names a table, where `SETTINGS a, b = 1` does not. */
function isUsedAsTable(tokens: Token[], at: number): boolean {
  return syntaxOf(tokens[at + 2]) !== '=' && syntaxOf(tokens[at + 4]) !== '=';
}

/** Refuses the keywords, functions and system tables that do more than read the database. */
export function assertNothingBanned(tokens: Token[], lexicon: Lexicon): void {
  const phrases = phrasesByFirstWord(lexicon);
  tokens.forEach((token, at) => {
    const starting = phrases.get(syntaxOf(token));
    if (starting) checkPhrases(tokens, at, starting, lexicon);
    if (isIdentifier(token)) checkName(tokens, at, lexicon);
    if (lexicon.harmlessSettings && syntaxOf(token) === 'SETTINGS') checkSettings(tokens, at, lexicon.harmlessSettings);
  });
  if (lexicon.tableFunctions) assertTableFunctionsAllowed(tokens, lexicon.tableFunctions);
}
