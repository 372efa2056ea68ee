import type { Meaning } from '../../../domain/business.js';
import type { ColumnProfile } from '../../../domain/profile.js';
import { wordList } from '../../../names/index.js';

/** A format names a column when nearly all of it has that format. The rest may be faults. */
const MOSTLY = 0.8;

/** Phones are left out: order numbers and account numbers have the same shape. */
const MEANING_OF_FORMAT: Record<string, Meaning> = {
  email: 'email',
  url: 'url',
  uuid: 'identifier',
  'ip-address': 'ip-address',
  date: 'timestamp',
  timestamp: 'timestamp',
  json: 'document',
  xml: 'document',
};

/** A list of categories is short, and each of them is used several times. */
const MOST_CATEGORIES = 30;
const ROWS_PER_CATEGORY = 5;

/** Longer, on average, than a name or a code. */
const PROSE_LENGTH = 60;

export function meaningOfFormat(profile: ColumnProfile): Meaning | undefined {
  const shares = new Map<Meaning, number>();
  for (const { format, share } of profile.formats ?? []) {
    const meaning = MEANING_OF_FORMAT[format];
    if (meaning) shares.set(meaning, (shares.get(meaning) ?? 0) + share);
  }
  return [...shares].find(([, share]) => share >= MOSTLY)?.[0];
}

export function holdsOnlyFlags({ distinct, topValues }: ColumnProfile): boolean {
  return (
    distinct === topValues?.length &&
    (topValues?.every(({ value }) => wordList('flag-value').has(String(value).toLowerCase())) ?? false)
  );
}

/** For text whose name says nothing. */
export function meaningOfSpread({ distinct, nulls, lengths }: ColumnProfile, rows: number): Meaning | undefined {
  if ((lengths?.mean ?? 0) > PROSE_LENGTH) return 'free-text';
  if (distinct === undefined || distinct < 2) return undefined;
  return distinct <= MOST_CATEGORIES && rows - nulls >= distinct * ROWS_PER_CATEGORY ? 'category' : undefined;
}
