import type { Token } from '../../guard/token.js';
import { type Cte, type Field, type Relation, type Scope, worst } from './scope.js';
import { renamed } from './source.js';
import { type Group, isName, isQuery, keyword, type Node, refuse, unsupported } from './tree.js';

interface Definition {
  name: Token;
  list: Group | undefined;
  body: Group;
  recursive: boolean;
}

function fieldsOf({ name, body, recursive }: Definition, scope: Scope): Field[] {
  const { analysis } = scope;
  const union = body.nodes.findIndex((node) => keyword(node) === 'UNION');
  if (union < 0 || !(recursive || analysis.lexicon.implicitRecursion)) return analysis.query(body.nodes, scope);

  // In the part before the UNION, its own name could only mean a table.
  const { guesses } = analysis;
  analysis.query(body.nodes.slice(0, union), scope);
  analysis.guesses = guesses;
  const itself: Cte = { name, read: () => ({ fields: [], open: true }) };
  const fields = analysis.query(body.nodes, { ...scope, ctes: [...scope.ctes, itself] });
  // Only a view can pass a masked value through a UNION. Each round could move it to another column.
  return fields.map((field) => ({ ...field, restriction: worst(fields) }));
}

function cteOf(definition: Definition, scope: Scope): Cte {
  const { name, list } = definition;
  const relationIn = (at: Scope): Relation => {
    const relation = { fields: fieldsOf(definition, at) };
    return list ? renamed(relation, list, at) : relation;
  };
  const relation = relationIn(scope);

  // Most engines have loose rules on which of two namesakes is meant: in another case, or defined further on.
  const { lexicon } = scope.analysis;
  const isTaken = scope.analysis.relation([name.text]) || scope.ctes.some((cte) => cte.name.key === name.key);
  if (isTaken && (definition.recursive || !lexicon.wholeRows)) {
    refuse(`The name ${name.text} is taken, so the access policy cannot tell which is meant. Rename it in WITH.`);
  }

  // SQLite resolves the names in a CTE where it is used, so there it can see the columns of the queries around it.
  const read = (user: Scope): Relation => {
    const around = user.sources.filter((source) => !scope.sources.includes(source));
    return around.length > 0 ? relationIn({ ...scope, sources: [...scope.sources, ...around] }) : relation;
  };
  return { name, read };
}

/** Takes the WITH clause off the front of `nodes`, and gives the scope that it makes. */
export function takeCtes(nodes: Node[], outer: Scope): Scope {
  if (keyword(nodes[0]) !== 'WITH') return outer;
  const recursive = keyword(nodes[1]) === 'RECURSIVE';
  if (recursive) nodes.shift();
  let scope = outer;
  do {
    const [, name] = nodes.splice(0, 2);
    const list = nodes[0]?.kind === 'group' ? (nodes.shift() as Group) : undefined;
    if (!isName(name) || keyword(nodes.shift()) !== 'AS') unsupported(name);
    while (['NOT', 'MATERIALIZED'].includes(keyword(nodes[0]))) nodes.shift();
    const body = nodes.shift();
    if (!isQuery(body)) unsupported(body);
    scope = { ...scope, ctes: [...scope.ctes, cteOf({ name, list, body, recursive }, scope)] };
  } while (keyword(nodes[0]) === ',');
  return scope;
}
