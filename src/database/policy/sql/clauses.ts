import { isDistinctFrom } from './reach.js';
import { isName, keyword, type Node, unsupported } from './tree.js';

export type Clause = 'SELECT' | 'FROM' | 'WHERE' | 'GROUP' | 'HAVING' | 'WINDOW' | 'ORDER' | 'LIMIT';
export type Clauses = Partial<Record<Clause, Node[]>>;

const PAGING_WORD = /^(LIMIT|OFFSET|FETCH|FIRST|NEXT|ROWS?|ONLY|WITH|TIES|ALL|,)$/;

function isCount(node: Node | undefined): boolean {
  if (node?.kind === 'group') return node.nodes.length === 1 && isCount(node.nodes[0]);
  return node?.kind === 'number' || node?.kind === 'parameter';
}

function clauseAt(nodes: Node[], at: number): Clause | undefined {
  const word = keyword(nodes[at]);
  const next = nodes[at + 1];
  if (keyword(nodes[at - 1]) === 'AS') return undefined;
  if (word === 'WHERE' || word === 'HAVING' || (word === 'FROM' && !isDistinctFrom(nodes, at))) return word;
  if ((word === 'GROUP' || word === 'ORDER') && keyword(next) === 'BY') return word;
  if (word === 'WINDOW' && isName(next) && keyword(nodes[at + 2]) === 'AS') return word;
  const pages = word === 'LIMIT' || (word === 'OFFSET' && isCount(next));
  return pages || (word === 'FETCH' && /^(FIRST|NEXT)$/.test(keyword(next))) ? 'LIMIT' : undefined;
}

/** Cuts what follows the word SELECT into its clauses, each without its keywords. */
export function clausesOf(nodes: Node[]): Clauses {
  let current: Node[] = [];
  const clauses: Clauses = { SELECT: current };
  for (let at = 0; at < nodes.length; at++) {
    const node = nodes[at] as Node;
    const clause = clauses.LIMIT ? undefined : clauseAt(nodes, at);
    if (clauses.LIMIT && !isCount(node) && !PAGING_WORD.test(keyword(node))) unsupported(node);
    if (!clause) {
      current.push(node);
      continue;
    }
    if (clauses[clause]) unsupported(node);
    current = [];
    clauses[clause] = current;
    if (clause === 'GROUP' || clause === 'ORDER') at++;
  }
  return clauses;
}

/** A select list without its leading DISTINCT and TOP. `on` is the list of a DISTINCT ON. */
export function withoutModifiers(list: Node[]): { items: Node[]; on: Node[] } {
  const items = [...list];
  if (['DISTINCT', 'ALL'].includes(keyword(items[0]))) items.shift();
  const on = keyword(items[0]) === 'ON' ? items.splice(0, 2).slice(1) : [];
  if (keyword(items[0]) === 'TOP' && isCount(items[1])) {
    items.splice(0, 2);
    if (keyword(items[0]) === 'WITH' && keyword(items[1]) === 'TIES') items.splice(0, 2);
  }
  return { items, on };
}
