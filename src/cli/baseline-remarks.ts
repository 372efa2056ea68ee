import type { Discovery } from '../domain/discovery.js';

/** What makes a baseline a doubtful one. It is used all the same: comparing staging with production is fair. */
export function baselineRemarks(baseline: Discovery, discovery: Discovery): string[] {
  const [was, now] = [baseline, discovery].map(({ database }) => `${database.name} (${database.engine})`);
  return [
    was !== now && `The baseline is of ${was} and this run of ${now}, so the changes are between two databases.`,
    !baseline.run.complete && 'The baseline is a partial result, so a finding that it missed may count as new.',
  ].filter((remark) => remark !== false);
}
