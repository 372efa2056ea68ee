import { lookUpOf, type MaskedTests, NARROWING, NO_TESTS } from '../masked-tests.js';
import { isVague, type Reference, resolve, type Scope } from './scope.js';
import { commaList, type Group, isQuery, keyword, type Node, split } from './tree.js';
import {
  CONSTANT_WORDS,
  OPERATOR_WORDS,
  SCALAR_FUNCTIONS,
  TAKES_UNIT,
  TIDYING,
  UNITS_AND_TYPES,
} from './vocabulary.js';

// A run of nodes is written as a shape, in which `v` is a value, `s` a string or a parameter, `c` NULL or another
// constant word, `k` a type or a unit, and anything else stands for itself. Only these shapes are sure to mean the same
// under every engine's precedence.
const TERM = '(?:- )?(?:k s(?: k)?|k v k|[vsc])(?: :: [kv])*';
const VALUE = `${TERM}(?: (?:[-+*/%]|\\|\\|) ${TERM})*`;
const PATTERN = '(?:k )?s(?: :: k)?';
const PREDICATES = [
  `(?:=|<>|!=|<|>|<=|>=) ${VALUE}`,
  'IS(?: NOT)? c',
  '(?:NOT )?IN v',
  `(?:NOT )?BETWEEN ${VALUE} AND ${VALUE}`,
  `(?:NOT )?(?:LIKE|ILIKE|GLOB|REGEXP|RLIKE) ${PATTERN}(?: ESCAPE s)?`,
  `(?:! )?~(?: \\*)? ${PATTERN}`,
];
const VALUE_SHAPE = new RegExp(`^${VALUE}$`);
const CAST_SHAPE = new RegExp(`^${VALUE} AS [kv]$`);
const COMPARISON_SHAPE = new RegExp(`^${VALUE} (?:${PREDICATES.join('|')})$`);

function isPlainGroup(group: Group, name: string, scope: Scope, references: Reference[]): boolean {
  if (isQuery(group)) return false;
  if (name === 'CAST' || name === 'TRY_CAST') return CAST_SHAPE.test(shapeOf(group.nodes, scope, references));
  const items = commaList(group.nodes).flatMap((item) => split(item, (node) => /^(FROM|FOR)$/.test(keyword(node))));
  if (TAKES_UNIT.has(name) && items[0]?.length === 1 && UNITS_AND_TYPES.has(keyword(items[0][0]))) items.shift();
  return group.nodes.length === 0 || items.every((item) => VALUE_SHAPE.test(shapeOf(item, scope, references)));
}

function letterOf(node: Node, scope: Scope, references: Reference[]): string {
  if (node.kind === 'group') return isPlainGroup(node, '', scope, references) ? 'v' : '?';
  if (node.kind === 'string' || node.kind === 'parameter') return 's';
  if (node.kind === 'number') return 'v';
  const reference = resolve(node, scope);
  // Where some column's name is unknown, a word such as TRUE could be that column.
  if (!reference && CONSTANT_WORDS.has(keyword(node))) return scope.sources.some(isVague) ? '?' : 'c';
  if (!reference) return UNITS_AND_TYPES.has(keyword(node)) ? 'k' : keyword(node) || '?';
  references.push(reference);
  return 'v';
}

function shapeOf(nodes: Node[], scope: Scope, references: Reference[]): string {
  const letters: string[] = [];
  for (let at = 0; at < nodes.length; at++) {
    const [node, next] = [nodes[at] as Node, nodes[at + 1]];
    const name = keyword(node);
    if (next?.kind === 'group' && node.kind !== 'symbol' && !OPERATOR_WORDS.has(name)) {
      const known = SCALAR_FUNCTIONS.has(name) && !scope.analysis.isRoutine(name);
      letters.push(known && isPlainGroup(next, name, scope, references) ? 'v' : '?');
      at++;
    } else if (name === 'NULL') letters.push('c');
    else if (isType(nodes, at)) letters.push('k');
    else letters.push(letterOf(node, scope, references));
  }
  return letters.join(' ');
}

