import { Multimap } from '../../../domain/group-by.js';
import { linkId, type PolymorphicLink } from '../../../domain/keys.js';
import { once } from '../../../domain/once.js';
import { refOf, type Side, type TableLike, tableId } from '../../../domain/place.js';
import { foreignKeysOf, type Table } from '../../../domain/structure.js';
import type { ProbeContext } from '../context.js';
import { polymorphicLinks, relationships } from '../topics.js';

export interface Reference {
  from: Side;
  to: Side;
}

/** What a caller of `referencesTo` or `referencesFrom` declares. */
export const REFERENCE_TOPICS = [relationships, polymorphicLinks];

interface References {
  to: Multimap<string, Reference>;
  from: Multimap<string, Reference>;
}

/** Once a round, since every fix asks. The declared keys count even when the structural agent takes no part. */
const indexed = once(
  (accepted: readonly Reference[], pairs: readonly PolymorphicLink[], tables: Table[]): References => {
    const byType = pairs.flatMap((link) =>
      link.targets.map(({ to }) => ({ from: { ...refOf(link), columns: [link.idColumn] }, to })),
    );
    const all = [...tables.flatMap(foreignKeysOf), ...byType, ...accepted];
    const distinct = [...new Map(all.map((reference) => [linkId(reference), reference])).values()];
    return {
      to: Multimap.of(distinct, ({ to }) => tableId(to)),
      from: Multimap.of(distinct, ({ from }) => tableId(from)),
    };
  },
);

async function allReferences({ catalog, tables }: ProbeContext): Promise<References> {
  return indexed(await catalog.read(relationships), await catalog.read(polymorphicLinks), tables);
}

export async function referencesTo(context: ProbeContext, table: TableLike): Promise<readonly Reference[]> {
  return (await allReferences(context)).to.get(tableId(table));
}

export async function referencesFrom(context: ProbeContext, table: TableLike): Promise<readonly Reference[]> {
  return (await allReferences(context)).from.get(tableId(table));
}

/** Counts the child rows that point at the parent rows which meet a condition. Undefined if they cannot be read. */
export async function childrenOfRows(
  context: ProbeContext,
  { from, to }: Reference,
  where: string,
): Promise<number | undefined> {
  const { dialect, data } = context;
  const [child, parent] = [context.table(from), context.table(to)];
  if (!child || !parent || !context.canRead(child)) return undefined;
  const ours = from.columns.flatMap((name) => child.columns.filter((one) => one.name === name && !one.unreadable));
  const theirs = to.columns.flatMap((name) => parent.columns.filter((one) => one.name === name && !one.unreadable));
  if (ours.length !== from.columns.length || theirs.length !== ours.length) return undefined;
  const picked = dialect.select({
    select: to.columns.map((name) => dialect.quote(name)),
    from: dialect.from(parent),
    where,
  });
  const on = dialect.joinOn(ours, 'child', theirs, 'picked');
  const joined = `${dialect.from(child, { alias: 'child' })} JOIN (${picked}) AS ${dialect.quote('picked')} ON ${on}`;
  return Number((await data.evidence(dialect.select({ select: [dialect.count()], from: joined }), [])).value);
}
