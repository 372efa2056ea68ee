import { linkId, type Relationship } from '../../../domain/keys.js';
import { placeId } from '../../../domain/place.js';
import { foreignKeysOf } from '../../../domain/structure.js';
import { NO_TABLE, type ProbeContext } from '../../core/context.js';
import { resolvePlace } from '../../core/resolve-place.js';
import type { Link } from './option.js';

/** The links that are not ours to judge: those that the database or the settings declare, and those denied. */
export interface GivenLinks {
  links: Relationship[];
  isDenied(link: Link): boolean;
  /** The link is given or denied already, or its columns have a given parent. */
  settles(link: Link): boolean;
}

function resolveLink(context: ProbeContext, written: { from: string; to: string }): Link | string {
  const from = resolvePlace(context.structure, written.from);
  const to = resolvePlace(context.structure, written.to);
  if (!from || !to) return `${from ? written.to : written.from} is not among the columns of this run`;
  return from.columns.length === to.columns.length ? { from, to } : 'its ends have different numbers of columns';
}

function declaredInSettings(context: ProbeContext): Relationship[] {
  return context.options.settings.relationships.declare.flatMap((written) => {
    const link = resolveLink(context, written);
    if (typeof link !== 'string') {
      return [{ ...link, declared: false, source: 'settings', confidence: 1, reasons: ['declared in the settings'] }];
    }
    context.skip(NO_TABLE, `The settings declare a relationship from ${written.from} to ${written.to}, but ${link}.`);
    return [];
  });
}

export function declaredLinks(context: ProbeContext): Relationship[] {
  return context.tables
    .flatMap(foreignKeysOf)
    .map(({ from, to }) => ({ from, to, declared: true, confidence: 1, reasons: ['declared as a foreign key'] }));
}

export function givenLinks(context: ProbeContext): GivenLinks {
  const denials = context.options.settings.relationships.deny.map((written) => resolveLink(context, written));
  const denied = new Set(denials.flatMap((link) => (typeof link === 'string' ? [] : [linkId(link)])));
  const isDenied = (link: Link): boolean => denied.has(linkId(link));

  const all = [...declaredInSettings(context), ...declaredLinks(context)].filter((link) => !isDenied(link));
  const links = [...new Map(all.map((link) => [linkId(link), link])).values()];
  const taken = new Set(links.flatMap(({ from }) => from.columns.map((column) => placeId(from, [column]))));
  return {
    links,
    isDenied,
    settles: (link) => isDenied(link) || link.from.columns.every((column) => taken.has(placeId(link.from, [column]))),
  };
}
