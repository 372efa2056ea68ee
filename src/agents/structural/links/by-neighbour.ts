import type { Multimap } from '../multimap.js';
import { PAIRED_ROLES } from '../names/vocabulary.js';
import { type ColumnFacts, NAMES_TABLE, namedParent } from '../survey/column-facts.js';
import type { TableSurvey } from '../survey/survey.js';
import type { NameEvidence } from './by-name.js';
import type { Weighed } from './weigh.js';

const STRENGTH = 0.75;

/** The role comes last: a `child_order` is no child. */
function isFarEnd(facts: ColumnFacts): boolean {
  const role = facts.readings[0].subject.findLast((word) => word !== 'to');
  return !facts.measure && !namedParent(facts) && PAIRED_ROLES.has(role ?? '');
}

/** A `friend_id` beside a `member_id` is another member. `known` holds what each column may refer to. */
export function otherEnd(
  { columns }: TableSurvey,
  known: Multimap<ColumnFacts | undefined, Weighed>,
): { child: ColumnFacts; name: NameEvidence }[] {
  return columns.filter(isFarEnd).flatMap((child) =>
    columns
      .filter(({ position }) => Math.abs(position - child.position) === 1)
      .flatMap((neighbour) => known.get(neighbour))
      .filter(({ nameStrength }) => nameStrength >= NAMES_TABLE)
      .map(({ parent }) => ({
        child,
        name: { parent, strength: STRENGTH, reason: `named as the other end of a pair of ${parent.table.name}` },
      })),
  );
}
