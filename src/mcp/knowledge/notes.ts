import { createHash } from 'node:crypto';
import type { AccessPolicy } from '../../database/policy/policy.js';
import type { Entry, NewEntry } from '../../domain/entry.js';

const STAMP = 'written-under:';
/** Narrowest first. */
const WIDTHS: AccessPolicy['values'][] = ['schema-only', 'none', 'masked', 'full'];

/** Tells apart policies that hide or mask different names. Empty for one that names none. */
function namesDigest({ scope, hiddenColumns, maskedColumns }: AccessPolicy): string {
  const lists = [scope?.schemas, scope?.include, scope?.exclude, hiddenColumns, maskedColumns].map(
    (list) => list ?? [],
  );
  if (lists.every((list) => list.length === 0)) return '';
  return createHash('sha256').update(JSON.stringify(lists)).digest('hex').slice(0, 16);
}

function ownTags(tags: string[] = []): string[] {
  return tags.filter((tag) => !tag.startsWith(STAMP));
}

/** A note is free text, and could quote anything that its writer saw. So it records how much that was. */
export function stamped(note: NewEntry, policy: AccessPolicy): NewEntry {
  return { ...note, tags: [...ownTags(note.tags), `${STAMP}${policy.values}:${namesDigest(policy)}`] };
}

export function withoutStamp(entry: Entry): Entry {
  return { ...entry, tags: ownTags(entry.tags) };
}

/** Whether the reader sees all that a note's writer saw. Undefined for an entry that no client wrote. */
export function mayRead(entry: Entry, reader: AccessPolicy): boolean | undefined {
  const stamp = entry.tags.find((tag) => tag.startsWith(STAMP));
  if (stamp === undefined) return undefined;
  const [, values, digest] = stamp.split(':');
  const isAsWide = WIDTHS.indexOf(reader.values) >= WIDTHS.indexOf(values as AccessPolicy['values']);
  return isAsWide && [digest, ''].includes(namesDigest(reader));
}
