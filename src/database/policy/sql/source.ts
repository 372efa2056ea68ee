import type { Token } from '../../sql/token.js';
import { exposures } from './expression.js';
import { checkIndexHints, takeIndexHints } from './index-hints.js';
import { definedColumns, splitJsonTable } from './json-table.js';
import { type Cte, type Field, forbid, type Relation, type Scope, type Source, spelling, worst } from './scope.js';
import { commaList, type Group, isName, keyword, type Node, nameKey, refuse, textOf, unsupported } from './tree.js';
import { ROW_FUNCTION_COLUMNS, ROW_FUNCTIONS } from './vocabulary.js';

/** What may follow a table's name and alias. None of it names a column. */
const TABLE_HINT = /^(WITH|NOLOCK|FINAL|TABLESAMPLE|SYSTEM|BERNOULLI|REPEATABLE|PERCENT|SAMPLE)$/;

export function namesIn(group: Group): Token[] {
  return commaList(group.nodes).map(([name, more]) => (isName(name) && !more ? name : unsupported(more ?? name)));
}

/** Applies a list of column aliases. It goes by position, which a query's author must not use to shed a restriction. */
export function renamed(relation: Relation, list: Group, scope: Scope): Relation {
  const restriction = worst(relation.fields);
  if (restriction && !scope.analysis.trusted) {
    refuse('A list of column aliases cannot rename masked columns. Select the columns that you need, each with AS.');
  }
  const given = namesIn(list).map((name) => spelling(name, scope.analysis.lexicon));
  const kept = relation.fields.slice(given.length).map(({ name }) => name);
  // The positions of a join's columns are not sure, so other names may be alive too.
  return { open: true, fields: [...given, ...kept].map((name) => ({ name, restriction })) };
}

/** The nearest CTE that an engine might take a name for. */
export function cteNamed(name: Token, { ctes }: Scope): Cte | undefined {
  return ctes.findLast((cte) => nameKey(cte.name.text) === nameKey(name.text));
}

function named(name: Node, scope: Scope): Relation {
  const { lexicon, relation } = scope.analysis;
  const parts = name.kind === 'path' ? name.parts : [isName(name) ? name : unsupported(name)];
  const cte = isName(name) && cteNamed(name, scope);
  // Engines differ on when two spellings are one name, and the other could be a table's.
  if (cte && spelling(cte.name, lexicon) !== spelling(name, lexicon)) {
    refuse(
      `${name.text} and ${cte.name.text} may or may not be one name. Spell them alike, or rename the one in WITH.`,
    );
  }
  const found = cte ? cte.read(scope) : relation(parts.map(({ text }) => text));
  return found ?? refuse(`There is no table ${textOf(name)} to be read. list_tables shows them, with their schemas.`);
}

/** `defined` are the columns that the query names for it, besides those that such functions have of themselves. */
function called(name: Node, args: Group, defined: string[], scope: Scope): Relation {
  const exposed = exposures(args.nodes, scope, 'value');
  forbid(exposed, scope);
  const restriction = worst(exposed);
  if (!ROW_FUNCTIONS.has(keyword(name)) || scope.analysis.isRoutine(keyword(name))) {
    const described = isName(name) ? scope.analysis.relation([name.text]) : undefined;
    if (described?.open) return described;
    refuse(`${textOf(name)}() might read what the access policy withholds. Read from the tables themselves.`);
  }
  const columns = [...defined, ...ROW_FUNCTION_COLUMNS];
  return { fields: [...columns, undefined].map((column): Field => ({ name: column, restriction })) };
}

function isHint(node: Node): boolean {
  if (node.kind === 'group') return node.nodes.every(isHint);
  return node.kind === 'number' || TABLE_HINT.test(keyword(node));
}

/** One table, subquery or function with its alias. `beside` also holds what stands before it in FROM. */
export function sourceOf(
  item: Node[],
  scope: Scope,
  beside: Scope,
  applied: boolean,
): { source: Source; args?: Group } {
  const lateral = keyword(item[0]) === 'LATERAL' && item.slice(1, 3).some((node) => node.kind === 'group');
  const rest = item.slice(Number(lateral));
  const hints = takeIndexHints(rest);
  const head = rest.shift() ?? unsupported(undefined);
  // In DuckDB `(FROM t)` is a query, whatever a CTE is called.
  if (keyword(head) === 'FROM') unsupported(head);
  const written = head.kind !== 'group' && rest[0]?.kind === 'group' ? (rest.shift() as Group) : undefined;
  const isJsonTable = written !== undefined && keyword(head) === 'JSON_TABLE';
  const { input: args, columns } = isJsonTable ? splitJsonTable(written, beside) : { input: written, columns: [] };
  if (keyword(rest[0]) === 'WITH' && keyword(rest[1]) === 'ORDINALITY') rest.splice(0, 2);
  const explicit = keyword(rest[0]) === 'AS' && rest.shift();
  const aliased = explicit || (isName(rest[0]) && !['WITH', 'TABLESAMPLE'].includes(keyword(rest[0])));
  const alias = aliased ? rest.shift() : head.kind === 'path' ? head.parts.at(-1) : head;
  if (aliased && !isName(alias)) unsupported(alias);
  const aliasText = isName(alias) ? alias.text : undefined;
  // `AS x(a int, b text)` defines a function's columns, where `AS x(a, b)` renames them.
  const list = aliased && args ? rest[0] : undefined;
  const defines = list?.kind === 'group' && commaList(list.nodes).every((parts) => parts.length > 1);
  const defined = [
    aliasText ?? textOf(head),
    ...columns,
    ...(defines ? definedColumns(rest.shift() as Group, beside) : []),
  ];

  let relation: Relation;
  const seen = lateral || applied || scope.analysis.lexicon.implicitLateral ? beside : scope;
  if (head.kind === 'group') relation = { fields: scope.analysis.query(head.nodes, seen) };
  else relation = args ? called(head, args, defined, beside) : named(head, scope);
  checkIndexHints(hints, relation, scope);
  if (aliased && rest[0]?.kind === 'group') relation = renamed(relation, rest.shift() as Group, scope);
  if (!rest.every(isHint)) unsupported(rest.find((node) => !isHint(node)));
  return { source: { ...relation, alias: nameKey(aliasText ?? '') }, args };
}
