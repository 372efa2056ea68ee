import { clausesOf, withoutModifiers } from './clauses.js';
import { armsOf, commaList, type Group, isName, isQuery, keyword, type Node, split } from './tree.js';
import { COUNTS, UNITS_AND_TYPES } from './vocabulary.js';

/** What turns a count into a share. */
const FINISHING = new Set(['ROUND', 'NULLIF', 'COALESCE', 'CAST']);
const ZERO_OR_ONE = /^[01](\.0*)?$/;

/** Whether a sum of this counts rows. A sum of `power(2, id)` would have a digit for each row. */
function isZeroOrOne(nodes: Node[]): boolean {
  const isBit = ([only, more]: Node[]): boolean => !more && only?.kind === 'number' && ZERO_OR_ONE.test(only.text);
  if (keyword(nodes[0]) !== 'CASE') {
    const isComparison = /^(=|<>|!=|<|>|<=|>=|LIKE|NOT|IS|IN|REGEXP|GLOB)$/.test(keyword(nodes[1]));
    return isComparison && nodes.slice(2).every((node) => node.kind !== 'symbol' && keyword(node) !== 'CASE');
  }
  const branches = split(nodes, (node) => /^(THEN|ELSE)$/.test(keyword(node))).slice(1);
  const results = branches.map((branch) => split(branch, (node) => /^(WHEN|END)$/.test(keyword(node)))[0] ?? []);
  return results.every(isBit) && nodes.findIndex((node) => keyword(node) === 'END') === nodes.length - 1;
}

function isTotalCall(name: string, args: Group, hasRows: boolean): boolean {
  if (COUNTS.has(name) || name === 'COUNTIF' || name === 'FILTER') return true;
  if (name === 'SUM' || name === 'AVG') return isZeroOrOne(args.nodes);
  return (FINISHING.has(name) || UNITS_AND_TYPES.has(name)) && isTotal(args.nodes, hasRows);
}

/** Whether an expression is made of counts and constants. Beside a FROM, a subquery could run for each of its rows. */
function isTotal(nodes: Node[], hasRows: boolean): boolean {
  return nodes.every((node, at) => {
    const [before, next] = [nodes[at - 1], nodes[at + 1]];
    if (node.kind === 'group') {
      if (isName(before)) return isTotalCall(keyword(before), node, hasRows);
      return isQuery(node) ? !hasRows && givesOnlyTotals(node.nodes) : isTotal(node.nodes, hasRows);
    }
    if (!isName(node)) return node.kind !== 'path' && (keyword(node) !== '*' || (at > 0 && next !== undefined));
    const isLabel = ['AS', '::'].includes(keyword(before)) || (!next && before !== undefined && isOver(before));
    return isLabel || keyword(node) === 'AS' || next?.kind === 'group';
  });
}

/** Whether an expression can end with this, so that a name after it is an alias. */
function isOver(node: Node): boolean {
  return node.kind === 'group' || node.kind === 'number' || node.kind === 'string';
}

/** Whether each SELECT of a query gives counts over all its rows, and nothing that tells one row from another. */
export function givesOnlyTotals(query: Node[]): boolean {
  const start = query.findIndex((node) => keyword(node) === 'SELECT');
  const hasOnlyCtesBefore = start === 0 || (keyword(query[0]) === 'WITH' && armsOf(query.slice(0, start)).length === 1);
  if (start < 0 || !hasOnlyCtesBefore) return false;
  return armsOf(query.slice(start)).every(([first, ...rest]) => {
    if (keyword(first) !== 'SELECT') return false;
    const clauses = clausesOf(rest);
    const items = commaList(withoutModifiers(clauses.SELECT ?? []).items);
    return !clauses.GROUP && items.every((item) => isTotal(item, clauses.FROM !== undefined));
  });
}
