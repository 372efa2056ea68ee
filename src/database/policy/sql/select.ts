import type { Token } from '../../guard/token.js';
import { clausesOf, withoutModifiers } from './clauses.js';
import { isMaskedValue } from './comparison.js';
import { exposures, noteMasked } from './expression.js';
import { fromOf } from './from.js';
import { type Field, forbid, resolve, type Scope, type Source, sourcesOf, spelling, worst } from './scope.js';
import { commaList, isName, keyword, type Node, textOf, unsupported } from './tree.js';
import { OPERATOR_WORDS } from './vocabulary.js';

const DIRECTION = /^(ASC|DESC|NULLS|FIRST|LAST)$/;

interface Item {
  expression: Node[];
  alias?: Token;
}

function itemOf(nodes: Node[], scope: Scope): Item {
  const [before, last] = [nodes.at(-2), nodes.at(-1)];
  if (!before || !isName(last) || keyword(last) === 'END') return { expression: nodes };
  if (keyword(before) === 'AS') return { expression: nodes.slice(0, -2), alias: last };
  if (before.kind === 'symbol' || OPERATOR_WORDS.has(keyword(before))) return { expression: nodes };
  // After a bare word, the last name could be an operand: `BINARY email`.
  const doubtful = before.kind === 'word' && before.key !== 'END' && resolve(last, scope)?.restriction;
  return doubtful ? { expression: nodes } : { expression: nodes.slice(0, -1), alias: last };
}

/** The columns of `*` or `alias.*`. */
function expanded(star: Node, own: Source[], scope: Scope): Field[] {
  const sources = star.kind === 'path' ? sourcesOf(star, scope) : own;
  if (sources.length === 0) unsupported(star);
  const fields = sources.flatMap((source) =>
    source.open ? [...source.fields, { restriction: worst(source.fields) }] : source.fields,
  );
  if (worst(fields) === 'hidden') forbid([{ text: textOf(star), restriction: 'hidden' }], scope);
  return fields;
}

function columnName(node: Node | undefined): Token | undefined {
  const last = node?.kind === 'path' ? node.parts.at(-1) : node;
  return isName(last) ? last : undefined;
}

function isStar(node: Node | undefined): node is Node {
  return keyword(node?.kind === 'path' ? node.parts.at(-1) : node) === '*';
}

/** A masked column may pass through as it is, to be counted further out. Nothing may be computed from it. */
function fieldsOf({ expression, alias }: Item, own: Source[], scope: Scope): Field[] {
  const { lexicon } = scope.analysis;
  const only = expression.length === 1 ? expression[0] : undefined;
  if (isStar(only) && !alias) return expanded(only, own, scope);
  const nameToken = alias ?? columnName(only);
  const name = nameToken && spelling(nameToken, lexicon);
  const exposed = exposures(expression, scope, 'value');
  // An alias of an alias is not followed, so only a column of FROM passes.
  const source = resolve(only, scope)?.sole?.source;
  const passes = worst(exposed) === 'masked' && source !== undefined && own.includes(source);
  if (!passes) forbid(exposed, scope);
  return [{ name, restriction: worst(exposed) }];
}

/** Most engines let other clauses use the select list's aliases, so those are one more source. */
function aliasesOf(items: Node[][], scope: Scope): Source {
  const fields = items.flatMap((nodes): Field[] => {
    const { expression, alias } = itemOf(nodes, scope);
    const only = expression.length === 1 ? expression[0] : undefined;
    if (!alias || alias.key === columnName(only)?.key) return [];
    return [{ name: alias.text, restriction: resolve(only, scope)?.restriction }];
  });
  return { alias: '', fields };
}

function checkGrouping(list: Node[], scope: Scope): void {
  for (const item of commaList(list)) {
    if (isMaskedValue(item, scope)) noteMasked(scope, item.length > 1 || item[0]?.kind === 'group');
    else forbid(exposures(item, scope, 'value'), scope);
  }
}

/** Sorting by a masked column shows how its values rank, so it counts as a guess. */
function checkOrder(list: Node[], scope: Scope, result: Field[]): void {
  for (const item of commaList(list)) {
    const [first, ...rest] = item;
    const isBare = rest.every((node) => DIRECTION.test(keyword(node)));
    const name = isName(first) ? spelling(first, scope.analysis.lexicon) : undefined;
    // A bare name means a result column before any other, and a number is a position among them.
    const meant = first?.kind === 'number' ? result : result.filter((field) => name && field.name === name);
    const restriction = meant.length > 0 ? worst(meant) : isBare && resolve(first, scope)?.restriction;
    if (isBare && restriction === 'masked') noteMasked(scope, true);
    else if (!isBare || meant.length === 0) forbid(exposures(item, scope, 'value'), scope);
  }
}

/** The result columns of one SELECT, given the nodes after that word. */
export function selectOf(nodes: Node[], outer: Scope): Field[] {
  const clauses = clausesOf(nodes);
  const from = clauses.FROM ? fromOf(clauses.FROM, outer) : { sources: [], conditions: [], calls: [] };
  const { items: list, on } = withoutModifiers(clauses.SELECT ?? []);
  const items = commaList(list);
  const tables = { ...outer, sources: [...outer.sources, ...from.sources] };
  const aliases = aliasesOf(items, tables);
  const scope = { ...tables, sources: [...tables.sources, aliases] };

  const fields = items.flatMap((item) => fieldsOf(itemOf(item, scope), from.sources, scope));
  if (worst(fields)) noteMasked(scope, false);
  for (const condition of [...from.conditions, clauses.WHERE ?? [], clauses.HAVING ?? []]) {
    forbid(exposures(condition, scope, 'filter'), scope);
  }
  forbid(exposures([...on, ...from.calls, ...(clauses.WINDOW ?? [])], scope, 'value'), scope);
  checkGrouping(clauses.GROUP ?? [], scope);
  checkOrder(clauses.ORDER ?? [], scope, fields);
  return fields;
}