/** Here a word is a type even if some column has the same name. */
function isType(nodes: Node[], at: number): boolean {
  return ['::', 'AS'].includes(keyword(nodes[at - 1])) && UNITS_AND_TYPES.has(keyword(nodes[at]));
}

/**
 * Whether these columns hold one row's own values. With a column of other rows beside a masked one, a join to the
 * numbers from one to a million would put a million guesses in one comparison.
 */
function areOneRow(references: Reference[]): boolean {
  const [first, ...others] = references;
  const source = first?.sole?.source;
  const isSame = ({ sole }: Reference): boolean =>
    sole !== undefined && sole.source === source && (source.stored === true || sole.field === first?.sole?.field);
  return others.every(isSame);
}

function maskedAlone(nodes: Node[], shape: RegExp, scope: Scope): boolean {
  const references: Reference[] = [];
  if (!shape.test(shapeOf(nodes, scope, references))) return false;
  const restrictions = references.map(({ restriction }) => restriction);
  return restrictions.includes('masked') && !restrictions.includes('hidden') && areOneRow(references);
}

/** The one node that is left when parentheses, and functions that only tidy a value, are taken off. */
export function wholeValueOf(nodes: Node[], scope: Scope): Node | undefined {
  const [first, second] = nodes;
  if (nodes.length === 1) return first?.kind === 'group' && !first.square ? wholeValueOf(first.nodes, scope) : first;
  const name = keyword(first);
  const tidies = nodes.length === 2 && second?.kind === 'group' && TIDYING.has(name) && !scope.analysis.isRoutine(name);
  return tidies ? wholeValueOf([second], scope) : undefined;
}

/**
 * What is asked of masked columns by counting or grouping by these nodes. Undefined unless they compute a value from
 * one row's masked columns and constants, and do nothing else.
 */
export function testsInValue(nodes: Node[], scope: Scope): MaskedTests | undefined {
  if (!maskedAlone(nodes, VALUE_SHAPE, scope)) return undefined;
  return wholeValueOf(nodes, scope) ? NO_TESTS : NARROWING;
}

/** Undefined unless the nodes ask one yes-or-no question of one row's masked columns. */
export function testsInComparison(nodes: Node[], scope: Scope): MaskedTests | undefined {
  if (!maskedAlone(nodes, COMPARISON_SHAPE, scope)) return undefined;
  const [left = [], ...others] = split(nodes, (node) => isEquality(node) || /^(NOT|IN)$/.test(keyword(node)));
  const right = others.flat();
  const isConstant = (side: Node[]): boolean => {
    const references: Reference[] = [];
    return VALUE_SHAPE.test(shapeOf(side, scope, references)) && references.length === 0;
  };
  const isLookUp = (column: Node[], value: Node[]): boolean => isSurelyMasked(column, scope) && isConstant(value);
  if (!isLookUp(left, right) && !isLookUp(right, left)) return NARROWING;
  const list = nodes.at(-1);
  return lookUpOf(list?.kind === 'group' && keyword(nodes.at(-2)) === 'IN' ? commaList(list.nodes).length : 1);
}

export function isNullTest(nodes: Node[], scope: Scope): boolean {
  const test = nodes.slice(1).map(keyword).join(' ');
  return /^IS (NOT )?NULL$/.test(test) && resolve(nodes[0], scope)?.restriction === 'masked';
}

/** Whether the nodes give the whole of a column that is masked, whichever way the engine resolves it. */
export function isSurelyMasked(nodes: Node[], scope: Scope): boolean {
  return resolve(wholeValueOf(nodes, scope), scope)?.sole?.field.restriction === 'masked';
}

function isEquality(node: Node): boolean {
  return ['=', '<>', '!='].includes(keyword(node));
}

/** Two masked columns may be matched with each other: that shows which rows agree, and not on what. */
export function isMaskedJoin(nodes: Node[], scope: Scope): boolean {
  const sides = split(nodes, isEquality);
  return sides.length === 2 && sides.every((side) => isSurelyMasked(side, scope));
}
