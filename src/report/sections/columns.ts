import type { DiscoveredColumn, DiscoveredTable } from '../../domain/discovery.js';
import { formatNumber, percent } from '../../domain/phrases.js';
import type { ColumnProfile } from '../../domain/profile.js';
import { aside, code, type GridColumn, joined, type Line, type Span } from '../document/blocks.js';
import { proseLine } from '../document/prose.js';
import { cellText, marked, sentence, some } from '../document/wording.js';

/** A column with at most this many values is best described by naming them. */
const FEW_VALUES = 5;
const JSON_KEYS = 6;

export function isEstimate({ estimated }: ColumnProfile, ...figures: (keyof ColumnProfile)[]): boolean {
  return figures.some((figure) => estimated.includes(figure));
}

function nulls({ rows }: DiscoveredTable, { profile }: DiscoveredColumn): Span | undefined {
  if (!profile || !rows) return undefined;
  const share = Math.min(1, profile.nulls / rows);
  return { kind: 'meter', share, text: marked(percent(share), isEstimate(profile, 'nulls')) };
}

function distinct({ profile }: DiscoveredColumn): string | undefined {
  if (profile?.distinct === undefined) return undefined;
  return marked(formatNumber(profile.distinct), isEstimate(profile, 'distinct'));
}

function range({ family, meaning }: DiscoveredColumn, profile: ColumnProfile): string {
  const { min, max, quantiles, lengths } = profile;
  if (family === 'text' || min === undefined || max === undefined) {
    if (!lengths) return '';
    const span = lengths.min === lengths.max ? `${lengths.max}` : `${lengths.min} to ${lengths.max}`;
    return marked(`${span} ${lengths.max === 1 ? 'character' : 'characters'}`, isEstimate(profile, 'lengths'));
  }
  const [from, to] = [min, max].map((end) => cellText(end).replace(/ 00:00:00(\.0+)?$/, ''));
  const ends = marked(from === to ? `${from}` : `${from} to ${to}`, isEstimate(profile, 'min', 'max'));
  if (!quantiles || meaning === 'identifier' || from === to) return ends;
  return `${ends}, median ${marked(cellText(quantiles.p50), isEstimate(profile, 'quantiles'))}`;
}

export function listsEveryValue({ topValues = [], distinct }: ColumnProfile): boolean {
  return topValues.length > 0 && topValues.length <= FEW_VALUES && topValues.length === distinct;
}

/** What the values are like, in a few words. */
export function valuesLine(column: DiscoveredColumn): Line {
  const { profile } = column;
  if (!profile) return '';
  if (profile.masked) return aside('masked');
  const { jsonKeys = [], topValues = [] } = profile;
  if (jsonKeys.length > 0)
    return [
      'keys ',
      ...some(
        jsonKeys.map(({ key }) => code(key)),
        JSON_KEYS,
      ),
    ];
  if (!listsEveryValue(profile)) return range(column, profile);
  const values = joined(
    topValues.map(({ value }) => code(cellText(value))),
    ', ',
  );
  return isEstimate(profile, 'topValues', 'distinct') ? [...values, ' in a sample'] : values;
}

function about({ description, comment, sensitivity, meaning }: DiscoveredColumn): Line {
  const told = description && description.source !== 'probe' ? proseLine(description) : comment;
  const kind = sensitivity?.kind ?? (meaning === 'unknown' ? undefined : meaning?.replaceAll('-', ' '));
  return told || kind || '';
}

/** The table's own comment comes after our description, unless that repeats it. */
export function tableDescription({ description, comment }: DiscoveredTable): Span[] {
  const repeated = comment === undefined || description?.text.includes(comment.replace(/\.$/, ''));
  return joined([proseLine(description), repeated ? '' : `Its comment says: ${sentence(comment)}`], ' ');
}

/** The columns of the table that describes a table's columns. */
export function columnFacts(table: DiscoveredTable): GridColumn<DiscoveredColumn>[] {
  const key = new Set(table.primaryKey?.columns);
  return [
    { title: 'Column', cell: ({ name }) => [code(name), key.has(name) ? ' (key)' : ''] },
    { title: 'Type', cell: ({ type, nullable }) => `${type}${nullable ? '' : ' not null'}`.trim() },
    { title: 'Holds', cell: about },
    { title: 'Null', numeric: true, cell: (column) => nulls(table, column) },
    { title: 'Distinct', numeric: true, cell: distinct },
  ];
}
