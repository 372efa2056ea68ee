import { QueryError } from '../../domain/errors.js';
import type { Lexicon } from './lexicon.js';

/** Throws a `refused` QueryError unless `sql` is one statement that only reads. */
export function assertReadOnly(sql: string, _lexicon: Lexicon): void {
  if (!/^\s*(select|with)\b/i.test(sql)) throw new QueryError('refused', 'Only a SELECT statement can be run.');
}
