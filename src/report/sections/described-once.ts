// Schemas with the same tables are described once, and so is a fault that they share. The JSON result has them all.
import type { DiscoveredTable, Discovery } from '../../domain/discovery.js';
import { byUrgency, type Finding } from '../../domain/finding.js';
import { groupBy } from '../../domain/group-by.js';
import { type LikeSchemas, likeSchemas, repeatedTables } from '../../domain/like-schemas.js';
import { counted, formatNumber, listed } from '../../domain/phrases.js';
import { type TableLike, tableId } from '../../domain/place.js';
import { sentence } from '../document/wording.js';
import { findingsIn } from './placement.js';

/** A longer list of schemas is a job for a script. */
const MOST_NAMED = 30;

const setsByTables = new WeakMap<readonly DiscoveredTable[], LikeSchemas[]>();

export function likeSchemasOf({ tables, database }: Discovery): LikeSchemas[] {
  const known = setsByTables.get(tables);
  if (known) return known;
  const stored = tables.filter(({ kind, sideTable }) => kind === 'table' && sideTable !== 'copy');
  const sets = likeSchemas(stored, ({ rows }) => rows ?? 0, database.defaultSchema);
  setsByTables.set(tables, sets);
  return sets;
}

/** Gives the same text for the same fault in like schemas: its id as it would be in the model. */
export function faultNamer(discovery: Discovery): (finding: Finding) => string {
  const models = new Map(
    likeSchemasOf(discovery).flatMap(({ model, schemas }) => schemas.map((schema) => [schema, model])),
  );
  const opening = (schema: string): string => tableId({ schema, table: 't' }).slice(0, -1);
  return ({ id, schema }) => {
    const model = models.get(schema);
    if (model === undefined) return id;
    return [':', '>'].reduce((text, mark) => text.split(mark + opening(schema)).join(mark + opening(model)), id);
  };
}

function whereElse(worst: Finding, others: Finding[]): string {
  const named = others.slice(0, MOST_NAMED).map(({ schema, severity, rowsAtFault }) => {
    const figures = [rowsAtFault !== undefined && counted(rowsAtFault, 'row'), severity !== worst.severity && severity];
    const note = figures.filter(Boolean).join(', ');
    return note ? `${schema} (${note})` : schema;
  });
  const more = others.length > MOST_NAMED ? [`${formatNumber(others.length - MOST_NAMED)} more`] : [];
  return `Also in ${listed([...named, ...more])}, each with its own finding and SQL in the JSON result.`;
}

/** The worst of the findings of one fault speaks for them all. */
function onePerFault(discovery: Discovery): Finding[] {
  const open = findingsIn('findings', discovery);
  const told = [...groupBy(open, faultNamer(discovery)).values()].map(([worst, ...others]) =>
    others.length === 0
      ? worst
      : {
          ...worst,
          title: `${worst.title.replace(/\.$/, '')}, and likewise in ${counted(others.length, 'other schema')}`,
          detail: [sentence(worst.detail ?? ''), whereElse(worst, others)].filter(Boolean).join(' '),
        },
  );
  const folded = new Set(open);
  return [...told, ...discovery.findings.filter((finding) => !folded.has(finding))].sort(byUrgency);
}

function structureOf({ name, columns }: DiscoveredTable): string {
  return JSON.stringify([name, columns.map((column) => [column.name, column.type, column.sensitive]).sort()]);
}

/** A table that differs from the model's stays, and so does what it refers to. */
function tablesToHide({ tables, relationships }: Discovery, sets: LikeSchemas[]): Set<string> {
  const hidden = new Set(
    sets.flatMap((set) => {
      const inModel = new Set(tables.filter(({ schema }) => schema === set.model).map(structureOf));
      return [...repeatedTables(tables, [set])].filter((table) => inModel.has(structureOf(table))).map(tableId);
    }),
  );
  const needed = relationships.filter(({ from }) => !hidden.has(tableId(from)));
  for (const { to } of needed) hidden.delete(tableId(to));
  return hidden;
}

/** The result as a person reads it. */
export function describedOnce(discovery: Discovery): Discovery {
  const sets = likeSchemasOf(discovery);
  if (sets.length === 0) return discovery;
  const hidden = tablesToHide(discovery, sets);
  const isShown = (table: TableLike): boolean => !hidden.has(tableId(table));
  const joinsShown = ({ from, to }: { from: TableLike; to: TableLike }): boolean => isShown(from) && isShown(to);
  const areas = discovery.subjectAreas.map((area) => ({ ...area, tables: area.tables.filter(isShown) }));
  return {
    ...discovery,
    tables: discovery.tables.filter(isShown),
    relationships: discovery.relationships.filter(joinsShown),
    candidates: discovery.candidates.filter(joinsShown),
    polymorphicLinks: discovery.polymorphicLinks.filter(isShown),
    subjectAreas: areas.filter(({ tables }) => tables.length > 0),
    lifecycles: discovery.lifecycles.filter(isShown),
    findings: onePerFault(discovery),
  };
}
