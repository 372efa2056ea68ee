import type { DiscoveredTable, Discovery } from '../../domain/discovery.js';
import { counted, formatNumber, listed } from '../../domain/phrases.js';
import { tableId } from '../../domain/place.js';
import { withoutCopies } from '../../domain/stale-copies.js';
import {
  type Block,
  code,
  folded,
  heading,
  joined,
  type Line,
  list,
  longGrid,
  paragraph,
  strong,
  titled,
} from '../document/blocks.js';
import { capitalised, ESTIMATE_MARK, place, rowCount, sentence, some } from '../document/wording.js';
import { describedOnce } from './described-once.js';
import { erDiagrams, MOST_TABLES } from './er-diagrams.js';
import { fileBlocks } from './files.js';
import { likeSchemaBlocks } from './like-schemas.js';
import { relationshipBlocks } from './relationships.js';
import { codeBlocks, usageBlocks } from './usage.js';

/** Diagrams past this many are folded, so that the sections after them can be reached. */
const OPEN_DIAGRAMS = 12;

function primaryKeyLine({ primaryKey }: DiscoveredTable): Line {
  if (!primaryKey) return 'none';
  return [...joined(primaryKey.columns.map(code), ', '), primaryKey.declared ? '' : ' (inferred)'];
}

function tableOverview(discovery: Discovery): Block[] {
  const tables = discovery.tables.filter(({ kind }) => kind === 'table');
  const areas = tables.length > MOST_TABLES && discovery.subjectAreas.length > 1 ? discovery.subjectAreas : [];
  const areaOf = new Map(areas.flatMap((area) => area.tables.map((table) => [tableId(table), area.name])));
  const estimated = tables.some(({ rowsEstimated }) => rowsEstimated);
  return [
    ...longGrid(`All ${counted(tables.length, 'table')}`, tables, [
      { title: 'Table', cell: (table) => place(discovery, table) },
      { title: 'Role', cell: ({ role }) => (role === 'unknown' ? undefined : role) },
      { title: 'Rows', numeric: true, cell: rowCount },
      { title: 'Columns', numeric: true, cell: ({ columns }) => formatNumber(columns.length) },
      { title: 'Primary key', cell: primaryKeyLine },
      { title: 'Subject area', cell: (table) => areaOf.get(tableId(table)) },
    ]),
    ...(estimated ? [paragraph(`${ESTIMATE_MARK} marks an estimated number of rows.`)] : []),
  ];
}

/** A reader takes two boxes with no line between them for two tables with no join. */
function notDrawn(discovery: Discovery): Block[] {
  const { relationships, polymorphicLinks, candidates } = discovery;
  const lists = candidates.filter((link) => link.list).length;
  const kinds: [number, string, string][] = [
    [polymorphicLinks.length, 'link to one of several tables', 'links to one of several tables'],
    [lists, 'list of keys', 'lists of keys'],
    [candidates.length - lists, 'candidate relationship', 'candidate relationships'],
    [
      relationships.length - withoutCopies(discovery).relationships.length,
      'join of a stale copy',
      'joins of stale copies',
    ],
  ];
  const parts = kinds.filter(([count]) => count > 0).map((kind) => counted(...kind));
  return parts.length === 0 ? [] : [paragraph(`Listed below, but not drawn: ${listed(parts)}.`)];
}

function diagrams(discovery: Discovery): Block[] {
  const all = erDiagrams(withoutCopies(discovery));
  if (all.length === 0) return [];
  const drawn = all.map((diagram): Block[] => [
    ...(all.length > 1 ? [paragraph(strong(diagram.title))] : []),
    { kind: 'er', diagram },
    ...(diagram.leftOut > 0
      ? [
          paragraph(
            `${counted(diagram.leftOut, 'more join to these tables is', 'more joins to these tables are')} drawn in other diagrams.`,
          ),
        ]
      : []),
  ]);
  const legend =
    'Solid lines are declared foreign keys, and dashed lines are inferred ones. Boxes list key columns only';
  const outside = all.some(({ entities }) => entities.some((entity) => entity.outside));
  const rest = drawn.slice(OPEN_DIAGRAMS);
  return [
    heading(all.length === 1 ? 'Diagram' : 'Diagrams by subject area'),
    paragraph(outside ? `${legend}; a bare name is a table from another diagram.` : `${legend}.`),
    ...notDrawn(discovery),
    ...drawn.slice(0, OPEN_DIAGRAMS).flat(),
    ...folded(counted(rest.length, 'more diagram'), rest.flat()),
  ];
}

function views(discovery: Discovery): Block[] {
  const found = discovery.tables.filter(({ kind }) => kind !== 'table');
  return longGrid(`All ${counted(found.length, 'view')}`, found, [
    { title: 'View', cell: (view) => [place(discovery, view), view.kind === 'view' ? '' : ' (materialized)'] },
    { title: 'Rows', numeric: true, cell: rowCount },
    { title: 'Reads', cell: ({ dependsOn = [] }) => some(dependsOn.map((table) => place(discovery, table))) },
  ]);
}

function patterns(discovery: Discovery): Block[] {
  return list(
    discovery.patterns.map(({ name, description, places }) => {
      const where = some(places.map((side) => place(discovery, side, side.columns)));
      const lead = [strong(`${capitalised(name)}.`), ` ${sentence(description)}`];
      return where.length === 0 ? lead : [...lead, ' See ', ...where, '.'];
    }),
  );
}

export function schemaBlocks(whole: Discovery): Block[] {
  const discovery = describedOnce(whole);
  if (discovery.tables.length === 0) return [paragraph('No tables were found.')];
  return [
    ...titled('Schemas with the same tables', likeSchemaBlocks(whole)),
    ...titled('Tables', tableOverview(discovery)),
    ...titled('How the files were read', fileBlocks(whole)),
    ...diagrams(discovery),
    ...relationshipBlocks(discovery),
    ...titled('Views', views(discovery)),
    ...titled('Design patterns', patterns(discovery)),
    ...titled('Routines and triggers', codeBlocks(whole)),
    ...titled('Use and dead weight', usageBlocks(whole)),
  ];
}
