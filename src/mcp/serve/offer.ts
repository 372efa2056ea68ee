import type { Profile } from '../../config/profiles.js';
import type { AccessPolicy } from '../../database/policy/policy.js';
import type { LayerOffer } from '../layer/offer.js';
import type { Session } from '../session.js';
import type { Caller } from './calls.js';
import { RateLimit } from './rate-limit.js';

/** All that the server holds out to one client. */
export interface Offer extends LayerOffer {
  caller: Caller;
  session: Session;
}

/** Each client needs its own, since it counts what the client has asked. */
export function policyOf(profile: Profile): AccessPolicy {
  const { schemas, include, exclude, limits } = profile;
  return {
    values: profile.values,
    scope: { schemas, include, exclude },
    hiddenColumns: profile.hide_columns,
    maskedColumns: profile.mask_columns,
    maskedFilters: profile.masked_filters,
    testAllowance: new RateLimit(limits.masked_tests_per_hour, 'tests of masked columns', 'an hour'),
    freeSql: profile.free_sql,
    limits: { rows: limits.rows, bytes: limits.bytes, cellCharacters: limits.cell_characters, seconds: limits.seconds },
  };
}

export function offers({ tools }: Offer, tool: string): boolean {
  return tools.some(({ name }) => name === tool);
}
