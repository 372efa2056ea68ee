import { capitalised } from '../document/wording.js';

/** Only the rules whose id does not read well as a heading over several findings. */
const HEADINGS: Record<string, string> = {
  'orphan-rows': 'Rows whose parent is missing',
  'inflated-metric': 'Totals inflated by duplicates',
  'stray-values': 'Rare forms of a common value',
  'invalid-format': 'Values in an invalid format',
  'wrong-type': 'Values of the wrong type',
  'broken-rule': 'Rules that a few rows break',
  'missing-primary-key': 'Tables with no primary key',
  'undeclared-foreign-key': 'Foreign keys that are not declared',
  'missing-unique': 'Unique values with no constraint',
  'key-type-mismatch': 'Keys whose types do not match',
  'empty-table': 'Empty tables',
  'constant-column': 'Columns with a single value',
  'mostly-null': 'Columns that are mostly NULL',
  'key-exhaustion': 'Keys that are running out',
  'unindexed-foreign-key': 'Foreign keys with no index',
  'missing-index': 'Missing indexes',
  'redundant-index': 'Redundant indexes',
  'unused-index': 'Unused indexes',
  'cleartext-password': 'Passwords stored in the clear',
  'cleartext-card-number': 'Card numbers stored in the clear',
  'writable-role': 'A role that can write',
  'n-plus-one': 'N+1 query risks',
};

export function ruleHeading(rule: string): string {
  return Object.hasOwn(HEADINGS, rule) ? (HEADINGS[rule] as string) : capitalised(rule.replaceAll('-', ' '));
}
