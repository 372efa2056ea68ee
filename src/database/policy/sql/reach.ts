// Refuses the ways in which an expression could read something that its query's FROM does not name.
import { resolve, type Scope } from './scope.js';
import { commaList, type Group, isName, keyword, type Node, refuse, textOf, unsupported } from './tree.js';
import { CONSTANT_WORDS, OPERATOR_WORDS, OTHER_FUNCTIONS, ROW_FUNCTIONS, SCALAR_FUNCTIONS } from './vocabulary.js';

/** Inside an expression, these would start a query that we have not followed. */
const STRAY = new Set(['SELECT', 'FROM', 'JOIN', 'TABLE', 'APPLY', 'UNION', 'INTERSECT', 'EXCEPT']);

export function isDistinctFrom(nodes: Node[], at: number): boolean {
  return keyword(nodes[at - 1]) === 'DISTINCT' && ['IS', 'NOT'].includes(keyword(nodes[at - 2]));
}

export function isOperand(node: Node | undefined): boolean {
  return node !== undefined && node.kind !== 'symbol' && !OPERATOR_WORDS.has(keyword(node));
}

export function assertPlainFunction(name: Node, { analysis }: Scope): void {
  const key = isName(name) ? name.key : '';
  const known =
    [SCALAR_FUNCTIONS, OTHER_FUNCTIONS, ROW_FUNCTIONS].some((set) => set.has(key)) ||
    analysis.lexicon.plainFunctions.test(key);
  const describesTables = !known && analysis.relation([key])?.open;
  if ((known || describesTables) && !analysis.isRoutine(key)) return;
  refuse(`${textOf(name)}() might read what the access policy withholds. Use the common built-in functions.`);
}

export function assertNoTableIn(list: Group, scope: Scope): void {
  for (const [only, more] of commaList(list.nodes)) {
    if (more) continue;
    if (only?.kind === 'group') assertNoTableIn(only, scope);
    else if (isName(only) && !resolve(only, scope) && !CONSTANT_WORDS.has(keyword(only))) unsupported(only);
  }
}

/** An alias inside an expression could give another meaning to the name of a column or a constant. */
function redefines(nodes: Node[], at: number, scope: Scope): boolean {
  const [before, node] = [nodes[at - 1], nodes[at]];
  const isAlias = isName(node) && (keyword(before) === 'AS' || (isOperand(before) && keyword(before) !== 'INTERVAL'));
  if (!isAlias || nodes[at + 1]?.kind === 'group') return false;
  return CONSTANT_WORDS.has(node.key) || resolve(node, scope) !== undefined;
}

export function assertFollowable(nodes: Node[], at: number, scope: Scope): void {
  const [node, next] = [nodes[at] as Node, nodes[at + 1]];
  const word = keyword(node);
  if (STRAY.has(word) && !(word === 'FROM' && isDistinctFrom(nodes, at))) unsupported(node);
  if (word === 'IN' && next?.kind !== 'group') unsupported(next);
  if (node.kind === 'parameter' && /^@@(?!version$)/i.test(node.text)) unsupported(node);
  if (scope.analysis.lexicon.looseNames && redefines(nodes, at, scope)) unsupported(node);
}
