import type { KeyEnd } from '../../../database/dialect.js';
import { holdsOnlyNumbers } from '../../../domain/profile.js';
import { isNumeric } from '../../../domain/structure.js';
import type { Challenge } from '../../core/challenge.js';
import type { ProbeContext } from '../../core/context.js';
import { readableEnd } from '../links/measure.js';
import { doubtAbout, type LinkFacts } from './link.js';

const MOST_VALUES_READ = 500;
const MOST_KEYS_READ = 10_000;

/** A few slips may hold a comma. When this share of the stray values does, they were written so on purpose. */
const MOSTLY_LISTS = 0.5;

const SEPARATOR = /\s*[,;|]\s*|\s+/;
const WRAPPING = /^[\s[{(,;|]+|[\s\]}),;|]+$|["']/g;

async function valuesOf(
  { dialect, data }: ProbeContext,
  { table, columns }: KeyEnd,
  most: number,
  where?: string,
): Promise<{ values: string[]; truncated: boolean }> {
  const texts = columns.map((column) => dialect.text(column));
  const answer = await data.query(
    dialect.select({ select: texts, from: dialect.from(table), where, groupBy: texts }),
    most,
  );
  return { values: answer.rows.map(([value]) => String(value)), truncated: answer.truncated };
}

async function mayHoldText({ dialect, data }: ProbeContext, { table, columns: [column] }: KeyEnd): Promise<boolean> {
  if (!column || column.family === 'text') return true;
  if (!dialect.capabilities.flexibleTypes) return false;
  return !isNumeric(column) || !holdsOnlyNumbers(await data.profile(table), column.name);
}

/** `no,so` is in no table of regions, but each of its parts is. */
export const holdsLists: Challenge<LinkFacts> = {
  async ask({ facts }, context) {
    const link = facts?.link;
    if (!link || link.from.columns.length > 1 || !(Number(link.orphans?.value) > 0)) return undefined;
    const [child, parent] = [readableEnd(context, link.from), readableEnd(context, link.to)];
    if (!child || !parent) return undefined;
    const { dialect } = context;
    if (!(await mayHoldText(context, child))) return undefined;
    const strays = (await valuesOf(context, child, MOST_VALUES_READ, dialect.isOrphan(child, parent))).values;
    const lists = strays
      .map((value) => value.replace(WRAPPING, '').split(SEPARATOR))
      .filter(({ length }) => length > 1);
    const noLists = child.columns[0]?.family === 'text' ? { ruledOut: 'the values are not lists of keys' } : undefined;
    if (lists.length === 0 || lists.length < strays.length * MOSTLY_LISTS) return noLists;

    const keys = await valuesOf(context, parent, MOST_KEYS_READ);
    // Too many to look up, so the keys' own shape has to tell.
    if (keys.truncated && keys.values.some((key) => SEPARATOR.test(key))) return noLists;
    const known = new Set(keys.values);
    const sound = lists.filter((parts) => parts.every((part) => known.has(part))).length;
    if (sound === strays.length) return { innocent: `it holds lists, and every item is in ${context.label(link.to)}` };
    if (!keys.truncated && sound < lists.length * MOSTLY_LISTS) return noLists;
    return doubtAbout(context, link, 'Some of its values are lists of keys');
  },
};
