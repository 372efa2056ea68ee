import { linkId, type Relationship } from '../../../domain/keys.js';
import { counted, formatNumber } from '../../../domain/phrases.js';
import { compareText, placeId, sameTable } from '../../../domain/place.js';
import { columnProfileOf, type TableProfile } from '../../../domain/profile.js';
import type { Table } from '../../../domain/structure.js';
import type { ProbeContext } from '../../core/context.js';
import { defineRule } from '../../core/detector.js';
import { filledRows } from '../../core/profile-evidence.js';
import type { Suspect } from '../../core/suspect.js';
import { relationships } from '../../core/topics.js';
import { wholeDatabase } from '../../core/walks.js';
import { accessPaths } from '../topics.js';

/** A loop over fewer parents than this is over before anyone notices. */
const MIN_PARENTS = 200;

/** A parent's own list, such as an order's lines. Fewer is no list; more is a category, whose members get paged. */
const FAN_OUT = { min: 2, max: 100 };

/** Every one-to-many link can be misused this way, so only the costliest are worth naming. */
const MAX_REMARKS = 3;

/** A link by which each parent has a list of children. */
interface ChildList {
  link: Relationship;
  child: Table;
  children: TableProfile;
  column: string;
  parents: number;
  fanOut: number;
  /** How often the workload looks up one parent's children. */
  calls: number;
}

async function childList(context: ProbeContext, link: Relationship): Promise<ChildList | undefined> {
  const [child, parent] = [context.table(link.from), context.table(link.to)];
  const children = child && (await context.profileOrSkip(child));
  const parents = parent && (await context.profileOrSkip(parent));
  const [column = ''] = link.from.columns;
  const nulls = children && columnProfileOf(children, column)?.nulls;
  if (!child || !children || !parents || nulls === undefined || parents.rows < MIN_PARENTS) return undefined;
  const fanOut = (children.rows - nulls) / parents.rows;
  const paths = await context.catalog.readBySubject(accessPaths);
  const calls = paths.get(placeId(link.from, link.from.columns))?.calls ?? 0;
  const isList = fanOut >= FAN_OUT.min && fanOut <= FAN_OUT.max;
  return isList ? { link, child, children, column, parents: parents.rows, fanOut, calls } : undefined;
}

async function suspectOf(context: ProbeContext, list: ChildList): Promise<Suspect> {
  const { link, child, children, column, parents, fanOut, calls } = list;
  const [from, to] = [context.label(link.from), context.label(link.to)];
  const isSeen = calls >= parents;
  return {
    table: child,
    columns: link.from.columns,
    harm: isSeen ? 'untidy' : 'none',
    basis: isSeen ? 'inferred' : 'guessed',
    title: `A loop over ${to} that looks up ${context.label(link.from, link.from.columns)} for each row would take ${counted(parents + 1, 'query', 'queries')}`,
    detail: [
      `On average, ${formatNumber(fanOut)} rows of ${from} belong to each row of ${to}.`,
      isSeen
        ? `The workload holds ${counted(calls, 'such lookup')}.`
        : 'This is a risk in the shape of the data, and was not seen to happen.',
    ].join(' '),
    impact: 'Each query is quick, but their round trips add up.',
    advice: 'Load the children of a whole page of parents with one join or IN list.',
    evidence: await filledRows(context, child, children, column),
  };
}

/** Where loading each parent's children with a query of their own would cost most. */
export const nPlusOne = defineRule('n-plus-one', {
  over: wholeDatabase,
  reads: [accessPaths, relationships],
  async suspect(_structure, context) {
    // Where rows can only be scanned for, no application looks them up one parent at a time.
    if (context.dialect.capabilities.indexes === 'none') return [];
    const links = (await context.catalog.read(relationships)).filter(({ from, to }) => !sameTable(from, to));
    const lists = await context.each(
      links,
      (link) => link.from,
      (link) => childList(context, link),
    );
    lists.sort((a, b) => b.calls - a.calls || b.parents - a.parents || compareText(linkId(a.link), linkId(b.link)));
    return context.each(
      lists.slice(0, MAX_REMARKS),
      ({ link }) => link.from,
      (list) => suspectOf(context, list),
    );
  },
  challenges: [],
});
