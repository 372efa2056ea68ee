import type { z } from 'zod';
import { listed } from '../domain/phrases.js';
import { didYouMean } from '../domain/suggestion.js';

const KINDS: Record<string, string> = {
  string: 'text',
  number: 'a plain number, such as 1000',
  int: 'a whole number',
  boolean: 'true or false',
  array: 'a list, such as [a, b]',
  object: 'keys with their values',
  record: 'names with their values',
};

function demandOf(issue: z.core.$ZodIssue): string | undefined {
  switch (issue.code) {
    case 'invalid_type':
      return KINDS[issue.expected];
    case 'invalid_value':
      return listed(issue.values.map(String), 'or');
    case 'too_big':
      return `at most ${issue.maximum}`;
    case 'too_small':
      return issue.origin === 'number' ? `${issue.inclusive ? 'at least' : 'above'} ${issue.minimum}` : 'filled in';
    default:
      return undefined;
  }
}

/** What is wrong with a value that a person wrote, in their words and not the schema's. Parse with `reportInput`. */
export function wrongValue(issue: z.core.$ZodIssue): string {
  const name = issue.path.join('.') || 'the top level';
  const { input } = issue;
  if (issue.code === 'invalid_type' && input == null) return `${name} is missing.`;
  const demand = demandOf(issue);
  if (!demand) return `${name}: ${issue.message}.`;
  const choices = issue.code === 'invalid_value' ? issue.values.map(String) : [];
  const wantsQuotes = demand === KINDS.string && typeof input !== 'object';
  return `${name} must be ${demand}.${wantsQuotes ? ' Put it in quotes.' : didYouMean(String(input), choices)}`;
}
