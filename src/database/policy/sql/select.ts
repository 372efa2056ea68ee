import type { Token } from '../../sql/token.js';
import { NARROWING } from '../masked-tests.js';
import { clausesOf, withoutModifiers } from './clauses.js';
import { testsInValue, wholeValueOf } from './comparison.js';
import { exposures } from './expression.js';
import { fromOf } from './from.js';
import {
  type Field,
  forbid,
  noteMasked,
  resolve,
  type Scope,
  type Source,
  sourcesOf,
  spelling,
  worst,
} from './scope.js';
import { commaList, isName, keyword, type Node, nameKey, refuse, textOf, unsupported } from './tree.js';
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

/** A masked column may pass through whole, to be counted further out. Nothing else may be computed from it. */
function fieldsOf({ expression, alias }: Item, own: Source[], scope: Scope): Field[] {
  const { lexicon } = scope.analysis;
  const only = expression.length === 1 ? expression[0] : undefined;
  if (isStar(only) && !alias) return expanded(only, own, scope);
  const nameToken = alias ?? columnName(only);
  const name = nameToken && spelling(nameToken, lexicon);
  const exposed = exposures(expression, scope, 'value');
  // An alias of an alias is not followed, so only a column of FROM passes, and only under a name that we know.
  const source = resolve(alias ? wholeValueOf(expression, scope) : only, scope)?.sole?.source;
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
    return [{ name: alias.text, restriction: resolve(wholeValueOf(expression, scope), scope)?.restriction }];
  });
  return { alias: '', fields };
}

function checkGrouping(list: Node[], scope: Scope): void {
  for (const item of commaList(list)) {
    const tests = testsInValue(item, scope);
    if (tests) noteMasked(scope, tests);
    else forbid(exposures(item, scope, 'value'), scope);
  }
}

/** Sorting by a masked column shows how its values rank, which narrows each of them down. */
function checkOrder(list: Node[], scope: Scope, result: Field[]): void {
  for (const item of commaList(list)) {
    const [first, ...rest] = item;
    const isBare = rest.every((node) => DIRECTION.test(keyword(node)));
    const name = isName(first) ? spelling(first, scope.analysis.lexicon) : undefined;
    // A bare name means a result column before any other, and a number is a position among them.
    const isEveryColumn = first?.kind === 'number' || keyword(first) === 'ALL';
    const meant = isEveryColumn ? result : result.filter((field) => name && field.name === name);
    const restriction = meant.length > 0 ? worst(meant) : isBare && resolve(first, scope)?.restriction;
    if (isBare && restriction === 'masked') noteMasked(scope, NARROWING);
    else if (!isBare || meant.length === 0) forbid(exposures(item, scope, 'value'), scope);
  }
}

/** The sources of the enclosing queries, as seen from within one that reads `own`. */
function behind(own: Source[], { sources, analysis }: Scope): Source[] {
  if (analysis.lexicon.looseNames) return sources;
  const sure = own.filter(({ stored, ambiguous }) => stored && !ambiguous);
  const names = sure.flatMap(({ fields }) => fields.flatMap(({ name }) => name ?? []));
  return sources.map((source) => ({ ...source, shadowed: [...(source.shadowed ?? []), ...names] }));
}

/** Where a repeated name is changed, any later column may have to give way, and a masked one could lose its own. */
function assertDistinctNames(fields: Field[], { analysis }: Scope): void {
  const names = fields.flatMap(({ name }) => (name === undefined ? [] : nameKey(name)));
  if (analysis.trusted || !worst(fields) || (names.length === fields.length && new Set(names).size === names.length))
    return;
  refuse('Beside a masked column, each column needs a name of its own. Select those that you need, each with AS.');
}

/** The result columns of one SELECT, given the nodes after that word. */
export function selectOf(nodes: Node[], outer: Scope): Field[] {
  const clauses = clausesOf(nodes);
  const from = clauses.FROM ? fromOf(clauses.FROM, outer) : { sources: [], conditions: [], calls: [] };
  const { items: list, on } = withoutModifiers(clauses.SELECT ?? []);
  const items = commaList(list);
  const tables = { ...outer, sources: [...behind(from.sources, outer), ...from.sources] };
  const aliases = aliasesOf(items, tables);
  const scope = { ...tables, sources: [...tables.sources, aliases] };

  const fields = items.flatMap((item) => fieldsOf(itemOf(item, scope), from.sources, scope));
  if (worst(fields)) noteMasked(scope);
  if (scope.analysis.lexicon.numbersRepeatedNames) assertDistinctNames(fields, scope);
  // A part of FROM may not see the tables that come after it, so nothing is sure to be shadowed there.
  const inFrom = { ...scope, sources: [...outer.sources, ...from.sources, aliases] };
  for (const condition of from.conditions) forbid(exposures(condition, inFrom, 'filter'), scope);
  forbid(exposures(from.calls, inFrom, 'value'), scope);
  forbid(exposures(clauses.WHERE ?? [], scope, 'filter'), scope);
  forbid(exposures(clauses.HAVING ?? [], { ...scope, having: true }, 'filter'), scope);
  forbid(exposures([...on, ...(clauses.WINDOW ?? [])], scope, 'value'), scope);
  checkGrouping(clauses.GROUP ?? [], scope);
  checkOrder(clauses.ORDER ?? [], scope, fields);
  return fields;
}
