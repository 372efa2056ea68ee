import type { Token } from '../../guard/token.js';
import { exposures, noteMasked } from './expression.js';
import { type Field, forbid, resolve, type Scope, type Source, spelling, worst } from './scope.js';
import {
  commaList,
  type Group,
  isName,
  isQuery,
  keyword,
  type Node,
  nameKey,
  refuse,
  textOf,
  unsupported,
} from './tree.js';
import { ROW_FUNCTION_COLUMNS, ROW_FUNCTIONS } from './vocabulary.js';

const JOIN_WORDS = ['INNER', 'LEFT', 'RIGHT', 'FULL', 'OUTER', 'CROSS', 'NATURAL'];
/** What may follow a table's name and alias. None of it names a column. */
const TABLE_HINT = /^(WITH|NOLOCK|FINAL|TABLESAMPLE|SYSTEM|BERNOULLI|REPEATABLE|PERCENT|SAMPLE)$/;

interface FromItem {
  nodes: Node[];
  /** The words that join it to what stands before. */
  join: string[];
}

export interface From {
  sources: Source[];
  conditions: Node[][];
}

type Relation = Omit<Source, 'alias'>;

function itemsOf(nodes: Node[], { analysis }: Scope): FromItem[] {
  const joinWords = [...JOIN_WORDS, ...(analysis.lexicon.joinWords ?? [])];
  const items: FromItem[] = [{ nodes: [], join: [] }];
  for (const node of nodes) {
    const word = keyword(node);
    const current = (items.at(-1) as FromItem).nodes;
    const before = keyword(current.at(-1));
    if (word === 'JOIN' && ['ARRAY', 'ASOF', 'PASTE'].includes(before)) unsupported(current.at(-1));
    if (word === ',' || word === 'JOIN' || (word === 'APPLY' && ['CROSS', 'OUTER'].includes(before))) {
      const join = [word];
      while (word !== ',' && joinWords.includes(keyword(current.at(-1)))) join.push(keyword(current.pop()));
      items.push({ nodes: [], join });
    } else if (word === 'ASOF') unsupported(node);
    else current.push(node);
  }
  return items;
}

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
  // The positions of a join's columns are not sure, so the old names may be alive too.
  return { open: true, fields: [...given, ...kept].map((name) => ({ name, restriction })) };
}

function named(name: Node, scope: Scope): Relation {
  const { lexicon, relation } = scope.analysis;
  const parts = name.kind === 'path' ? name.parts : [isName(name) ? name : unsupported(name)];
  const cte = isName(name) && scope.ctes.findLast((one) => spelling(one.name, lexicon) === spelling(name, lexicon));
  if (cte) cte.read = true;
  const found = cte ? cte.source : relation(parts.map(({ text }) => text));
  return found ?? refuse(`There is no table ${textOf(name)} to be read. list_tables shows them, with their schemas.`);
}

function called(name: Node, args: Group, alias: string | undefined, scope: Scope): Relation {
  const restriction = worst(exposuresIn(args, scope));
  if (!ROW_FUNCTIONS.has(keyword(name)) || scope.analysis.isRoutine(keyword(name))) {
    const described = isName(name) ? scope.analysis.relation([name.text]) : undefined;
    if (described?.open) return described;
    refuse(`${textOf(name)}() might read what the access policy withholds. Read from the tables themselves.`);
  }
  const columns = [alias ?? textOf(name), ...ROW_FUNCTION_COLUMNS];
  return { fields: [...columns, undefined].map((column): Field => ({ name: column, restriction })) };
}

function exposuresIn(args: Group, scope: Scope): Field[] {
  const exposed = exposures(args.nodes, scope, 'value');
  forbid(exposed, scope);
  return exposed;
}

function isHint(node: Node): boolean {
  if (node.kind === 'group') return node.nodes.every(isHint);
  return node.kind === 'number' || TABLE_HINT.test(keyword(node));
}

/** One table, subquery or function with its alias. `beside` also holds what stands before it in FROM. */
function sourceOf(item: Node[], scope: Scope, beside: Scope, applied: boolean): Source {
  const lateral = keyword(item[0]) === 'LATERAL' && item.slice(1, 3).some((node) => node.kind === 'group');
  const rest = item.slice(Number(lateral));
  const head = rest.shift() ?? unsupported(undefined);
  const args = head.kind !== 'group' && rest[0]?.kind === 'group' ? (rest.shift() as Group) : undefined;
  if (keyword(rest[0]) === 'WITH' && keyword(rest[1]) === 'ORDINALITY') rest.splice(0, 2);
  const explicit = keyword(rest[0]) === 'AS' && rest.shift();
  const aliased = explicit || (isName(rest[0]) && !['WITH', 'TABLESAMPLE'].includes(keyword(rest[0])));
  const alias = aliased ? rest.shift() : head.kind === 'path' ? head.parts.at(-1) : head;
  if (aliased && !isName(alias)) unsupported(alias);
  const aliasText = isName(alias) ? alias.text : undefined;

  let relation: Relation;
  if (head.kind === 'group')
    relation = { fields: scope.analysis.query(head.nodes, lateral || applied ? beside : scope) };
  else relation = args ? called(head, args, aliasText, beside) : named(head, scope);
  if (aliased && rest[0]?.kind === 'group') relation = renamed(relation, rest.shift() as Group, scope);
  if (!rest.every(isHint)) unsupported(rest.find((node) => !isHint(node)));
  return { ...relation, alias: nameKey(aliasText ?? '') };
}

/** USING matches columns by name, which is safe when all of that name are masked, or none is restricted. */
function checkUsing(list: Node[], scope: Scope): void {
  const [group, more] = list;
  if (group?.kind !== 'group' || more) unsupported(more ?? group);
  for (const name of namesIn(group)) {
    const sides = scope.sources.flatMap((source) => resolve(name, { ...scope, sources: [source] }) ?? []);
    const allMasked = sides.length > 1 && sides.every(({ sole }) => sole?.field.restriction === 'masked');
    if (allMasked && scope.sources.every(({ stored }) => stored)) noteMasked(scope, false);
    else
      forbid(
        sides.filter(({ restriction }) => restriction),
        scope,
      );
  }
}

/** The sources of a FROM clause, and the conditions that join them. */
export function fromOf(nodes: Node[], scope: Scope): From {
  const from: From = { sources: [], conditions: [] };
  for (const { nodes: item, join } of itemsOf(nodes, scope)) {
    const end = item.findIndex((node) => ['ON', 'USING'].includes(keyword(node)));
    const table = end < 0 ? item : item.slice(0, end);
    const beside = { ...scope, sources: [...scope.sources, ...from.sources] };
    const [head] = table;
    if (table.length === 1 && head?.kind === 'group' && !isQuery(head)) {
      const inner = fromOf(head.nodes, beside);
      from.sources.push(...inner.sources);
      from.conditions.push(...inner.conditions);
    } else from.sources.push(sourceOf(table, scope, beside, join.includes('APPLY')));

    if (keyword(item[end]) === 'USING') checkUsing(item.slice(end + 1), { ...scope, sources: from.sources });
    else if (end >= 0) from.conditions.push(item.slice(end + 1));
    const stray =
      end < 0 ? undefined : item.slice(end + 1).find((node) => /^(USING|STRAIGHT_JOIN)$/.test(keyword(node)));
    if (stray) unsupported(stray);
    if (join.includes('NATURAL') && !scope.analysis.trusted && from.sources.some(({ fields }) => worst(fields))) {
      refuse('A NATURAL join could compare columns that the access policy withholds. Join with ON.');
    }
  }
  return from;
}
