import type { Relationship } from '../../../domain/keys.js';
import { isNumeric } from '../../../domain/structure.js';
import { notLiveData } from '../../core/challenges/side-tables.js';
import type { ProbeContext } from '../../core/context.js';
import { defineRule } from '../../core/detector.js';
import type { Suspect } from '../../core/suspect.js';
import { LINK_CHALLENGES, type LinkFacts } from '../challenges/link.js';
import { holdsLists } from '../challenges/list-column.js';
import { basisOf } from '../links/option.js';
import { type Mismatch, typeMismatches } from '../links/type-mismatches.js';
import { acceptedLinks } from '../walks.js';

const IMPACT: Record<Mismatch['how'], string> = {
  'other-kind': 'Each join must convert the values, which can keep it from using an index.',
  narrower: 'The parent can take keys that this column cannot hold.',
};

function suspectOf(context: ProbeContext, link: Relationship, { child, parent, how }: Mismatch): Suspect<LinkFacts> {
  const { from, to } = link;
  const hasIndexes = context.dialect.capabilities.indexes !== 'none';
  const comparesDifferently = how === 'other-kind' && !(isNumeric(child) && isNumeric(parent));
  return {
    table: from,
    columns: [child.name],
    harm: comparesDifferently ? 'wrong-values' : 'unprotected',
    basis: basisOf(link),
    facts: { link },
    title: `${context.label(from, [child.name])} is ${child.type}, but refers to ${context.label(to, [parent.name])}, which is ${parent.type}`,
    impact: how === 'other-kind' && !hasIndexes ? 'Each join must convert the values.' : IMPACT[how],
    advice: "Give the column its parent's type.",
    remedy: { action: 'change-type', column: child.name, type: parent.type },
    remedyBlocked: Number(link.orphans?.value) > 0 && how === 'other-kind' ? 'Its orphans may not convert.' : undefined,
  };
}

export const keyTypeMismatch = defineRule('key-type-mismatch', {
  over: acceptedLinks,
  suspect({ link }, context) {
    if (context.table(link.from)?.kind !== 'table') return undefined;
    // Nobody chose the types of a text file.
    if ([link.from, link.to].some((side) => context.table(side)?.file?.typesInferred)) return undefined;
    return typeMismatches(context, link).map((mismatch) => suspectOf(context, link, mismatch));
  },
  challenges: [notLiveData, ...LINK_CHALLENGES, holdsLists],
});
