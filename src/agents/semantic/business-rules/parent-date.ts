import { BROKEN_SHARE } from '../../../domain/hypothesis.js';
import type { Column } from '../../../domain/structure.js';
import { toCount } from '../../../domain/value.js';
import { is, opensProcess, precedes, termsOf } from '../../../names/index.js';
import type { ProbeContext } from '../../core/context.js';
import type { Link } from '../key-graph.js';
import { type BusinessRule, placed } from './business-rule.js';
import { CHILD, type Join, joinTest, PARENT, SCREENED_ROWS } from './joins.js';

/** Past this size, the join is first tried on a share of the child. */
const BIG_CHILD_ROWS = 100_000;

/** Nothing happens to a person before their birth. A child with a birth date of its own is about someone else. */
function bornBefore({ parent, child }: Link): [Column, Column] | undefined {
  const [birth] = parent.dates('birth-date');
  const event = child.dates('timestamp').find(({ name }) => !is(name, 'planned'));
  return birth && event && child.meant('birth-date').length === 0 ? [birth, event] : undefined;
}

/** A shipment follows its order. Where a date is only called `created_at`, its table's name says what happened. */
function laterStep({ parent, child }: Link): [Column, Column] | undefined {
  const events = (facts: Link['child']): { column: Column; event: string }[] => {
    const noun = termsOf(facts.table.name).at(-1) ?? '';
    const written = facts.dates('audit-timestamp').filter(({ name }) => is(name, 'written'));
    return [
      ...facts.dates('timestamp').map((column) => ({ column, event: column.name })),
      ...written.map((column) => ({ column, event: noun })),
    ];
  };
  const opening = events(parent).find(({ event }) => opensProcess(event));
  const later = opening && events(child).find(({ event }) => precedes(opening.event, event));
  return later && [opening.column, later.column];
}

/** What happens in a child row does not come before its parent began, where the names plainly say so. */
export async function parentDateRules(context: ProbeContext, link: Link): Promise<BusinessRule[]> {
  const { dialect } = context;
  const { parent, child } = link;
  const born = bornBefore(link);
  const [early, late] = born ?? laterStep(link) ?? [];
  if (!early || !late || parent.sampled) return [];

  const on = dialect.joinOn(link.childColumns, CHILD, link.parentColumns, PARENT);
  const parents = dialect.from(parent.table, { alias: PARENT });
  const join: Join = {
    own: CHILD,
    from: (share) => `${child.from(CHILD, share)} JOIN ${parents} ON ${on}`,
    violatedWhen: `${dialect.day(late, CHILD)} < ${dialect.day(early, PARENT)}`,
    appliesWhen: `${dialect.column(late, CHILD)} IS NOT NULL AND ${dialect.column(early, PARENT)} IS NOT NULL`,
  };
  if (child.rows > BIG_CHILD_ROWS) {
    const { sql } = joinTest(dialect, join, child.shareFor(SCREENED_ROWS));
    const [atFault, tested] = (await context.data.query(sql, 1)).rows[0] ?? [];
    if (toCount(atFault) > toCount(tested) * BROKEN_SHARE) return [];
  }
  const theirs = `the ${early.name} of its ${context.label(parent.table)} row`;
  return [
    {
      ...placed('date-order', child.table, [late, ...link.childColumns]),
      statement: `${context.label(child.table, [late.name])} is never before ${theirs}.`,
      fault: `${late.name} is before ${theirs}`,
      standing: born ? 'named' : 'likely',
      harm: 'wrong-values',
      basis: 'inferred',
      faultColumn: late.name,
      quiet: born !== undefined,
      link: link.id,
      test: joinTest(dialect, join, child.profile?.sampledShare),
    },
  ];
}
