import type { Viz } from '@viz-js/viz';
import type { Lifecycle } from '../../domain/business.js';
import { counted } from '../../domain/phrases.js';
import type { Entity, ErDiagram, Link } from '../document/er-diagram.js';
import { escapeXml } from '../document/escape-xml.js';
import { cellText, evidenceValue, oneLine, shortened } from '../document/wording.js';
import type { Anchors } from './anchors.js';
import { Markup } from './markup.js';

const LABEL_LENGTH = 48;

/** Graphviz knows the widths of this font without having it. The stylesheet replaces each colour named here. */
const STYLE = `graph [bgcolor=transparent, rankdir=LR, nodesep=0.25, ranksep=0.85, pad=0.15]
  node [fontname=Helvetica, fontsize=11]
  edge [fontname=Helvetica, fontsize=10, arrowsize=0.8]`;

/** Text for an HTML-like label, where Graphviz would expand a backslash and refuses emptiness. */
function label(text: string): string {
  return escapeXml(shortened(oneLine(text), LABEL_LENGTH)).replaceAll('\\', '\\\\') || ' ';
}

function entityNode(entity: Entity, node: string, anchors: Anchors): string {
  const rows = entity.keys.map(({ name, primary, foreign }, at) => {
    const marks = [primary && 'PK', foreign && 'FK'].filter(Boolean).join(' ');
    return `<TR><TD ALIGN="LEFT" PORT="in${at}">${label(name)}</TD><TD ALIGN="RIGHT"><FONT COLOR="gray" POINT-SIZE="8">${marks}</FONT></TD></TR>`;
  });
  const head = `<TR><TD COLSPAN="2" BGCOLOR="lightgray" CELLPADDING="5" PORT="head"><B>${label(entity.name)}</B></TD></TR>`;
  const table = `<TABLE BGCOLOR="white" BORDER="1" CELLBORDER="0" CELLSPACING="0" CELLPADDING="3">${head}${rows.join('')}</TABLE>`;
  const link = `href="#${anchors.tables.get(entity.id)}", class="${entity.outside ? 'outside' : 'entity'}"`;
  return `${node} [shape=plain, ${link}, label=<${table}>]`;
}

/** From the parent to the child's own key column, so that a line needs no label. */
function linkEdge(link: Link, nodes: Map<Entity, string>): string {
  const [parent, child] = [nodes.get(link.parent), nodes.get(link.child)];
  const style = [
    'dir=both',
    `arrowhead=${link.oneToOne ? 'nonetee' : 'crow'}`,
    `arrowtail=${link.optional ? 'odot' : 'nonetee'}`,
    link.declared ? 'class=declared' : 'class=inferred, style=dashed',
  ].join(', ');
  // Graphviz keeps room for a loop only when it may choose the loop's ends itself.
  if (parent === child) return `${parent} -> ${child} [${style}, label=<${label(link.columns.join(', '))}>]`;
  const row = link.child.keys.findIndex(({ name }) => name === link.columns[0]);
  return `${parent}:head:e -> ${child}:${row === -1 ? 'head' : `in${row}`}:w [${style}]`;
}

/** The drawing alone: its ids would repeat across diagrams, and its titles would show our node numbers as tips. */
function render(viz: Viz, statements: string[]): Markup {
  const svg = viz.renderString(`digraph {\n${STYLE}\n${statements.join('\n')}\n}`, { format: 'svg_inline' });
  const bare = svg
    .replace(/<!--.*?-->|<title>.*?<\/title>/gs, '')
    .replace(/<[^>]+>/g, (tag) =>
      tag.replace(/ (id|xlink:title|font-family|xmlns(:xlink)?)="[^"]*"/g, '').replace('xlink:', ''),
    );
  return new Markup(bare.trim());
}

export function erSvg(viz: Viz, { entities, links }: ErDiagram, anchors: Anchors): Markup {
  const nodes = new Map(entities.map((entity, at) => [entity, `n${at}`]));
  return render(viz, [
    // Tables with no link fill the gaps, instead of making one tall column.
    'graph [pack=16]',
    ...[...nodes].map(([entity, node]) => entityNode(entity, node, anchors)),
    ...links.map((link) => linkEdge(link, nodes)),
  ]);
}

export function lifecycleSvg(viz: Viz, { states, transitions }: Lifecycle): Markup {
  const rows = new Map(states.map((state) => [state.name, state.rows]));
  const names = [...new Set([...rows.keys(), ...transitions.flatMap(({ from, to }) => [from, to])])];
  const node = (name: string): string => `n${names.indexOf(name)}`;
  return render(viz, [
    // With no arrows, all states share one rank, which this lays out as a row.
    transitions.length === 0 ? 'graph [rankdir=TB]' : '',
    'node [shape=box, style="rounded,filled", fillcolor=lightgray, margin="0.18,0.1"]',
    ...names.map((name) => {
      const count = `<FONT COLOR="gray" POINT-SIZE="9">${counted(rows.get(name) ?? 0, 'row')}</FONT>`;
      return `${node(name)} [label=<<B>${label(cellText(name))}</B><BR/>${count}>]`;
    }),
    ...transitions.map(
      ({ from, to, evidence }) => `${node(from)} -> ${node(to)} [label=<${label(evidenceValue(evidence))}>]`,
    ),
  ]);
}
