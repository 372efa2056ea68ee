import { forbid, noteMasked, resolve, type Scope, type Source, worst } from './scope.js';
import { namesIn, sourceOf } from './source.js';
import { isQuery, keyword, type Node, refuse, unsupported } from './tree.js';

const JOIN_WORDS = ['INNER', 'LEFT', 'RIGHT', 'FULL', 'OUTER', 'CROSS', 'NATURAL'];

interface FromItem {
  nodes: Node[];
  /** The words that join it to what stands before. */
  join: string[];
}

export interface From {
  sources: Source[];
  conditions: Node[][];
  /** The arguments of its functions. In SQLite they can name a table that comes later. */
  calls: Node[];
}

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

/** USING matches columns by name, which is safe when all of that name are masked, or none is restricted. */
function checkUsing(list: Node[], scope: Scope): void {
  const [group, more] = list;
  if (group?.kind !== 'group' || more) unsupported(more ?? group);
  for (const name of namesIn(group)) {
    const sides = scope.sources.flatMap((source) => resolve(name, { ...scope, sources: [source] }) ?? []);
    const allMasked = sides.length > 1 && sides.every(({ sole }) => sole?.field.restriction === 'masked');
    const restricted = sides.filter(({ restriction }) => restriction);
    if (allMasked && scope.sources.every(({ stored }) => stored)) noteMasked(scope);
    else forbid(restricted, scope);
  }
}

/** The sources of a FROM clause, and the conditions that join them. */
export function fromOf(nodes: Node[], scope: Scope): From {
  const from: From = { sources: [], conditions: [], calls: [] };
  for (const { nodes: item, join } of itemsOf(nodes, scope)) {
    const end = item.findIndex((node) => ['ON', 'USING'].includes(keyword(node)));
    const table = end < 0 ? item : item.slice(0, end);
    const beside = { ...scope, sources: [...scope.sources, ...from.sources] };
    const [head] = table;
    if (table.length === 1 && head?.kind === 'group' && !isQuery(head)) {
      const inner = fromOf(head.nodes, beside);
      from.sources.push(...inner.sources);
      from.conditions.push(...inner.conditions);
      from.calls.push(...inner.calls);
    } else {
      const { source, args } = sourceOf(table, scope, beside, join.includes('APPLY'));
      from.sources.push(source);
      if (args) from.calls.push(args);
    }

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
